import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import type { Get } from '../../support/gateway.js'
import { found } from '../../support/replies.js'
import { expectValid } from '../../support/valid-rdap.js'
import { startFleet, UNBOUND, withPrelude } from './workerd.js'

const from = (address: string, more = {}) => ({ headers: { 'CF-Connecting-IP': address, ...more } })
const limit = (count: number) => ({ simple: { limit: count, period: 60 as const } })

async function statusesOf(get: Get, count: number, init: RequestInit) {
  const statuses: number[] = []
  while (statuses.length < count) statuses.push((await get('/help', init)).status)
  return statuses
}

/** Miniflare's periods follow the clock. */
async function earlyInAMinute() {
  const left = 60_000 - (Date.now() % 60_000)
  if (left < 3000) await sleep(left + 50)
}

describe('client limits', () => {
  test("are the bindings', for an address and for a token", async () => {
    const ratelimits = { CLIENT_LIMIT: limit(2), TOKEN_LIMIT: limit(3) }
    const { get } = await startFleet(found, { rateLimit: true, tokens: ['secret'] }, [{ ratelimits }])
    await earlyInAMinute()
    expect(await statusesOf(get, 3, from('2001:db8::1'))).toEqual([200, 200, 429])
    const refused = await get('/help', from('2001:db8::2', { 'X-Forwarded-For': '192.0.2.7' }))
    expectValid(refused)
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '60'])
    expect((await get('/help', from('192.0.2.1'))).status).toBe(200)
    const authorised = from('2001:db8::1', { Authorization: 'Bearer secret' })
    expect(await statusesOf(get, 4, authorised)).toEqual([200, 200, 200, 429])
  })

  test('shut out a right token once the binding has refused a wrong one', async () => {
    const ratelimits = { CLIENT_LIMIT: limit(2) }
    const { get } = await startFleet(found, { rateLimit: true, tokens: ['secret'] }, [{ ratelimits }])
    await earlyInAMinute()
    expect(await statusesOf(get, 3, from('192.0.2.1', { Authorization: 'Bearer wrong' }))).toEqual([401, 401, 429])
    expect(await statusesOf(get, 1, from('192.0.2.1', { Authorization: 'Bearer secret' }))).toEqual([429])
  })

  test('are off with rateLimit false, whatever is bound', async () => {
    const { get } = await startFleet(found, { rateLimit: false }, [{ ratelimits: { CLIENT_LIMIT: limit(1) } }])
    expect(await statusesOf(get, 3, from('192.0.2.1'))).toEqual([200, 200, 200])
  })

  test("are the configuration's where the binding is laxer, absent or failing", async () => {
    const failing = withPrelude(`env.CLIENT_LIMIT.limit = () => { console.log('called'); throw new Error('down') }`)
    const { gets, logs } = await startFleet(found, { rateLimit: { requests: 2 } }, [{}, UNBOUND, failing])
    for (const get of gets) expect(await statusesOf(get, 3, from('192.0.2.1'))).toEqual([200, 200, 429])
    await expect.poll(() => logs).toContain('called')
  })
})
