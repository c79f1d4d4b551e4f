import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { createGateway } from '../../src/index.js'
import { PLAIN, startPair } from '../support/gateway.js'
import { found, icann, linkTo } from '../support/replies.js'
import { expectValid, select } from '../support/valid-rdap.js'
import { startWhois } from '../support/whois.js'

const PATH = '/domain/lantern.io'

/** `fetch` does not let a client choose its Host header. */
async function getAs(url: string, host: string) {
  const [response] = await once(request(url + PATH, { headers: { host }, agent: false }).end(), 'response')
  return { status: response.statusCode, body: JSON.parse(await text(response)) }
}

describe('links', () => {
  test('start with baseUrl, under whose prefix the routes answer too', async () => {
    const { get } = await startPair(found, { baseUrl: 'https://rdap.example/v1/' })
    for (const path of [PATH, `/v1${PATH}`])
      expect(linkTo((await get(path)).body, 'self')).toBe(`https://rdap.example/v1${PATH}`)
  })

  test('include the path at which the library app is mounted, whose other routes stay', async () => {
    const whois = await startWhois(found)
    const app = new Hono()
      .route('/rdap', createGateway({ ...PLAIN, connectTo: { '*': whois.address } }))
      .get('/rdap/own', (c) => c.text('own'))
    expect(linkTo(await (await app.request(`/rdap${PATH}`)).json(), 'self')).toBe(`http://localhost/rdap${PATH}`)
    expect(await (await app.request('/rdap/own')).text()).toBe('own')
  })

  test("follow each request's Host, which neither poisons nor bypasses the cache", async () => {
    const { url, whois } = await startPair(found, { cache: true })
    for (const host of ['evil.example', 'rdap.example', 'evil.example'])
      expect(linkTo((await getAs(url, host)).body, 'self')).toBe(`http://${host}${PATH}`)
    expect(whois.queries).toHaveLength(1)
    const malformed = await getAs(url, 'a"b/c')
    expect(malformed.status).toBe(400)
    expectValid(malformed)
  })

  test.each([
    [[], 'http'],
    [['127.0.0.0/8'], 'https'],
  ])('with trustProxy %j, X-Forwarded-Proto gives %s', async (trustProxy, scheme) => {
    const { get } = await startPair(found, { trustProxy })
    expect(linkTo((await get(PATH, { headers: { 'X-Forwarded-Proto': 'https' } })).body, 'self')).toMatch(
      new RegExp(`^${scheme}:`),
    )
  })
})

describe('routing', () => {
  test.each([undefined, 'https://rdap.example/v1'])(
    "with baseUrl %s, Hono's fastest router takes every route",
    async (baseUrl) => {
      const whois = await startWhois(found)
      const app = createGateway({ ...PLAIN, baseUrl, connectTo: { '*': whois.address } })
      expect((await app.request('/summary/https://www.lantern.io/a/b')).status).toBe(200)
      expect(app.router.name).toBe('SmartRouter + RegExpRouter')
    },
  )

  test.each(['/summary', '/probe'])('a gateway whose prefix is %s keeps its other routes', async (prefix) => {
    const { get } = await startPair(found, { baseUrl: `https://rdap.example${prefix}` })
    for (const path of ['', '/', '/help', '/healthz', '/metrics', '/bootstrap/dns.json', PATH])
      expect((await get(prefix + path)).status, path).toBe(200)
  })
})

describe('the client limit', () => {
  const rateLimit = { requests: 1, tokenRequests: 2 }

  async function statusesFrom(config, senders: Record<string, string>[]) {
    const { get } = await startPair(found, { rateLimit, ...config })
    const statuses: number[] = []
    for (const headers of senders) statuses.push((await get('/help', { headers })).status)
    return statuses
  }
  const from = (...addresses: string[]) => addresses.map((address) => ({ 'X-Forwarded-For': address }))

  test('answers 429 with Retry-After, but not on /healthz', async () => {
    const { get } = await startPair(found, { rateLimit })
    await get(PATH)
    const refused = await get(PATH)
    expectValid(refused)
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, expect.stringMatching(/^\d+$/)])
    expect((await get('/healthz')).status).toBe(200)
  })

  test('ignores forwarding headers from anyone but a trusted proxy', async () => {
    expect(await statusesFrom({}, from('192.0.2.1', '192.0.2.2'))).toEqual([200, 429])
  })

  test("takes the last untrusted hop, not the client's own claim", async () => {
    const senders = from('192.0.2.1', '192.0.2.2', '198.51.100.9, 192.0.2.1, 127.0.0.2', '::ffff:192.0.2.2')
    expect(await statusesFrom({ trustProxy: ['127.0.0.0/8'] }, senders)).toEqual([200, 200, 429, 429])
  })

  test('counts IPv6 by /64', async () => {
    expect(
      await statusesFrom({ trustProxy: ['127.0.0.1'] }, from('2001:db8::1', '2001:db8::ffff:2', '2001:db8:0:1::1')),
    ).toEqual([200, 429, 200])
  })

  test('counts a token by itself, and a wrong one against the address', async () => {
    const senders = ['secret', 'secret', 'secret', 'wrong'].map((token) => ({ Authorization: `Bearer ${token}` }))
    expect(await statusesFrom({ tokens: ['secret'] }, [...senders, {}])).toEqual([200, 200, 429, 401, 429])
  })
})

describe('operations', () => {
  test('metrics count requests, cache results and replies not understood, with bounded labels', async () => {
    const { get } = await startPair((query) => (query === 'odd.io' ? 'The quick brown fox.\r\n' : found(query)), {
      cache: true,
    })
    for (const path of [PATH, PATH, '/domain/odd.io', '/made-up']) await get(path)
    await get('/metrics')
    const { text } = await get('/metrics')
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        'whois2rdap_requests_total{route="domain",status="200"} 2',
        'whois2rdap_cache_results_total{result="hit"} 1',
        'whois2rdap_upstream_queries_total{server="whois.nic.io",outcome="found"} 1',
        'whois2rdap_upstream_duration_seconds_count{server="whois.nic.io"} 2',
        'whois2rdap_replies_not_understood_total{server="whois.nic.io"} 1',
      ]),
    )
    expect(text).not.toMatch(/lantern|made-up/)
  })

  test('the access log has validated keys only, and no withheld ones', async () => {
    const { get, logs } = await startPair(found, { accessLog: true, privacy: 'remove' })
    for (const path of [`${PATH}?note=Mirela`, '/entity/MIRELA-RIPE', '/entities?fn=Mirela', '/domain/Mirela%0a'])
      await get(path)
    expect(logs.map(({ status }) => status)).toEqual([200, 403, 403, 400])
    expect(logs[0]).toMatchObject({ event: 'request', path: PATH, client: '127.0.0.1' })
    expect(JSON.stringify(logs)).not.toMatch(/mirela/i)
  })

  test('/help lists the extensions', async () => {
    const answer = await (await startPair(found)).get('/help')
    expectValid(answer)
    expect(answer.body.rdapConformance).toEqual(expect.arrayContaining(['redacted', 'cidr0', 'whois2rdap']))
  })

  test('/openapi.json describes every RDAP route, and its references resolve', async () => {
    const { body, text } = await (await startPair(found)).get('/openapi.json')
    const shape = (path: string) => path.replace(/\{\w+\}|:\w+(?:\{.*\})?/g, '_')
    const routes = createGateway(PLAIN).routes.map(({ path }) => shape(path))
    expect(routes).toEqual(expect.arrayContaining(Object.keys(body.paths).map(shape)))
    for (const [, pointer] of text.matchAll(/"\$ref":"#([^"]+)"/g))
      expect(select(body, `$${pointer?.replaceAll('/', '.')}`), pointer).toHaveLength(1)
  })
})

test('explain says what each line became', async () => {
  const { get } = await startPair(() => icann('lantern.io', { extra: 'Lantern Colour: amber\n' }))
  const { body } = await get(`${PATH}?whois2rdap_explain=1`)
  const [{ server, query, lines }] = body.whois2rdap_explain.replies
  const line = (start: string) => lines.find(({ text }) => text.startsWith(start))
  const became = (start: string) => select(body, line(start).members[0])[0]
  expect([server, query]).toEqual(['whois.nic.io', 'lantern.io'])
  expect(became('Registry Expiry Date')).toEqual({ eventAction: 'expiration', eventDate: '2030-04-05T06:07:08Z' })
  expect(became('Domain Status')).toBe('client transfer prohibited')
  expect(became('Tech Email')).toEqual(['email', {}, 'text', 'osric@hosting.example'])
  expect(JSON.stringify(became('Name Server: ns2'))).toContain('ns2.hosting.example')
  expect(became('Lantern Colour')).toMatchObject({ description: ['Lantern Colour: amber'] })
  expect([line('Lantern Colour').unused, line('Tech Email').unused]).toEqual([true, undefined])
})
