/** The way out, with stand-in proxies that connect nowhere. test/integration/proxy.test.ts has real ones. */
import { once } from 'node:events'
import type { Socket } from 'node:net'
import { describe, expect, test, vi } from 'vitest'
import { toSettings } from '../../../src/config/settings.js'
import { nodePlatform } from '../../../src/runtime/node/platform.js'
import { run } from '../../support/cli.js'
import { startDns } from '../../support/dns.js'
import { startPair } from '../../support/gateway.js'
import { found } from '../../support/replies.js'
import { answering, HAS_IPV6, startBlackHole, startServer } from '../../support/sockets.js'
import { asker } from '../../support/transport.js'
import { closedAddress } from '../../support/whois.js'

const TARGET = { host: '127.0.0.1', port: 43 }
const socksReply = (code: number) => `\x05${String.fromCharCode(code)}\0\x01\0\0\0\0\0\0`
const GRANTED = { socks5: socksReply(0), socks5h: socksReply(0), http: 'HTTP/1.1 200 OK\r\n\r\n' }

/** Notes all that it is sent, and answers the request to connect with `reply`. */
async function standIn(scheme: string, reply: string | ((socket: Socket) => unknown)) {
  const heard: string[] = []
  const next = async (socket: Socket) => heard.push((await once(socket, 'data'))[0].toString('latin1'))
  const server = await startServer(async (socket) => {
    await next(socket)
    if (scheme !== 'http') {
      const hasPassword = heard.at(-1)?.endsWith('\x02')
      socket.write(hasPassword ? '\x05\x02' : '\x05\0')
      await next(socket)
      if (hasPassword) {
        socket.write('\x01\0')
        await next(socket)
      }
    }
    if (typeof reply === 'string') socket.end(reply, 'latin1')
    else reply(socket)
  })
  return { ...server, heard, url: `${scheme}://127.0.0.1:${server.port}` }
}

describe('a local address', () => {
  test('applies by the WHOIS host, also where connectTo redirects it', async () => {
    const peers: unknown[] = []
    const { get } = await startPair((query, socket) => peers.push(socket.remoteAddress) && found(query), {
      outbound: { localAddress: { '*': '127.0.0.4', 'WHOIS.nic.io': '127.0.0.5', 'whois.nic.ac': false } },
    })
    for (const tld of ['io', 'sh', 'ac']) expect((await get(`/domain/lantern.${tld}`)).status).toBe(200)
    expect(peers).toEqual(['127.0.0.5', '127.0.0.4', '127.0.0.1'])
  })

  test('applies to IANA', async () => {
    const { port, peers } = await startServer(answering('domain: IO\n'))
    const { askIana } = nodePlatform(toSettings({ outbound: { localAddress: { 'whois.iana.org': '127.0.0.5' } } }))
    expect(await askIana?.({ host: '127.0.0.1', port }, 'io', 5000)).toBe('domain: IO\n')
    expect(peers).toEqual(['127.0.0.5'])
  })

  test('applies to the connection to a proxy', async () => {
    const { url, peers } = await standIn('http', `${GRANTED.http}reply`)
    expect(await asker({ proxy: url, localAddress: '127.0.0.5' }).ask(TARGET)).toBe('reply')
    expect(peers).toEqual(['127.0.0.5'])
  })

  test.runIf(HAS_IPV6)('picks the addresses of its own family', async () => {
    await startDns(() => ['127.0.0.1', '::1'])
    const { port } = await startServer(answering('four'))
    await startServer(answering('six'), '::1', port)
    expect(await asker({ localAddress: '::1' }).ask({ host: 'whois.example.', port })).toBe('six')
    expect(await asker({ localAddress: '127.0.0.5' }).ask({ host: 'whois.example.', port })).toBe('four')
  })

  test.each([
    ['192.0.2.1', /EADDRNOTAVAIL/],
    ['::1', /family/],
  ])('%s, which cannot reach the server, is our fault and is logged once', async (localAddress, reason) => {
    const { port, peers } = await startServer(answering('reply'))
    const { ask, logs } = asker({ localAddress })
    for (const _ of [1, 2]) expect(await ask({ ...TARGET, port })).toBe('no-way-out')
    expect(logs).toMatchObject([{ event: 'outbound failed', reason: expect.stringMatching(reason) }])
    expect(peers).toEqual([])
  })

  test("leaves a refusal the server's fault", async () => {
    const port = Number((await closedAddress()).split(':')[1])
    expect(await asker({ localAddress: '127.0.0.5' }).ask({ ...TARGET, port })).toBe('unreachable')
  })
})

describe.each(['socks5', 'socks5h', 'http'] as const)('a proxy of the kind %s', (scheme) => {
  test('loses no bytes that come with its handshake', async () => {
    const closing = await standIn(scheme, `${GRANTED[scheme]}all at once`)
    expect(await asker({ proxy: closing.url }).ask(TARGET)).toBe('all at once')
    const staying = await standIn(scheme, (socket) => answering('reply')(socket).write(`${GRANTED[scheme]}banner, `))
    expect(await asker({ proxy: staying.url }).ask(TARGET)).toBe('banner, reply')
  })

  test('may end with its handshake', async () => {
    expect(await asker({ proxy: (await standIn(scheme, GRANTED[scheme])).url }).ask(TARGET)).toBe('')
  })

  test("is given a referral's address, and a trusted name unless it is socks5", async () => {
    await startDns(() => ['127.0.0.2'])
    const { url, heard } = await standIn(scheme, `${GRANTED[scheme]}reply`)
    const { ask } = asker({ proxy: url }, { isPublic: (address) => address === '127.0.0.2' })
    const address = scheme === 'http' ? 'CONNECT 127.0.0.2:43 ' : '\x01\x7f\0\0\x02\0\x2b'
    expect(await ask({ host: 'whois.example', port: 43, publicOnly: true })).toBe('reply')
    expect(heard.at(-1)).toContain(address)
    expect(heard.join()).not.toContain('example')
    expect(await ask({ host: 'whois.example', port: 43 })).toBe('reply')
    expect(heard.at(-1)).toContain(scheme === 'socks5' ? address : 'whois.example')
  })

  test('is not contacted for a referral to a private address', async () => {
    await startDns(() => ['127.0.0.1'])
    const { url, peers } = await standIn(scheme, GRANTED[scheme])
    expect(await asker({ proxy: url }).ask({ host: 'whois.example', port: 43, publicOnly: true })).toBe('not-public')
    expect(peers).toEqual([])
  })

  test('is found by name, and gets its credentials decoded', async () => {
    await startDns(() => ['127.0.0.1'])
    const { port, heard } = await standIn(scheme, `${GRANTED[scheme]}reply`)
    expect(await asker({ proxy: `${scheme}://gate:p%40ss%3A@proxy.example:${port}` }).ask(TARGET)).toBe('reply')
    expect(heard.join()).toContain(scheme === 'http' ? `Basic ${btoa('gate:p@ss:')}` : '\x04gate\x05p@ss:')
  })

  test.each<[string, () => Promise<string>]>([
    ['is not running', closedAddress],
    ['is a black hole', async () => `127.0.0.2:${(await startBlackHole('127.0.0.2')).port}`],
    ['has a name that stalls', () => startDns(() => 'stall').then(() => 'proxy.example.')],
    ['hangs up', async () => `127.0.0.1:${(await startServer((socket) => socket.end())).port}`],
    ['resets', async () => `127.0.0.1:${(await startServer((socket) => socket.resetAndDestroy())).port}`],
    ['is something else', async () => `127.0.0.1:${(await startServer(answering('SSH-2.0-x\r\n'))).port}`],
  ])('that %s is our fault, and the server is not asked directly', async (_, start) => {
    const { port, peers } = await startServer(answering('reply'))
    const { ask, logs } = asker({ proxy: `${scheme}://gate:secret@${await start()}` })
    expect(await ask({ ...TARGET, port }, 500)).toBe('no-way-out')
    expect(peers).toEqual([])
    expect(logs).toHaveLength(1)
    expect(JSON.stringify(logs)).not.toContain('secret')
  })

  test('that waits for the server is left at the deadline', async () => {
    const { url, open } = await standIn(scheme, (socket) => socket.resume())
    expect(await asker({ proxy: url }).ask(TARGET, 1000)).toBe('timeout')
    await vi.waitFor(() => expect(open()).toBe(0))
  })
})

test.each([
  ['socks5', socksReply(1), 'no-way-out'],
  ['socks5', socksReply(2), 'no-way-out'],
  ...[3, 4, 5, 6].map((code) => ['socks5', socksReply(code), 'unreachable']),
  ...[403, 407, 500].map((status) => ['http', `HTTP/1.1 ${status} No\r\n\r\nbody`, 'no-way-out']),
  ...[502, 503, 504].map((status) => ['http', `HTTP/1.1 ${status} No\r\n\r\nbody`, 'unreachable']),
])("a %s proxy's %j is %s", async (scheme, reply, outcome) => {
  expect(await asker({ proxy: (await standIn(scheme, reply)).url }).ask(TARGET)).toBe(outcome)
})

test('a reply that lacks its closing line is refused only from a host that is behind a proxy', async () => {
  const cut = (name: string) => found(name).split('>>>')[0] as string
  const { url } = await standIn('http', GRANTED.http + cut('lantern.io'))
  const { get } = await startPair(cut, { outbound: { proxy: { 'whois.nic.io': url } } })
  expect([(await get('/domain/lantern.io')).status, (await get('/domain/lantern.sh')).status]).toEqual([502, 200])
})

test('--samples does not go by the way out', async () => {
  const nowhere = await closedAddress()
  const config = { connectTo: { '*': nowhere }, outbound: { proxy: `http://${nowhere}` } }
  expect((await run(['lookup', 'shop.example', '--samples'], { config })).code).toBe(0)
})

test("IANA's reply through a proxy is refused if it stops inside a line", async () => {
  const { url } = await standIn('http', `${GRANTED.http}domain: IO\nwhois: whois.nic.i`)
  const { askIana } = nodePlatform(toSettings({ outbound: { proxy: url } }))
  await expect(askIana?.(TARGET, 'io', 5000)).rejects.toMatchObject({ cause: { outcome: 'reset' } })
})

describe('the configuration', () => {
  test.each([
    'socks4://gate:secret@a.example',
    'https://gate:secret@a.example',
    'http://gate:secret@a.example/path',
    'http://gate:secret#1@a.example',
    'http://gate:secret%@a.example',
    'socks5://gate:secret@a.example:0',
    `socks5://gate:${'secret'.repeat(50)}@a.example`,
  ])('refuses %s without quoting it', (proxy) => {
    expect(() => toSettings({ outbound: { proxy } })).toThrow(/outbound\.proxy: expected a socks5/)
    expect(() => toSettings({ outbound: { proxy: { '*': proxy } } })).toThrow(/^(?!.*secret)/)
  })

  test.each([
    ['SOCKS5://[::1]', { protocol: 'socks5', host: '::1', port: 1080 }],
    ['http://Egress_1/', { protocol: 'http', host: 'egress_1', port: 80 }],
  ])('reads %s', (proxy, expected) => {
    expect(toSettings({ outbound: { proxy } }).outbound?.proxy.get('*')).toMatchObject(expected)
  })
})
