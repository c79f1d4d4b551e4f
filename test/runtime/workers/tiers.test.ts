import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test, vi } from 'vitest'
import { cardValue, entityIn, found, NOT_FOUND } from '../../support/replies.js'
import { HANG_UP, startFleet, withPrelude } from './workerd.js'

const PATH = '/domain/lantern.io'
const KEY = 'whois2rdap:v1:whois.nic.io:43/domain/lantern.io'
const CACHE_URL = `https://127.0.0.1/${encodeURIComponent(KEY)}`
const KV = { kvNamespaces: { CACHE: 'shared' } }
const holder = ({ body }) => cardValue(entityIn(body, 'registrant'), 'fn')

const inCacheApi = async (miniflare) =>
  (await (await (await miniflare.getCaches()).open('whois2rdap')).match(CACHE_URL))?.text()
const inKv = async (miniflare) => (await miniflare.getKVNamespace('CACHE', 'isolate0')).get(KEY)

/** Writes follow the response. */
const written = (read, miniflare, text = 'Mirela') =>
  vi.waitFor(async () => expect(await read(miniflare)).toContain(text), 5000)

describe.each([
  ['the Cache API', {}, inCacheApi],
  ['KV', { ...KV, cache: false }, inKv],
])('%s', (_, options, read) => {
  test('answers for another isolate, and never shows it what a token showed', async () => {
    const config = { cache: true, privacy: 'remove', tokens: ['secret'] } as const
    const { gets, whois, miniflare } = await startFleet(found, config, [options, options])
    const authorised = { headers: { Authorization: 'Bearer secret' } }
    expect(holder(await gets[0](PATH, authorised))).toBe('Mirela Quintavel')
    await written(read, miniflare)
    const anonymous = await gets[1](PATH)
    expect(anonymous.status).toBe(200)
    expect(anonymous.headers.get('cache-status')).toBe('whois2rdap; hit; detail=shared')
    expect(anonymous.text).not.toContain('Mirela')
    expect(holder(await gets[1](PATH, authorised))).toBe('Mirela Quintavel')
    expect(whois.queries).toHaveLength(1)
    expect(await (await miniflare.getCaches()).default.match(CACHE_URL)).toBeUndefined()
  })

  test('gives another isolate a stale record while the registry fails, until a 404 displaces it', async () => {
    const cache = { ttlSeconds: 1, notFoundTtlSeconds: 5 }
    const { gets, whois, miniflare } = await startFleet(found, { cache }, [options, options])
    await gets[0](PATH)
    await written(read, miniflare)
    await sleep(1100)
    whois.answer = () => ''
    expect((await gets[1](PATH)).body.notices[0].title).toBe('Stale answer')
    whois.answer = () => NOT_FOUND
    await gets[0](PATH)
    await written(read, miniflare, 'not found')
    whois.answer = () => ''
    expect((await gets[1](PATH)).status).toBe(404)
  })

  test("keeps a deletion for as long as another isolate may hold the name's stale record", async () => {
    const cache = { ttlSeconds: 1, notFoundTtlSeconds: 1 }
    const { gets, whois, miniflare } = await startFleet(found, { cache }, [options, options])
    await gets[1](PATH)
    await written(read, miniflare)
    await sleep(1100)
    whois.answer = () => NOT_FOUND
    await gets[0](PATH)
    await written(read, miniflare, 'not found')
    await sleep(2100)
    whois.answer = () => ''
    expect((await gets[1](PATH)).status).toBe(502)
    if (read !== inKv) return
    const { keys } = await (await miniflare.getKVNamespace('CACHE', 'isolate0')).list()
    expect(keys[0].expiration - Date.now() / 1000).toBeGreaterThan(86_000)
  })
})

describe('the cache tiers', () => {
  test('leave each isolate with its own memory where none works', async () => {
    const { gets, whois } = await startFleet(found, { cache: true }, [{ cache: false }, { cache: false }])
    for (const get of [...gets, ...gets]) expect((await get(PATH)).status).toBe(200)
    expect(whois.queries).toHaveLength(2)
  })

  test('give a waiting client the lookup that a request now ended began', async () => {
    const { get, whois } = await startFleet((query) => sleep(400, found(query)), { cache: true }, [
      withPrelude(HANG_UP),
    ])
    expect((await get(`${PATH}?hang-up`)).status).toBe(499)
    expect((await get(PATH)).status).toBe(200)
    expect(whois.queries).toHaveLength(1)
  })

  test("fill a data centre's cache from KV, and ignore a damaged entry", async () => {
    const { gets, whois, miniflare } = await startFleet(found, { cache: true }, [KV, { ...KV, cache: false }])
    await (await miniflare.getKVNamespace('CACHE', 'isolate0')).put(KEY, '{"fetchedAt":')
    expect((await gets[1](PATH)).status).toBe(200)
    await written(inKv, miniflare)
    expect(await inCacheApi(miniflare)).toBeUndefined()
    await gets[0](PATH)
    await written(inCacheApi, miniflare)
    expect(whois.queries).toHaveLength(1)
  })

  test.each([
    ['throw', `() => { console.log('called'); throw new Error('KV put() limit exceeded for the day.') }`],
    ['hang', `() => { console.log('called'); return scheduler.wait(20_000) }`],
  ])('fail no lookup when they %s', async (_, broken) => {
    const prelude = `caches.open = env.CACHE.get = env.CACHE.put = ${broken}`
    const { get, logs } = await startFleet(found, { cache: true }, [{ ...KV, ...withPrelude(prelude) }])
    expect((await get(PATH)).status).toBe(200)
    expect((await get(PATH)).headers.get('cache-status')).toBe('whois2rdap; hit')
    await vi.waitFor(() => expect(logs.filter((line) => line === 'called')).toHaveLength(4), 5000)
  })
})
