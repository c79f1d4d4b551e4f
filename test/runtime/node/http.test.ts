/** The HTTP transport, against servers on loopback. */
import type { IncomingHttpHeaders, RequestListener } from 'node:http'
import type { Socket } from 'node:net'
import type { TLSSocket } from 'node:tls'
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import { REQUEST_HEADERS } from '../../../src/platform/http.js'
import { MAX_REPLY_BYTES } from '../../../src/platform/transport.js'
import { startDns } from '../../support/dns.js'
import { HAS_IPV6, startBlackHole, startServer } from '../../support/sockets.js'
import { closedAddress } from '../../support/whois.js'
import { certificate, fetcher, fetchInProcess, inProcess, startWeb } from './http-support.js'
import {
  type Act,
  allClosed,
  CHUNKED,
  drips,
  ends,
  floods,
  GZIP,
  raw,
  resets,
  sends,
  startRaw,
  whole,
  ZIPPED,
} from './raw-http.js'

const hello: RequestListener = (_, response) => response.end('hello')

describe('an exchange', () => {
  test('sends the path and our headers, and gives a redirect back unfollowed', async () => {
    const heard: [string | undefined, IncomingHttpHeaders][] = []
    const { url, port } = await startWeb((request, response) => {
      heard.push([request.url, request.headers])
      response.writeHead(302, { Location: '/next', 'Retry-After': '7' }).end('moved')
    })
    const result = await fetcher().http({ url: `${url}/ip/2001:db8::1?a=b`, server: 'a' }, Date.now() + 5000)
    expect(result).toEqual({ status: 302, location: '/next', retryAfter: '7', body: new TextEncoder().encode('moved') })
    const headers = {
      host: `127.0.0.1:${port}`,
      accept: REQUEST_HEADERS.Accept,
      'user-agent': REQUEST_HEADERS['User-Agent'],
      'accept-encoding': 'gzip',
      connection: 'keep-alive',
    }
    expect(heard).toEqual([['/ip/2001:db8::1?a=b', headers]])
  })

  test.each<[string, Act]>([
    ['gzip', sends(whole(200, ZIPPED, GZIP))],
    ['chunks', sends(raw(200, [CHUNKED], '2\r\nhe\r\n3\r\nllo\r\n0\r\n\r\n'))],
    ['a body that ends with the connection', ends(raw(200, [], 'hello'))],
    ['gzip that ends with the connection', ends(raw(200, [GZIP], ZIPPED))],
    ['past interim responses', sends(Buffer.concat([raw(100, []), raw(103, []), whole(200, 'hello')]))],
  ])('reads %s', async (_, act) => {
    expect(await fetcher().get((await startRaw(act)).url)).toBe('200 hello')
  })

  test('takes a body of the largest size, zipped or not, and not a byte more', async () => {
    const [full, over] = ['a'.repeat(MAX_REPLY_BYTES), 'a'.repeat(MAX_REPLY_BYTES + 1)]
    const replies = [full, over].flatMap((body) => [whole(200, body), whole(200, gzipSync(body), GZIP)])
    const { url } = await startRaw(...replies.map(sends))
    const { get } = fetcher()
    for (const expected of [`200 ${full}`, `200 ${full}`, 'too-large', 'too-large']) {
      expect((await get(url)) === expected).toBe(true)
    }
  })

  const BOMB = gzipSync(Buffer.alloc(10 * MAX_REPLY_BYTES))

  test.each<[string, string, Act]>([
    ['a hang-up before any reply', 'reset', ends('')],
    ['headers cut short', 'reset', ends('HTTP/1.1 404 Not Found\r\nDate')],
    ['a body short of its length', 'reset', ends(raw(200, ['Content-Length: 9'], 'hello'))],
    ['chunks without their end', 'reset', ends(raw(200, [CHUNKED], '5\r\nhello\r\n'))],
    ['a reset in a body of no stated length', 'reset', resets(raw(200, [], 'hello'))],
    ['gzip without its end', 'reset', ends(raw(200, [GZIP], ZIPPED.subarray(0, -4)))],
    ['a reply that is no HTTP', 'bad-http', sends('Domain Name: lantern.io\r\n')],
    ['a malformed chunk', 'bad-http', sends(raw(200, [CHUNKED], 'zz\r\n'))],
    ['endless headers', 'bad-http', floods('HTTP/1.1 200 OK\r\n', 'A: b\r\n')],
    ['a status beyond 599', 'bad-http', sends(whole(999, 'hello'))],
    ['gzip that is none', 'bad-http', sends(raw(200, [GZIP], 'hello, unzipped'))],
    ['a coding that was not asked for', 'bad-http', sends(whole(200, 'hello', 'Content-Encoding: zstd'))],
    ['an upgrade', 'bad-http', sends(raw(101, ['Connection: upgrade', 'Upgrade: h2c']))],
    ['a 101 that names no protocol', 'bad-http', sends(raw(101, []))],
    ['a vast stated length', 'too-large', sends(raw(200, ['Content-Length: 999999999']))],
    ['an endless body', 'too-large', floods(raw(200, []), 'hello')],
    ['an unfinished gzip bomb', 'too-large', sends(raw(200, [GZIP], BOMB.subarray(0, -100)))],
    ['endless empty gzip blocks', 'too-large', floods(raw(200, [GZIP], ZIPPED.subarray(0, 10)), '\0\0\0\xff\xff')],
    ['endless interim responses', 'too-large', floods('', `${raw(102, [`A: ${'b'.repeat(200)}`])}`)],
  ])('%s is %s, and its connection is closed', async (_, outcome, act) => {
    const server = await startRaw(act)
    expect(await fetcher().get(server.url)).toBe(outcome)
    await allClosed(server)
    expect(server.peers).toHaveLength(1)
  })

  test.each<[string, Act]>([
    ['silence', () => {}],
    ['an interim response and no more', sends(raw(100, []))],
    ['dripping headers', drips('HTTP/1.1 200 OK\r\nA: ')],
    ['a dripping body', drips(raw(200, []))],
  ])('the deadline ends %s', async (_, act) => {
    const server = await startRaw(act)
    expect(await fetcher().get(server.url, {}, 300)).toBe('timeout')
    await allClosed(server)
  })

  test.each<[string, Act]>([
    ['hangs', sends(raw(429, ['Content-Length: 9'], 'no'))],
    ['drips', drips(raw(429, []))],
    ['is cut short', ends(raw(429, ['Content-Length: 9'], 'no'))],
    ['is reset', resets(raw(429, [], 'no'))],
    ['is malformed', sends(raw(429, [CHUNKED], 'zz\r\n'))],
    ['cannot be unzipped', sends(raw(429, [GZIP], 'no such domain'))],
    ['is too long', ends(whole(429, 'a'.repeat(65_537)))],
  ])('a 429 stands, long before the deadline, when its body %s', async (_, act) => {
    const server = await startRaw(act)
    expect(await fetcher().get(server.url, {}, 600_000)).toBe('429 ')
    await allClosed(server)
  })

  test.each<[string, string, Act]>([
    ['hangs', 'timeout', sends(raw(404, ['Content-Length: 9'], 'no'))],
    ['is cut short', 'reset', ends(raw(404, ['Content-Length: 9'], 'no'))],
    ['is announced and never sent', 'reset', ends(raw(404, ['Content-Length: 9']))],
    ['is reset', 'reset', resets(raw(404, [CHUNKED], '2\r\nno\r\n'))],
    ['would be a web page', 'reset', ends(raw(404, [CHUNKED, 'Content-Type: text/html']))],
    ['cannot be unzipped', 'bad-http', sends(raw(404, [GZIP], 'no such domain'))],
    ['is a reset alone, as at Verisign', '404 ', resets(raw(404, []))],
    ['ends before its first chunk', '404 ', ends(raw(404, [CHUNKED]))],
  ])('a 404 whose body %s gives %j', async (_, result, act) => {
    const server = await startRaw(act)
    expect(await fetcher().get(server.url, {}, result === 'timeout' ? 300 : 20_000)).toBe(result)
    await allClosed(server)
  })

  test('a refusal is unreachable, and a black hole times out', async () => {
    const { get } = fetcher()
    expect(await get(`http://${await closedAddress()}/`)).toBe('unreachable')
    expect(await get(`http://127.0.0.2:${(await startBlackHole('127.0.0.2')).port}/`, {}, 300)).toBe('timeout')
  })

  test.runIf(HAS_IPV6)('reaches an IPv6 address', async () => {
    const { port } = await startServer((socket) => socket.on('data', () => socket.end(whole(200, 'six'))), '::1')
    expect(await fetcher().get(`http://[::1]:${port}/`)).toBe('200 six')
  })
})

describe('a kept-alive connection', () => {
  const ok = (text: string) => sends(whole(200, text))

  test('is reused, also after gzip and a 404', async () => {
    const { url, peers } = await startRaw(sends(whole(200, ZIPPED, GZIP)), sends(whole(404, 'no')), ok('again'))
    const { get } = fetcher()
    expect([await get(url), await get(url), await get(url)]).toEqual(['200 hello', '404 no', '200 again'])
    expect(peers).toHaveLength(1)
  })

  test.each<[string, Act]>([
    ['closes', ends('')],
    ['resets', (socket) => socket.resetAndDestroy()],
    ['times out with a 408', ends(whole(408, ''))],
  ])('is replaced by a new one when the server %s it', async (_, act) => {
    const { url, peers } = await startRaw(ok('a'), ok('a'), act, ok('fresh'))
    const { get } = fetcher()
    await Promise.all([get(url), get(url)])
    expect(await get(url)).toBe('200 fresh')
    expect(peers).toHaveLength(3)
  })

  test('is replaced only once, and not after part of a reply', async () => {
    const { url } = await startRaw(ok('a'), ends(''), ends(''), ok('b'), ends('HTTP/1.1 2'), ok('c'))
    const { get } = fetcher()
    for (const expected of ['200 a', 'reset', '200 b', 'reset', '200 c']) expect(await get(url)).toBe(expected)
  })

  test('is dropped when the server speaks unasked', async () => {
    const sockets: Socket[] = []
    const server = await startRaw((socket) => sockets.push(socket) && ok('a')(socket), ok('b'))
    const { get } = fetcher()
    await get(server.url)
    sockets[0].write(whole(404, 'unasked'))
    await allClosed(server)
    expect(await get(server.url)).toBe('200 b')
  })

  test('is closed once idle, but not while a slow answer is awaited', async () => {
    // Node takes a second off the server's figure.
    const reply = whole(200, 'a', 'Keep-Alive: timeout=2')
    const server = await startRaw(sends(reply), (socket) => setTimeout(() => socket.write(reply), 1300))
    const { get } = fetcher()
    expect([await get(server.url), await get(server.url)]).toEqual(['200 a', '200 a'])
    await allClosed(server)
    expect(server.peers).toHaveLength(1)
  })

  test('is one of at most 16 in its pool, and of 128 in all, where the newest are kept', async () => {
    const server = await startWeb(hello)
    const { get } = fetcher()
    await Promise.all(Array.from({ length: 20 }, () => get(server.url)))
    await vi.waitFor(() => expect(server.open()).toBe(16))
    for (let i = 0; i < 140; i++) await get(server.url, { server: `rdap${i}.example` })
    await vi.waitFor(() => expect(server.open()).toBe(128))
    await get(server.url, { server: 'rdap139.example' })
    expect(server.peers).toHaveLength(160)
  })

  test('does not keep a process alive', async () => {
    const { url, peers } = await startWeb(hello)
    expect(await fetchInProcess([url, url])).toEqual(['200 hello', '200 hello'])
    expect(peers).toHaveLength(1)
  })
})

describe('closing', () => {
  test('ends idle and busy connections, and makes no more', async () => {
    let requests = 0
    const server = await startWeb((request, response) => ++requests && request.url === '/' && response.end())
    const { get, close } = fetcher()
    await Promise.all([get(server.url), get(server.url)])
    const hanging = get(`${server.url}/hang`, {}, 600_000)
    await vi.waitFor(() => expect(requests).toBe(3))
    close()
    expect([await hanging, await get(server.url)]).toEqual(['no-way-out', 'no-way-out'])
    await allClosed(server)
    expect(server.peers).toHaveLength(2)
  })

  test('the platform frees a process that is connecting or shaking hands', async () => {
    const [hole, silent] = [await startBlackHole('127.0.0.2'), await startRaw()]
    const script = `const results = ['http://127.0.0.2:${hole.port}', 'https://127.0.0.1:${silent.port}']
        .map((url) => platform.http({ url, server: 'a' }, Date.now() + 60_000))
      await platform.http({ url: '${silent.url}', server: 'a' }, Date.now() + 1000)
      await platform.close()
      for (const result of results) console.log((await result).outcome)`
    expect(await inProcess(script)).toEqual(['no-way-out', 'no-way-out'])
  })
})

describe('TLS', () => {
  test('trusts NODE_EXTRA_CA_CERTS for the right name only, which it sends, and reuses the connection', async () => {
    const tls = certificate('DNS:localhost')
    const { port, url, peers } = await startWeb(
      ({ socket }, response) => response.end((socket as TLSSocket).servername),
      tls,
    )
    const named = `https://localhost:${port}`
    const results = await fetchInProcess([named, named, url], {}, { NODE_EXTRA_CA_CERTS: tls.file })
    expect(results).toEqual(['200 localhost', '200 localhost', 'bad-tls'])
    expect(peers).toHaveLength(2)
  })

  test("takes an address's certificate for that address, and not for a name", async () => {
    const tls = certificate('IP:127.0.0.1')
    const { port, url } = await startWeb(hello, tls)
    const results = await fetchInProcess([url, `https://localhost:${port}`], {}, { NODE_EXTRA_CA_CERTS: tls.file })
    expect(results).toEqual(['200 hello', 'bad-tls'])
  })

  test('refuses an untrusted certificate, whatever NODE_TLS_REJECT_UNAUTHORIZED says', async () => {
    const { url } = await startWeb(hello, certificate('IP:127.0.0.1'))
    expect(await fetchInProcess([url], {}, { NODE_TLS_REJECT_UNAUTHORIZED: '0' })).toEqual(['bad-tls'])
  })

  test.each<[string, string, Act]>([
    ['plain HTTP', 'bad-tls', sends(whole(400, ''))],
    ['a hang-up', 'reset', ends('')],
    ['silence', 'timeout', () => {}],
  ])('%s in place of a handshake is %s', async (_, outcome, act) => {
    const server = await startRaw(act)
    expect(await fetcher().get(`https://127.0.0.1:${server.port}`, {}, 1000)).toBe(outcome)
    await allClosed(server)
  })
})

describe('the way out', () => {
  test('the guard refuses a private address however it is named, even with a connection to it at hand', async () => {
    await startDns(() => ['127.0.0.1'])
    const { port, peers } = await startWeb(hello)
    const { get } = fetcher()
    const hosts = ['127.0.0.1', 'localhost', 'inner.example']
    for (const host of hosts) expect(await get(`http://${host}:${port}`)).toBe('200 hello')
    for (const host of [...hosts, '0x7f.1', '[::ffff:127.0.0.1]']) {
      expect(await get(`http://${host}:${port}`, { publicOnly: true }), host).toBe('not-public')
    }
    expect(peers).toHaveLength(hosts.length)
  })

  test('the guard lets a public address through', async () => {
    await startDns(() => ['127.0.0.1'])
    const { port } = await startWeb(hello)
    const { get } = fetcher({}, { isPublic: (address) => address === '127.0.0.1' })
    expect(await get(`http://outer.example:${port}`, { publicOnly: true })).toBe('200 hello')
  })

  test("the service's own name picks it, and no connection serves another's", async () => {
    const { url } = await startWeb(({ socket }, response) => response.end(socket.remoteAddress))
    const { get } = fetcher({
      localAddress: { 'a.example': '127.0.0.5' },
      proxy: { 'c.example': `socks5://${await closedAddress()}` },
    })
    const results: string[] = []
    for (const name of 'abac') results.push(await get(url, { server: `${name}.example` }))
    expect(results).toEqual(['200 127.0.0.5', '200 127.0.0.1', '200 127.0.0.5', 'no-way-out'])
  })
})
