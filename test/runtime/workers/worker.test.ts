/** What only Workers have. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { gzipSync } from 'node:zlib'
import { describe, expect, onTestFinished, test } from 'vitest'
import { toSettings } from '../../../src/config/settings.js'
import { withSamples } from '../../../src/runtime/node/samples.js'
import { toSampleRoutes } from '../../../src/runtime/workers/samples.js'
import { LOOKUP_SEGMENT } from '../../../src/web/contract.js'
import { PLAIN, startPair } from '../../support/gateway.js'
import { cardValue, eventDate, found, icann } from '../../support/replies.js'
import { expectValid } from '../../support/valid-rdap.js'
import { closedAddress, startWhois } from '../../support/whois.js'
import { built } from './bundle.js'
import { startIsolates, startWorker, UNBOUND } from './workerd.js'

test('the bundle is under 500 kB gzipped', () => {
  expect(gzipSync(built.script).length).toBeLessThan(500_000)
})

test("wrangler.toml binds a SQLite object, as the free plan needs, and limits that are the configuration's defaults", () => {
  const { requests, tokenRequests, seconds } = toSettings({}).rateLimit
  expect(built.options).toMatchObject({
    durableObjects: { PACING: { className: 'Upstream', useSQLite: true } },
    ratelimits: {
      CLIENT_LIMIT: { simple: { limit: requests, period: seconds } },
      TOKEN_LIMIT: { simple: { limit: tokenRequests, period: seconds } },
    },
  })
})

describe('the configuration', () => {
  test('may be absent, like every binding', async () => {
    const { get, logs } = await startIsolates(undefined, [UNBOUND])
    expectValid(await get('/help'))
    expect((await get('/healthz')).status).toBe(200)
    expect((await get('/bootstrap/dns.json')).body.services.length).toBeGreaterThan(100)
    expect((await get('/metrics')).status).toBe(501)
    await expect
      .poll(() => logs.map((line) => JSON.parse(line).event))
      .toEqual(expect.arrayContaining(['started', 'request']))
  })

  test('is refused in every answer and in the log where it is wrong, by key and with no value', async () => {
    const mistakes: [variable: unknown, message: RegExp][] = [
      [{ host: 'secret', port: 1 }, /host: expected none on Workers.*; port: expected none on Workers/],
      [{ tls: { cert: 'secret', key: 'secret' } }, /tls: expected none on Workers/],
      ['{"refreshTables": true}', /refreshTables: expected false on Workers/],
      ['{"redis": "redis://:secret@127.0.0.1"}', /redis: expected none on Workers/],
      [{ cache: { maxBytes: 2 ** 28 } }, /cache\.maxBytes: expected at most \d+ on Workers/],
      [{ timeoutMs: 'secret' }, /timeoutMs: expected a whole number/],
      ['{"tokens": [secret]}', /WHOIS2RDAP_CONFIG: expected JSON/],
    ]
    const isolates = mistakes.map(([WHOIS2RDAP_CONFIG]) => ({ bindings: { WHOIS2RDAP_CONFIG } }))
    const { gets, logs } = await startIsolates(undefined, isolates)
    for (const [i, [, message]] of mistakes.entries()) {
      const answer = await gets[i]('/help')
      expectValid(answer)
      expect([answer.status, (await gets[i]('/healthz')).status]).toEqual([500, 500])
      expect(answer.body.description[0]).toMatch(message)
      await expect.poll(() => logs.join('\n')).toMatch(message)
      expect(answer.text + logs).not.toContain('secret')
    }
  })
})

describe('a socket', () => {
  test('that ends before the closing line gives no record, since a reset looks the same', async () => {
    const unclosed = () => icann('lantern.io').split('>>>')[0]
    expect((await (await startPair(unclosed)).get('/domain/lantern.io')).status, 'on Node').toBe(200)
    const { get } = await startPair(unclosed, {}, startWorker)
    expect((await get('/domain/lantern.io')).body).toMatchObject({ errorCode: 502, title: 'Reply cut short' })
  })

  test('to an address that the platform forbids is a 502', async () => {
    let connections = 0
    const server = createServer((socket) => socket.end(icann(`lantern${connections++}.io`)))
    await once(server.listen(0, '127.0.0.2'), 'listening')
    onTestFinished(() => void server.close())
    const { get } = await startWorker({
      ...PLAIN,
      connectTo: { '*': `127.0.0.2:${(server.address() as AddressInfo).port}` },
    })
    expect((await get('/domain/lantern.io')).body).toMatchObject({ errorCode: 502, title: 'Registry unreachable' })
    expect(connections).toBe(0)
  })

  test("asks IANA for a new TLD's server", async () => {
    const iana = await startWhois(() => 'domain: NEWTLD\nstatus: ACTIVE\nwhois: whois.nic.newtld\n')
    const { get } = await startPair(found, { connectTo: { 'whois.iana.org': iana.address } }, startWorker)
    expect((await get('/domain/lantern.newtld')).body.port43).toBe('whois.nic.newtld')
  })
})

test('the page is served under its policy, and looks up a pasted URL', async () => {
  const { get, whois } = await startPair(found, {}, startWorker)
  const { headers, text } = await get('/')
  expect(headers.get('content-type')).toBe('text/html; charset=utf-8')
  const digest = await crypto.subtle.digest(
    'SHA-256',
    Buffer.from(/<script(?: type="module")?>(.*?)<\/script>/s.exec(text)[1]),
  )
  expect(headers.get('content-security-policy')).toContain(
    `script-src 'sha256-${Buffer.from(digest).toString('base64')}'`,
  )
  const { body } = await get(`/${LOOKUP_SEGMENT}?q=${encodeURIComponent('https://www.lantern.io/shop')}`)
  expect(body).toMatchObject({ status: 200, path: 'domain/lantern.io', answer: { ldhName: 'lantern.io' } })
  expect(body.explanation.replies).toHaveLength(1)
  expect(whois.queries).toEqual(['lantern.io'])
})

test("the example of a registry's front works from its configuration alone", async () => {
  const read = (file: string) => readFileSync(`samples/whois.nic.test/${file}`)
  const files = {
    'domajno verda-stelo.test': 'domain_verda-stelo.test',
    'domajno libera.test': 'domain_libera.test',
    'servilo ns1.verda-stelo.test': 'nameserver_ns1.verda-stelo.test',
    'kontakto ZH7': 'entity_ZH7',
  }
  const whois = await startWhois((query) => (files[query] ? read(`${files[query]}.txt`) : ''))
  const config = JSON.parse(read('config.json').toString())
  const { get } = await startWorker({ ...config, front: { ...config.front, server: whois.address } })
  const answers = await Promise.all(
    ['/domain/verda-stelo.test', '/nameserver/ns1.verda-stelo.test', '/entity/ZH7'].map((path) => get(path)),
  )
  for (const answer of answers) expectValid(answer)
  const [domain, nameserver, entity] = answers.map(({ body }) => body)
  expect(domain.notices[0].title).toBe('Uzkondiĉoj')
  expect(Date.parse(eventDate(domain, 'registration'))).toBe(Date.parse('2017-07-26T12:30:00Z'))
  expect(nameserver.ipAddresses).toEqual({ v4: ['192.0.2.10'], v6: ['2001:db8::10'] })
  expect(cardValue(entity, 'fn')).toBe('Ĵozefa Ĥorvelano')
  expect((await get('/domain/libera.test')).status).toBe(404)
  expect((await get('/domain/lantern.com')).status).toBe(501)
})

test('the variable that dev:edge sets leads to the samples', async () => {
  const routes = toSampleRoutes(await withSamples(toSettings({})))
  const bindings = {
    WHOIS2RDAP_CONFIG: { connectTo: { '*': await closedAddress() } },
    WHOIS2RDAP_SAMPLES: JSON.stringify(routes),
  }
  const { get } = await startIsolates(undefined, [{ bindings }])
  for (const path of ['/domain/shop.example', '/domain/shop.test', '/ip/192.0.2.1'])
    expect((await get(path)).status, path).toBe(200)
  expect((await get('/')).text).toContain('"shop.example"')
})
