/** RDAP services that fail, misbehave or redirect. */
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import type { Start } from '../support/gateway.js'
import { type Handler, rdapDomain, record, redirectTo, sending, startRdap, startTrio } from '../support/rdap-server.js'
import { expectValid } from '../support/valid-rdap.js'
import { closedAddress } from '../support/whois.js'

const DEV = '/domain/lantern.dev'
const HTML = '<!doctype html><title>Maintenance</title>'
const WHOLE = JSON.stringify(rdapDomain('lantern.dev'))
const HUGE = JSON.stringify(rdapDomain('lantern.dev', { padding: 'x'.repeat(2 * 1024 * 1024) }))
const json = (value: object) => JSON.stringify(value)

const cutShort =
  (status: number): Handler =>
  (_, response) =>
    void response
      .writeHead(status, { 'Content-Length': WHOLE.length })
      .write(WHOLE.slice(0, 99), () => setTimeout(() => response.socket?.resetAndDestroy(), 30))

const dripping =
  (status: number): Handler =>
  (_, response) => {
    response.writeHead(status)
    const timer = setInterval(() => response.write(' '), 20)
    response.on('close', () => clearInterval(timer))
  }

const endless: Handler = (_, response) => {
  const pour = () => response.write(' '.repeat(65_536), (error) => error || pour())
  pour()
}

const FAILURES: [name: string, handler: Handler, status: number, title: RegExp][] = [
  ['a 200 that is HTML', sending(200, HTML, { 'Content-Type': 'text/html' }), 502, /not understood/],
  ['a 200 that is empty', sending(200), 502, /Empty/],
  ['a 200 that is other JSON', sending(200, '{"ok":true}'), 502, /not understood/],
  ['a 200 with an error body', sending(200, json({ errorCode: 404, title: 'Not found' })), 502, /Registry error/],
  ['a 200 about another name', () => rdapDomain('other.dev'), 502, /another object/],
  ['a 200 of another class', () => ({ objectClassName: 'nameserver', ldhName: 'lantern.dev' }), 502, /another object/],
  ['a 200 over 2 MB', sending(200, HUGE), 502, /too large/],
  ['a 200 over 2 MB once unzipped', sending(200, gzipSync(HUGE), { 'Content-Encoding': 'gzip' }), 502, /too large/],
  ['a 200 that never ends', endless, 502, /too large/],
  ['a 200 that is cut short', cutShort(200), 502, /cut short/],
  [
    'a 200 that is not the gzip it claims',
    sending(200, WHOLE, { 'Content-Encoding': 'gzip' }),
    502,
    /not understood|cut short/,
  ],
  [
    'a 200 nested beyond reason',
    sending(200, `${WHOLE.slice(0, -1)},"x":${'['.repeat(99_999)}${']'.repeat(99_999)}}`),
    502,
    /not understood/,
  ],
  ['what is not HTTP', (_, response) => void response.socket?.end('No match.\r\n\r\n'), 502, /./],
  ['a 204', sending(204), 502, /not understood/],
  ['a 400', sending(400), 400, /Invalid/],
  ['a 403', sending(403, HTML), 502, /refused/],
  ['a 410', sending(410), 502, /refused/],
  ['a 500 with a record', sending(500, WHOLE), 502, /Registry error/],
  ['a 501', sending(501), 501, /Not implemented/],
  ['a redirect with no Location', sending(302), 502, /Redirect not followed/],
]

export function fetchFaults(start: Start) {
  describe('an RDAP service', () => {
    test('that sends no record gives its error, which is not cached and leaves no request open', async () => {
      const { get, rdap } = await startTrio(record, { cache: true }, start)
      for (const [name, handler, status, title] of FAILURES) {
        rdap.handler = handler
        const answer = await get(DEV)
        expectValid(answer)
        expect([answer.status, answer.body.title, answer.headers.get('cache-control')], name).toEqual([
          status,
          expect.stringMatching(title),
          'no-store',
        ])
        await vi.waitFor(() => expect(rdap.unfinished, name).toBe(0), 5000)
      }
      rdap.handler = record
      expect((await get(DEV)).status).toBe(200)
    })

    test('that is silent, or drips its answer, is a 504', async () => {
      const { get, rdap } = await startTrio(record, { timeoutMs: 500 }, start)
      for (const handler of [() => {}, dripping(200)]) {
        rdap.handler = handler
        expect((await get(DEV)).status).toBe(504)
        await vi.waitFor(() => expect(rdap.unfinished).toBe(0), 5000)
      }
    })

    test('that refuses the connection is a 502', async () => {
      const { get } = await startTrio(record, { rdapConnectTo: { '*': `http://${await closedAddress()}` } }, start)
      expect((await get(DEV)).body).toMatchObject({ errorCode: 502, title: 'Registry unreachable' })
    })

    test('that says 404 gives a 404 only if its body agrees or is empty', async () => {
      const { get, rdap } = await startTrio(record, { timeoutMs: 1500 }, start)
      const bodies = [HTML, WHOLE, HUGE, json({ errorCode: '500' }), json({ detail: 'Not Found' })]
      for (const [index, handler] of [...bodies.map((body) => sending(404, body)), cutShort(404)].entries()) {
        rdap.handler = handler
        const answer = await get(DEV)
        expectValid(answer)
        expect(answer.status, `${index}`).toBe(502)
      }
      rdap.handler = dripping(404)
      expect((await get(DEV)).status).toBe(504)
      for (const body of ['', json({ errorCode: 404, title: 'Not Found' })]) {
        rdap.handler = sending(404, body)
        expect((await get(DEV)).body).toMatchObject({ errorCode: 404, title: 'Not found' })
      }
      expect((await get('/domain/www.lantern.dev')).body.description[0]).toContain('registrable domain lantern.dev')
      rdap.handler = sending(404, json({ errorCode: 404, description: ['lantern.dev blocked by BSA'] }))
      expect((await get(DEV)).body).toMatchObject({ errorCode: 404, title: 'Name reserved' })
    })

    test('that says 429 gives a 429 with its Retry-After, in either form', async () => {
      const { get, rdap } = await startTrio(record, {}, start)
      const waitFor = async (headers: Record<string, string>) => {
        rdap.handler = sending(429, HTML, headers)
        const answer = await get(DEV)
        expect(answer.status).toBe(429)
        return Number(answer.headers.get('retry-after'))
      }
      expect(await waitFor({ 'Retry-After': '120' })).toBe(120)
      expect(await waitFor({ 'Retry-After': new Date(Date.now() + 3_600_000).toUTCString() })).toBeCloseTo(3600, -2)
      expect(await waitFor({})).toBe(30)
    })

    test.each([429, 503])('that says %i with a Retry-After is left alone for that long', async (status) => {
      const { get, rdap } = await startTrio(sending(status, '', { 'Retry-After': '600' }), { pacing: true }, start)
      await get(DEV)
      rdap.handler = record
      const answer = await get('/domain/wick.app')
      expect([answer.status, rdap.paths.length]).toEqual([429, 1])
      expect(Number(answer.headers.get('retry-after'))).toBeGreaterThan(500)
    })

    test('that fails for five names is left alone, but not one that fails for one name', async () => {
      const { get, rdap } = await startTrio(sending(500), { pacing: { '*': { burst: 100 } } }, start)
      for (let i = 0; i < 7; i++) await get(DEV)
      expect(rdap.paths).toHaveLength(7)
      for (const name of 'abcd') await get(`/domain/${name}.dev`)
      await vi.waitFor(async () => expect((await get('/domain/e.dev')).body.description[0]).toContain('left alone'))
    })
  })

  describe('a redirect', () => {
    test('is followed, in each of its forms, and the notice names where it led', async () => {
      const { get, rdap } = await startTrio(record, { cache: true }, start)
      const hops = [
        redirectTo('/a', 301),
        redirectTo('b?c=d#e', 303),
        redirectTo('//rdap.lantern.example/f', 307),
        redirectTo(`https://rdap.wick.example${DEV}`, 308),
        record,
      ]
      rdap.handler = (path, response) => hops.shift()?.(path, response)
      expect((await get(DEV)).body.notices.at(-1).description[0]).toContain(`https://rdap.wick.example${DEV}`)
      const { body } = await get(`${DEV}?whois2rdap_explain=1`)
      expect(body.whois2rdap_explain.replies.map(({ status }) => status)).toEqual([301, 303, 307, 308, 200])
      expect(rdap.paths).toEqual([`/rdap${DEV}`, '/a', '/b?c=d', '/f', DEV])
    })

    test('in a loop, or without end, is a 502', async () => {
      const { get, rdap } = await startTrio((path, response) => redirectTo(path)(path, response), {}, start)
      expect([(await get(DEV)).body.title, rdap.paths.length]).toEqual(['Redirect loop', 1])
      rdap.handler = (path, response) => redirectTo(`${path}x`)(path, response)
      expect([(await get(DEV)).status, rdap.paths.length]).toEqual([502, 7])
    })

    test('to a private address is a 502, and one to a configured address is followed', async () => {
      const [hidden, configured] = [await startRdap(record), await startRdap(record)]
      const rdap = await startRdap(record)
      const { get } = await startTrio(
        record,
        { rdapConnectTo: { '*': rdap.url, 'rdap.wick.example': configured.url } },
        start,
      )
      for (const host of ['127.0.0.1', 'localhost', '0x7f.1', '[::ffff:127.0.0.1]']) {
        rdap.handler = redirectTo(hidden.url.replace('127.0.0.1', host) + DEV)
        expect((await get(DEV)).body, host).toMatchObject({ errorCode: 502, title: 'Redirect not followed' })
      }
      expect([hidden.connections, rdap.paths.length]).toEqual([0, 4])
      rdap.handler = redirectTo(configured.url + DEV)
      expect([(await get(DEV)).status, configured.paths]).toEqual([200, [DEV]])
    })

    test('to a missing page is no 404, but one to another service’s 404 is', async () => {
      const { get, rdap } = await startTrio(record, {}, start)
      for (const [location, status] of [
        ['/maintenance.html', 502],
        [`https://rdap.wick.example${DEV}`, 404],
      ] as const) {
        const hops = [redirectTo(location), sending(404)]
        rdap.handler = (path, response) => hops.shift()?.(path, response)
        expect((await get(DEV)).status).toBe(status)
      }
    })
  })
}
