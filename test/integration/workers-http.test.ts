/** The Workers HTTP transport by itself, in workerd, which may reach 127.0.0.1 only. */
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { Miniflare } from 'miniflare'
import { beforeAll, expect, test } from 'vitest'
import { MAX_REPLY_BYTES } from '../../src/platform/transport.js'
import { certificate, startWeb } from '../runtime/node/http-support.js'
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
} from '../runtime/node/raw-http.js'
import { closedAddress } from '../support/whois.js'

/** It lingers, since the end of a request would close whatever the transport had left open. */
const WORKER = `import { workersHttp } from './src/runtime/workers/http.ts'
export default {
  async fetch(request, env, context) {
    const { ms, ...target } = await request.json()
    const result = await workersHttp(target, Date.now() + ms)
    context.waitUntil(scheduler.wait(20_000))
    return Response.json({ ...result, body: result.body && new TextDecoder().decode(result.body) })
  },
}`

let worker: URL

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: WORKER, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  })
  const miniflare = new Miniflare({
    cf: false,
    host: '127.0.0.1',
    modules: true,
    script: outputFiles[0].text,
    compatibilityDate: /compatibility_date = "(.+)"/.exec(readFileSync('wrangler.toml', 'utf8'))?.[1],
    outboundService: { network: { allow: ['127.0.0.1/32'], tlsOptions: { trustBrowserCas: true } } },
    handleStructuredLogs() {},
  })
  worker = await miniflare.ready
  return () => miniflare.dispose()
})

async function get(url: string, rest = {}) {
  const response = await fetch(worker, { method: 'POST', body: JSON.stringify({ url, ms: 600_000, ...rest }) })
  return response.json()
}

test('sends our headers, asks no cache, and gives a redirect back unfollowed', async () => {
  const { url } = await startWeb(({ headers }, response) => {
    response.writeHead(302, { Location: '/next', 'Retry-After': '7' }).end(JSON.stringify(headers))
  })
  const { body, ...head } = await get(url)
  expect(head).toEqual({ status: 302, location: '/next', retryAfter: '7' })
  expect(JSON.parse(body)).toMatchObject({
    accept: expect.stringContaining('application/rdap+json'),
    'user-agent': expect.stringContaining('whois2rdap/'),
    'accept-encoding': 'gzip',
    'cache-control': 'no-cache',
  })
})

test('unzips a body', async () => {
  expect(await get((await startRaw(ends(whole(200, ZIPPED, GZIP)))).url)).toEqual({ status: 200, body: 'hello' })
})

test.each<[string, string, Act]>([
  ['a hang-up before any reply', 'unreachable', ends('')],
  ['a reply that is no HTTP', 'unreachable', sends('Domain Name: lantern.io\r\n\r\n')],
  ['a body short of its length', 'reset', ends(raw(200, ['Content-Length: 9'], 'hello'))],
  ['chunks without their end', 'reset', ends(raw(200, [CHUNKED], '5\r\nhello\r\n'))],
  ['a reset in a body of no stated length', 'reset', resets(raw(200, [], 'hello'))],
  ['gzip without its end', 'reset', ends(raw(200, [GZIP], ZIPPED.subarray(0, -4)))],
  ['gzip that is none', 'bad-http', sends(raw(200, [GZIP], 'hello, unzipped'))],
  ['a coding that was not asked for', 'bad-http', sends(raw(200, ['Content-Encoding: zstd'], 'hello'))],
  ['an interim response', 'bad-http', sends(raw(103, []))],
  ['an upgrade', 'bad-http', sends(raw(101, ['Connection: upgrade', 'Upgrade: h2c']))],
  ['a vast stated length', 'too-large', sends(raw(200, ['Content-Length: 999999999']))],
  ['an endless body', 'too-large', floods(raw(200, []), 'hello')],
  ['a gzip bomb', 'too-large', sends(raw(200, [GZIP], gzipSync(Buffer.alloc(100 * MAX_REPLY_BYTES))))],
  ['a 521', 'unreachable', sends(raw(521, []))],
  ['a 522', 'timeout', sends(raw(522, []))],
  ['a 524', 'timeout', sends(raw(524, []))],
  ['a 525', 'bad-tls', sends(raw(525, []))],
  ['a 526', 'bad-tls', sends(raw(526, []))],
  ['a 530', 'unreachable', sends(raw(530, []))],
])('%s is %s, and its connection is closed', async (_, outcome, act) => {
  const server = await startRaw(act)
  expect(await get(server.url)).toEqual({ outcome })
  await allClosed(server)
})

test.each<[string, Act]>([
  ['silence', () => {}],
  ['a dripping body', drips(raw(200, []))],
])('the deadline ends %s', async (_, act) => {
  const server = await startRaw(act)
  expect(await get(server.url, { ms: 300 })).toEqual({ outcome: 'timeout' })
  await allClosed(server)
})

test.each<[string, Act]>([
  ['hangs', sends(raw(429, ['Content-Length: 9'], 'no'))],
  ['is cut short', ends(raw(429, ['Content-Length: 9'], 'no'))],
  ['is too long', sends(raw(429, [], 'a'.repeat(65_537)))],
])('a 429 stands, long before the deadline, when its body %s', async (_, act) => {
  const server = await startRaw(act)
  expect(await get(server.url)).toEqual({ status: 429, body: '' })
  await allClosed(server)
})

test.each<[string, object, Act]>([
  ['hangs', { outcome: 'timeout' }, sends(raw(404, ['Content-Length: 9'], 'no'))],
  ['is cut short', { outcome: 'reset' }, ends(raw(404, ['Content-Length: 9'], 'no'))],
  ['ends before its first chunk', { status: 404, body: '' }, ends(raw(404, ['Transfer-Encoding: chunked']))],
])('a 404 whose body %s gives %j', async (name, result, act) => {
  const server = await startRaw(act)
  expect(await get(server.url, { ms: name === 'hangs' ? 300 : 20_000 })).toEqual(result)
  await allClosed(server)
})

test('a refusal and, outside Cloudflare, an untrusted certificate are unreachable', async () => {
  const { url, peers } = await startWeb((_, response) => response.end(), certificate('IP:127.0.0.1'))
  expect(await get(`http://${await closedAddress()}`)).toEqual({ outcome: 'unreachable' })
  expect([await get(url), peers.length]).toEqual([{ outcome: 'unreachable' }, 1])
})

test('the guard refuses a host that is private as written', async () => {
  const { port, peers } = await startRaw()
  for (const host of ['127.0.0.1', 'localhost', '0x7f.1', '[::ffff:127.0.0.1]']) {
    expect(await get(`http://${host}:${port}`, { publicOnly: true, ms: 1000 })).toEqual({ outcome: 'not-public' })
  }
  expect(peers).toEqual([])
})
