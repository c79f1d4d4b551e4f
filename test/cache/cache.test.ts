import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { createApp } from '../../src/http/app.js'
import type { Store } from '../../src/platform/platform.js'
import { nodePlatform } from '../../src/runtime/node/platform.js'
import { PLAIN, startPair } from '../support/gateway.js'
import { eventDate, found, icann, THROTTLED } from '../support/replies.js'
import { startWhois } from '../support/whois.js'

test('memory holds no more than maxBytes, and drops what was used least recently', async () => {
  const { get } = await startPair(found, { cache: { maxBytes: 30_000 } })
  for (let i = 0; i < 20; i++) await get(`/domain/name${i}.io`)
  expect((await get('/domain/name19.io')).headers.get('cache-status')).toContain('hit')
  expect((await get('/domain/name10.io')).headers.get('cache-status')).toContain('miss')
})

test('an entry does not outlive its lifetime when the clock is set back', async () => {
  const { get, whois } = await startPair(found, { cache: true })
  await get('/domain/lantern.io')
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 86_400_000 })
  onTestFinished(() => void vi.useRealTimers())
  whois.answer = () => ''
  expect((await get('/domain/lantern.io')).status).toBe(502)
})

describe('a shared tier', () => {
  const KEY = 'whois2rdap:v1:whois.nic.io:43/domain/lantern.io'
  const STORED = icann('lantern.io', { expiry: '2040-01-01T00:00:00Z' })

  /** Version 1 of the stored format, spelt out: every later release must read it. */
  const version1 = (reply: string, line = 'lantern.io', fetchedAt = Date.now() - 5000) =>
    Buffer.from(
      `{"fetchedAt":${fetchedAt},"exchanges":[{"host":"whois.nic.io","port":43,"line":"${line}","length":${reply.length}}]}\n${reply}`,
    )

  const altered = (entry: Buffer, from: string | RegExp, to: string) => Buffer.from(`${entry}`.replace(from, to))

  async function expiryWith(get: Store['get'], put: Store['put'] = async () => {}, config = {}) {
    const whois = await startWhois(found)
    const settings = toSettings({ ...PLAIN, ...config, cache: true, connectTo: { '*': whois.address } })
    const response = await createApp(settings, { ...nodePlatform(settings), stores: [{ get, put }] }).request(
      '/domain/lantern.io',
    )
    return eventDate(await response.json(), 'expiration').slice(0, 4)
  }

  test.each([{}, { nativeRdap: 'prefer', nativeRdapVia: 'fetch' }])(
    'opens an entry of version 1, with %j',
    async (config) => {
      expect(await expiryWith(async (key) => (key === KEY ? version1(STORED) : undefined), undefined, config)).toBe(
        '2040',
      )
    },
  )

  test.each([
    ['holds a damaged entry', async () => version1(STORED).subarray(0, -9)],
    ['holds noise', async () => Buffer.from('null\n')],
    ['holds the reply to another query', async () => version1(STORED, '-x lantern.io')],
    ['holds a reply that is no answer', async () => version1(THROTTLED)],
    ['holds an entry dated tomorrow', async () => version1(STORED, 'lantern.io', Date.now() + 86_400_000)],
    ['holds a date that no calendar has', async () => version1(STORED, 'lantern.io', 1e18)],
    ['holds a fault of an unknown kind', async () => altered(version1(''), '"length":0', '"fault":"gremlins"')],
    ['holds a fault that is no text', async () => altered(version1(''), '"length":0', '"fault":{"a":1}')],
    ['holds a length that is no number', async () => altered(version1(STORED), /"length":\d+/, '"length":null')],
    ['fails', () => Promise.reject(new Error('down'))],
    ['hangs', () => new Promise<undefined>(() => {})],
  ])('that %s is passed over', async (_, get) => {
    expect(await expiryWith(get, () => Promise.reject(new Error('full')))).toBe('2030')
  })
})
