/** /probe, as Prometheus reads it. */
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { BY_ADDRESS, from, type Get, type Start, startPair } from '../support/gateway.js'
import { rdapDomain, startTrio } from '../support/rdap-server.js'
import { inWholeDays, registry } from '../support/registry.js'
import { icann, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'
import { startWhois } from '../support/whois.js'

const TOKEN = 'a-long-random-secret'
const SAMPLE = /^domain_(\w+)\{domain="((?:[^"\\\n]|\\[\\"n])*)"((?:,\w+="(?:[^"\\\n]|\\[\\"n])*")*)\} (-?[\d.]+)$/

/** Checks what every probe has in common. `gauges` lacks the duration, and `label` is still escaped. `series` are those with further labels. */
async function scrape(get: Get, target: string, rest = '') {
  const answer = await get(`/probe?target=${encodeURIComponent(target)}${rest}`)
  expect(answer.status, target).toBe(200)
  expect(answer.headers.get('content-type')).toBe('text/plain; version=0.0.4; charset=utf-8')
  expect(answer.headers.get('cache-control')).toBe('no-store')
  const lines = answer.text.split('\n').filter((line) => !line.startsWith('# '))
  expect(lines.pop()).toBe('')
  for (const line of lines) expect(line).toMatch(SAMPLE)
  const samples = lines.map((line) => SAMPLE.exec(line) as string[])
  const labels = [...new Set(samples.map(([, , label]) => label))]
  expect(labels).toHaveLength(1)
  const { probe_duration_seconds, ...gauges } = Object.fromEntries(
    samples.filter(([, , , more]) => !more).map(([, name, , , value]) => [name, +value]),
  )
  const series = samples.filter(([, , , more]) => more).map(([, name, , more, value]) => `${name}${more} ${value}`)
  expect(probe_duration_seconds).toBeTypeOf('number')
  return { ...answer, gauges, series, label: labels[0] }
}

const ANSWERED = { probe_success: 1, record_stale: 0 }
const DATED = { ...ANSWERED, registered: 1, expiry_published: 1, being_deleted: 0 }
const FAILED = { probe_success: 0 }

export function probe(start: Start) {
  describe('a probe', () => {
    async function expectGauges(expected: Record<string, object>) {
      const { get } = await startPair(registry, {}, start)
      for (const [target, gauges] of Object.entries(expected))
        expect((await scrape(get, target)).gauges, target).toEqual(gauges)
    }

    test('gives whole days, which are 0 on the last day and negative after it', () =>
      expectGauges({
        'lantern.io': { ...DATED, expiry_days: 400 },
        'in0.io': { ...DATED, expiry_days: 0 },
        'ago3.io': { ...DATED, expiry_days: -3 },
      }))

    test('succeeds, with no days, where the registry publishes none or the name is not registered', () =>
      expectGauges({
        'kranich.de': { ...DATED, expiry_published: 0 },
        'free.io': { ...ANSWERED, registered: 0 },
        'reserved.io': { ...ANSWERED, registered: 0 },
      }))

    test('fails on an answer that lacks its expiry, and does not say that none is published', () =>
      expectGauges({ 'incomplete.io': { ...FAILED, registered: 1, record_stale: 0 } }))

    test('shows a deletion whatever the date says, and denies none where the record has no status', () =>
      expectGauges({
        'redemption.io': { ...DATED, expiry_days: 300, being_deleted: 1 },
        'deleting.io': { ...DATED, expiry_days: 300, being_deleted: 1 },
        'statusless.io': { ...DATED, expiry_days: 400, being_deleted: undefined },
      }))

    test('that fails is a 200 that says why, and nothing of the name', async () => {
      const { get } = await startPair(registry, {}, start)
      const causes = { 'garbled.io': 502, 'throttled.io': 429, 'shop.web.app': 501, '192.0.2.1': 400, 'a..io': 400 }
      for (const [target, status] of Object.entries(causes)) {
        const { gauges, text, headers } = await scrape(get, target)
        expect(gauges, target).toEqual(FAILED)
        expect(text).toMatch(new RegExp(`^# Failed\\. ${status}: \\w`))
        expect(headers.get('retry-after')).toBeNull()
      }
    })

    test('fails at the deadline when the registry hangs', async () => {
      const { get } = await startPair(() => {}, { timeoutMs: 300 }, start)
      const { gauges, text } = await scrape(get, 'lantern.io')
      expect(gauges).toEqual(FAILED)
      expect(text).toContain('# Failed. 504')
    })

    test('has a series for each concern, and one for the registrar and the name servers in any order', async () => {
      const extra = 'Domain Status: clientHold\nDomain Status: pendingTransfer\nName Server: NS9.Hosting.example\n'
      const { get, whois } = await startPair(
        () => icann('lantern.io', { extra }).replace('Harbour Names', 'A\\"} 1'),
        {},
        start,
      )
      expect((await scrape(get, 'lantern.io')).series).toEqual([
        'concern,code="on-hold" 1',
        'concern,code="transfer-pending" 1',
        'info,registrar="A\\\\\\"} 1 Inc.",nameservers="ns1.hosting.example,ns2.hosting.example,ns9.hosting.example" 1',
      ])
      whois.answer = registry
      expect((await scrape(get, 'lantern.io')).series).toEqual([expect.stringMatching(/^info,/)])
      expect((await scrape(get, 'free.io')).series).toEqual([])
    })

    describe("under a scrape's timeout", () => {
      const within = (seconds: string) => ({ headers: { 'X-Prometheus-Scrape-Timeout-Seconds': seconds } })
      const PATH = '/probe?target=lantern.io'
      // Longer than a test may take.
      const PATIENT = { timeoutMs: 60_000, cache: true }

      test('fails in time when the registry hangs, even behind a lookup that has longer', async () => {
        const { get, whois } = await startPair(() => {}, PATIENT, start)
        const leaving = new AbortController()
        get('/summary/lantern.io', { signal: leaving.signal }).catch(() => {})
        await expect.poll(() => whois.queries.length).toBe(1)
        expect((await get(PATH, within('0.8'))).text).toMatch(/^# Failed. 504/)
        leaving.abort()
        whois.stop()
      })

      test("gives the registry's record when the registrar hangs, and leaves the next client its whole time", async () => {
        const thin = await startWhois(() => icann('lantern.io', { contacts: '', referral: 'whois.harbour.example' }))
        const config = { ...PATIENT, followReferrals: true, connectTo: { 'whois.nic.io': thin.address } }
        const { get, whois } = await startPair(() => {}, config, start)
        expect((await get(PATH, within('3'))).text).toContain('domain_probe_success{domain="lantern.io"} 1')
        whois.answer = registry
        expect((await get('/summary/lantern.io')).body.contacts.registrant.name).toBe('Mirela Quintavel')
      })

      test.each(['', 'soon', '0', '-1', '1e99'])('of %j has its usual time', async (seconds) => {
        const { get } = await startPair((query) => sleep(50).then(() => registry(query)), {}, start)
        expect((await get(PATH, within(seconds))).text).toContain('domain_probe_success{domain="lantern.io"} 1')
      })
    })

    test('with no target is a 400', async () => {
      const { get, whois } = await startPair(registry, {}, start)
      for (const path of ['/probe', '/probe?target=', '/probe?target=%20', '/probe?host=whois.nic.io']) {
        const answer = await get(path)
        expect(answer.status, path).toBe(400)
        expectValid(answer)
      }
      expect(whois.queries).toEqual([])
    })

    test('fetches where the RDAP routes would redirect', async () => {
      const events = [{ eventAction: 'expiration', eventDate: inWholeDays(90) }]
      const { get } = await startTrio(() => rdapDomain('lantern.dev', { events }), { nativeRdapVia: 'redirect' }, start)
      expect((await scrape(get, 'lantern.dev')).gauges).toEqual({ ...DATED, expiry_days: 90 })
    })

    test('is labelled by its target less one www., and shares the lookup of its registrable domain', async () => {
      const { get, whois } = await startPair(registry, { cache: true }, start)
      const labels = {
        'lantern.io': 'lantern.io',
        'www.lantern.io': 'lantern.io',
        'www.www.lantern.io': 'www.lantern.io',
        'shop.lantern.io': 'shop.lantern.io',
        'Lantern.IO': 'Lantern.IO',
        'https://www.lantern.io/a?b=c': 'https://www.lantern.io/a?b=c',
        'www.io': 'www.io',
        'bücher.io': 'bücher.io',
      }
      for (const [target, label] of Object.entries(labels))
        expect(await scrape(get, target), target).toMatchObject({ label, gauges: { expiry_days: 400 } })
      expect((await get('/summary/lantern.io')).headers.get('cache-status')).toBe('whois2rdap; hit')
      expect((await scrape(get, 'lantern.io')).headers.get('cache-status')).toBe('whois2rdap; hit')
      expect(whois.queries).toEqual(['lantern.io', 'www.io', 'xn--bcher-kva.io'])
    })

    test('escapes its label, so that a target cannot add a series', async () => {
      const { get } = await startPair(registry, {}, start)
      expect(await scrape(get, 'a\\"} 1\ndomain_registered{domain="b')).toMatchObject({
        label: 'a\\\\\\"} 1\\ndomain_registered{domain=\\"b',
        gauges: FAILED,
      })
    })

    test('cuts a long label, and keeps two that start alike apart', async () => {
      const { get } = await startPair(registry, {}, start)
      const long = `https://lantern.io/${'🏮'.repeat(300)}`
      const labels = await Promise.all(['a', 'b', 'a'].map(async (end) => (await scrape(get, long + end)).label))
      for (const label of labels) expect(label).toMatch(/^https:\/\/lantern\.io\/🏮{217}~[0-9a-f]{16}$/u)
      expect(labels.map((label) => label === labels[0])).toEqual([true, false, true])
    })

    test('ignores host, and takes server as the other routes do', async () => {
      const other = await startWhois(registry)
      const connectTo = { 'whois.denic.de': other.address, 'whois.elsewhere.example': other.address }
      const { get } = await startPair(registry, { connectTo }, start)
      for (const host of ['whois.denic.de', 'whois.elsewhere.example', other.address, ''])
        expect((await scrape(get, 'lantern.io', `&host=${host}`)).gauges).toEqual({ ...DATED, expiry_days: 400 })
      expect((await scrape(get, 'lantern.io', '&server=whois.elsewhere.example')).gauges).toEqual(FAILED)
      expect(other.queries).toEqual([])
      await scrape(get, 'lantern.io', '&server=whois.denic.de')
      expect(other.queries).toHaveLength(1)
    })

    test('keeps the days of a stale record, and marks it', async () => {
      const { get, whois } = await startPair(registry, { cache: { ttlSeconds: 1 } }, start)
      await scrape(get, 'lantern.io')
      whois.answer = () => THROTTLED
      await sleep(1100)
      expect((await scrape(get, 'lantern.io')).gauges).toEqual({ ...DATED, expiry_days: 400, record_stale: 1 })
    })

    test("fails unasked once the registry's quota is spent", async () => {
      const pacing = { 'whois.nic.io': { quota: { queries: 1, seconds: 3600 } } }
      const { get, whois } = await startPair(registry, { pacing }, start)
      expect((await scrape(get, 'lantern.io')).gauges.probe_success).toBe(1)
      expect((await scrape(get, 'other.io')).gauges).toEqual(FAILED)
      expect(whois.queries).toEqual(['lantern.io'])
    })

    test('needs the token that the gateway requires', async () => {
      const { get, whois } = await startPair(registry, { tokens: [TOKEN], requireToken: true }, start)
      expect((await get('/probe?target=lantern.io')).status).toBe(401)
      expect(whois.queries).toEqual([])
      const { text, headers } = await get('/probe?target=lantern.io', { headers: { Authorization: `Bearer ${TOKEN}` } })
      expect(text).toContain('domain_expiry_days{domain="lantern.io"} 400\n')
      expect(headers.get('cache-control')).toBe('private, no-store')
    })

    test("counts against the client's limit", async () => {
      const { get } = await startPair(registry, { ...BY_ADDRESS, rateLimit: { requests: 2 } }, start)
      const statuses: number[] = []
      for (let i = 0; i < 3; i++) statuses.push((await get('/probe?target=lantern.io', from('192.0.2.1'))).status)
      expect(statuses).toEqual([200, 200, 429])
    })

    test("gives the same gauges under a privacy policy, and none of the registry's words", async () => {
      const { get } = await startPair(registry, { privacy: 'remove' }, start)
      expect((await scrape(get, 'lantern.io')).gauges).toEqual({ ...DATED, expiry_days: 400 })
      expect((await scrape(get, 'kranich.de')).gauges).toEqual({ ...DATED, expiry_published: 0 })
      expect((await scrape(get, 'throttled.io')).text).not.toContain(THROTTLED.trim())
    })
  })
}
