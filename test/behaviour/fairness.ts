/** One client's appetite, or its leaving, beside other clients. */
import { setMaxListeners } from 'node:events'
import { get as request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BY_ADDRESS, from, type Get, type Start, startPair } from '../support/gateway.js'
import { found, icann, nameIn } from '../support/replies.js'

const GREEDY = from('192.0.2.1')
const MODEST = from('192.0.2.2')

/** Asks for a new name 20 times a second, until the test ends. */
function flood(get: Get) {
  let count = 0
  const hangUp = new AbortController()
  setMaxListeners(0, hangUp.signal)
  const timer = setInterval(
    () => get(`/domain/greedy${count++}.io`, { ...GREEDY, signal: hangUp.signal }).catch(() => {}),
    50,
  )
  onTestFinished(() => {
    clearInterval(timer)
    hangUp.abort()
  })
}

/** Asks on a connection of its own, and returns the means to hang up: with a reset, since workerd notices no other. */
function impatient(url: string) {
  const asking = request(url, { agent: false }).on('error', () => {})
  return () => void asking.socket?.resetAndDestroy()
}

/** A server that holds its first reply back until it is let go. */
function holdingFirst() {
  let letGo = () => {}
  const held = new Promise<void>((resolve) => {
    letGo = resolve
  })
  return { letGo, answer: (query: string) => held.then(() => found(query)) }
}

export function fairness(start: Start) {
  describe('clients take turns', () => {
    test.each([
      ['the rate', { perSecond: 3, burst: 1, connections: 2 }, 0],
      ['the connections', { perSecond: 1000, connections: 1 }, 300],
      ['a full queue', { perSecond: 3, burst: 1, connections: 2, queue: 4 }, 0],
    ])('at %s, however much one of them asks', async (_, limits, delay) => {
      const config = { ...BY_ADDRESS, timeoutMs: 4000, pacing: { '*': limits } }
      const { get, whois } = await startPair((query) => sleep(delay, found(query)), config, start)
      flood(get)
      await vi.waitFor(() => expect(whois.queries.length).toBeGreaterThan(4), 10_000)
      for (const name of ['one.io', 'two.io', 'three.io']) {
        const before = whois.queries.length
        expect((await get(`/domain/${name}`, MODEST)).status).toBe(200)
        expect(whois.queries.indexOf(name) - before).toBeLessThanOrEqual(5)
      }
    })
  })
}

/** For one instance, in which clients can wait for one lookup together. */
export function leaving(start: Start) {
  const config = { ...BY_ADDRESS, cache: true, pacing: { '*': { perSecond: 1000, connections: 1 } } }

  describe('a queued lookup', () => {
    test.each([true, false])('is not made once its clients have all gone (cache: %s)', async (cache) => {
      const { letGo, answer } = holdingFirst()
      const { get, url, whois } = await startPair(answer, { ...config, cache }, start)
      const first = get('/domain/first.io')
      await vi.waitFor(() => expect(whois.queries).toHaveLength(1), 5000)
      const gone = ['gone', 'gone', 'other'].map((name) => impatient(`${url}/domain/${name}.io`))
      await sleep(300)
      for (const hangUp of gone) hangUp()
      await sleep(300)
      letGo()
      await first
      expect((await get('/domain/last.io')).status).toBe(200)
      expect(whois.queries).toEqual(['first.io', 'last.io'])
      expect((await get('/domain/gone.io')).status).toBe(200)
    })

    test('is made while one of its clients is left', async () => {
      const { letGo, answer } = holdingFirst()
      const { get, url, whois } = await startPair(answer, config, start)
      const first = get('/domain/first.io')
      await vi.waitFor(() => expect(whois.queries).toHaveLength(1), 5000)
      const hangUp = impatient(`${url}/domain/wanted.io`)
      await sleep(200)
      const patient = get('/domain/wanted.io')
      await sleep(200)
      hangUp()
      await sleep(200)
      letGo()
      expect([(await first).status, (await patient).status]).toEqual([200, 200])
      expect(whois.queries).toEqual(['first.io', 'wanted.io'])
    })

    test('that is given up half done is not what the next client gets', async () => {
      const thin = (query: string) => icann(nameIn(query), { contacts: '', referral: 'whois.harbour.example' })
      const pacing = { 'whois.harbour.example': { perSecond: 0.5, burst: 1 } }
      const { get, url, whois } = await startPair(thin, { ...config, pacing, followReferrals: true }, start)
      await get('/domain/first.io')
      const hangUp = impatient(`${url}/domain/second.io`)
      await vi.waitFor(() => expect(whois.queries).toHaveLength(3), { timeout: 5000, interval: 5 })
      hangUp()
      await sleep(2200)
      const { status, text } = await get('/domain/second.io')
      expect(status).toBe(200)
      expect(text).not.toContain('truncated')
    })

    test('does not pass on the refusal of the client that began it', async () => {
      const { letGo, answer } = holdingFirst()
      const pacing = { '*': { perSecond: 1000, connections: 1, queue: 3 } }
      const { get, whois } = await startPair(answer, { ...config, pacing }, start)
      const asked = [get('/domain/first.io', GREEDY)]
      await vi.waitFor(() => expect(whois.queries).toHaveLength(1), 5000)
      const ask = async (name: string, client: RequestInit) => {
        asked.push(get(`/domain/${name}.io`, client))
        await sleep(150)
      }
      for (const name of ['second', 'third', 'wanted']) await ask(name, GREEDY)
      await ask('wanted', MODEST)
      // This takes the last place of the client that has most.
      await ask('newcomer', from('192.0.2.3'))
      letGo()
      expect((await Promise.all(asked)).map(({ status }) => status)).toEqual([200, 200, 429, 429, 200, 200])
    })
  })
}
