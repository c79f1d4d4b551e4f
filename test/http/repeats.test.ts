import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Repeats } from '../../src/http/repeats.js'
import { BY_ADDRESS, from, startPair } from '../support/gateway.js'
import { found, icann, linkTo, NOT_FOUND } from '../support/replies.js'

const PATH = '/domain/lantern.io'
const TOKEN = 'a-long-invented-token-0123456789'

/** The first request is a miss, and the second a hit whose response is kept, so the third is a repeat. */
async function third(get, path = PATH, init?) {
  await get(path, init)
  await get(path, init)
  return get(path, init)
}

test('a repeated URL gets the same answer, and is logged, counted and limited like any other', async () => {
  const config = { cache: true, accessLog: true, rateLimit: { requests: 5 } }
  const { get, logs, whois } = await startPair(found, config)
  const first = await get('/domain/LANTERN.io')
  const again = await third(get, '/domain/LANTERN.io')
  expect([again.text, again.headers.get('etag')]).toEqual([first.text, first.headers.get('etag')])
  expect(logs.at(-1)).toMatchObject({ path: PATH, status: 200, cache: 'whois2rdap; hit' })
  expect((await get('/metrics')).text).toContain('whois2rdap_cache_results_total{result="hit"} 3')
  expect((await get('/domain/LANTERN.io')).status).toBe(429)
  expect(whois.queries).toHaveLength(1)
})

test('what a token showed at a URL is not repeated to a client with none', async () => {
  const reply = (name) => icann(name, { contacts: 'Registrant Name: Zoë Müller\nRegistry Registrant ID: ZM1-IO\n' })
  const { get } = await startPair(reply, { cache: true, tokens: [TOKEN], privacy: { default: 'remove' } })
  const withToken = { headers: { Authorization: `Bearer ${TOKEN}` } }
  expect((await third(get, PATH, withToken)).text).toContain('Zoë')
  expect((await get(PATH)).text).not.toContain('Zoë')
  expect((await third(get)).text).not.toContain('Zoë')
  expect((await get(PATH, withToken)).text).toContain('Zoë')
})

test("links keep each request's own scheme, which a proxy states outside the URL", async () => {
  const { get } = await startPair(found, { cache: true, ...BY_ADDRESS })
  const secure = from('192.0.2.1', { 'X-Forwarded-Proto': 'https' })
  for (let round = 0; round < 2; round++) {
    for (const [init, scheme] of [
      [undefined, /^http:/],
      [secure, /^https:/],
    ]) {
      expect(linkTo((await get(PATH, init)).body, 'self')).toMatch(scheme)
      expect(linkTo((await third(get, PATH, init)).body, 'self')).toMatch(scheme)
    }
  }
})

test('a search and an explanation are not answered with the plain lookup, nor the other way round', async () => {
  const { get } = await startPair(found, { cache: true })
  await third(get)
  expect((await third(get, `${PATH}?whois2rdap_explain=1`)).body).toHaveProperty('whois2rdap_explain')
  expect((await third(get, '/domains?name=lantern.io')).body).toHaveProperty('domainSearchResults')
  expect((await get(PATH)).body.objectClassName).toBe('domain')
  expect((await get('/domains?name=lantern.io')).body).toHaveProperty('domainSearchResults')
})

test('a repeated URL goes to the registry again when its entry has expired', async () => {
  const { get, whois } = await startPair(found, { cache: { ttlSeconds: 1 } })
  await third(get)
  whois.answer = () => NOT_FOUND
  await sleep(1100)
  expect((await get(PATH)).status).toBe(404)
})

test("URLs are forgotten when IANA's tables change, and a long one is not kept", () => {
  let tables = {}
  const repeats = new Repeats({ services: () => tables })
  const repeat = { key: 'key' }
  for (const url of ['/a', '/'.repeat(401)]) repeats.add(url, repeat)
  expect([repeats.get('/a'), repeats.get('/'.repeat(401))]).toEqual([repeat, undefined])
  tables = {}
  expect(repeats.get('/a')).toBeUndefined()
  repeats.add('/b', repeat)
  expect([repeats.get('/a'), repeats.get('/b')]).toEqual([undefined, repeat])
})
