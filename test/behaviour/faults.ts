/** Servers that misbehave. Each fault gives its error and leaves no connection open. */
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test, vi } from 'vitest'
import { PLAIN, type Start, startPair } from '../support/gateway.js'
import { found, icann } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'
import { type Answer, closedAddress } from '../support/whois.js'

const reset: Answer = (_, socket) =>
  void socket.write(icann('lantern.io').slice(0, 400), () => setTimeout(() => socket.resetAndDestroy(), 30))

const drip: Answer = (_, socket) => {
  const timer = setInterval(() => socket.write('x'), 20)
  socket.on('close', () => clearInterval(timer))
}

const endless: Answer = (_, socket) => {
  const pour = () => socket.write('Name Server: ns.lantern.example\r\n'.repeat(2000), (error) => error || pour())
  pour()
}

const noise: Answer = () => Uint8Array.from({ length: 4096 }, (_, i) => (i * i * 31 + i * 7) % 256)

/** Each with the deadline, status and title that go with it. */
export const FAULTS: [name: string, answer: Answer, timeoutMs: number, status: number, title: RegExp][] = [
  ['resets in mid-reply', reset, 8000, 502, /cut short/],
  ['stays silent', () => {}, 300, 504, /timed out/],
  ['drips a byte at a time', drip, 300, 504, /timed out/],
  ['never ends its reply', endless, 8000, 502, /too large/],
  ['sends binary noise', noise, 8000, 502, /not understood/],
]

export function faults(start: Start) {
  describe('a faulty server', () => {
    test('that refuses the connection is a 502', async () => {
      const { get } = await start({ ...PLAIN, connectTo: { '*': await closedAddress() } })
      const answer = await get('/domain/lantern.io')
      expect(answer.status).toBe(502)
      expect(answer.body.description[0]).toMatch(/whois\.nic\.io is unreachable/)
    })

    test.each(FAULTS)('that %s gives its error, which is not cached', async (_, fault, timeoutMs, status, title) => {
      const { get, whois } = await startPair(
        fault,
        { timeoutMs, cache: true, pacing: { '*': { connections: 1 } } },
        start,
      )
      const answer = await get('/domain/lantern.io')
      expect(answer.status).toBe(status)
      expectValid(answer)
      expect(answer.body.title).toMatch(title)
      expect(answer.headers.get('cache-control')).toBe('no-store')
      await vi.waitFor(() => expect(whois.open()).toBe(0), 5000)
      whois.answer = found
      await vi.waitFor(async () => expect((await get('/domain/lantern.io')).status).toBe(200), 5000)
    })
  })

  test('a client that hangs up leaves no connection, and does not fail the clients that wait with it', async () => {
    const { get, whois } = await startPair((query) => sleep(300, found(query)), { cache: true }, start)
    const impatient = new AbortController()
    const first = get('/domain/lantern.io', { signal: impatient.signal })
    await vi.waitFor(() => expect(whois.queries).toHaveLength(1), { timeout: 5000, interval: 5 })
    const second = get('/domain/lantern.io')
    impatient.abort()
    await expect(first).rejects.toThrow()
    expect((await second).status).toBe(200)
    expect(whois.queries).toHaveLength(1)
    await vi.waitFor(() => expect(whois.open()).toBe(0), 5000)
  })
}
