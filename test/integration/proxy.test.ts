/** The way out, through Debian's microsocks and tinyproxy. Each is only ever told to connect to loopback. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { certificate, fetcher, fetchInProcess, startWeb } from '../runtime/node/http-support.js'
import { scratch, serve } from '../support/cli.js'
import { startDns } from '../support/dns.js'
import { PLAIN, startPair } from '../support/gateway.js'
import { found, icann } from '../support/replies.js'
import { answering, HAS_IPV6, startBlackHole, startServer } from '../support/sockets.js'
import { asker } from '../support/transport.js'
import { closedAddress, startWhois } from '../support/whois.js'

/** The proxies connect from this address, which shows a server that they were used. */
const EXIT = '127.0.0.7'
const PASSWORD = 'tallow-42'

const freePort = async () => Number((await closedAddress()).split(':')[1])

async function launch(port: number, command: string, ...args: string[]) {
  const child = spawn(command, args, { stdio: 'ignore' })
  onTestFinished(() => void child.kill('SIGKILL'))
  await once(child, 'spawn')
  await vi.waitFor(async () => {
    const socket = connect(port, '127.0.0.1')
    await once(socket, 'connect')
    socket.destroy()
  }, 10_000)
}

async function startProxy(scheme: string, { isBound = true } = {}) {
  const port = await freePort()
  if (scheme === 'http') {
    const lines = [`Port ${port}`, 'Listen 127.0.0.1', `BasicAuth gate ${PASSWORD}`, isBound ? `Bind ${EXIT}` : '']
    await launch(port, 'tinyproxy', '-d', '-c', scratch({ conf: `${lines.join('\n')}\n` })('conf'))
  } else {
    const bind = isBound ? ['-b', EXIT] : []
    await launch(port, 'microsocks', '-i', '127.0.0.1', '-p', `${port}`, '-u', 'gate', '-P', PASSWORD, ...bind)
  }
  return `${scheme}://gate:${PASSWORD}@127.0.0.1:${port}`
}

describe.each(['socks5', 'socks5h', 'http'])('through %s', (scheme) => {
  test('a lookup is answered, and a host that is left out goes direct', async () => {
    const proxy = { '*': await startProxy(scheme), 'whois.nic.sh': false as const }
    const peers: unknown[] = []
    const { get } = await startPair((query, socket) => peers.push(socket.remoteAddress) && found(query), {
      outbound: { proxy },
    })
    expect((await get('/domain/lantern.io')).body.ldhName).toBe('lantern.io')
    expect((await get('/domain/lantern.sh')).body.ldhName).toBe('lantern.sh')
    expect(peers).toEqual([EXIT, '127.0.0.1'])
  })

  test('IANA is asked through it too', async () => {
    const outbound = { proxy: { 'whois.iana.org': await startProxy(scheme) } }
    const iana = await startServer(answering('domain: NEWZONE\nwhois: whois.nic.newzone\n'))
    const { get } = await startPair(found, { outbound, connectTo: { 'whois.iana.org': `127.0.0.1:${iana.port}` } })
    expect((await get('/domain/lantern.newzone')).status).toBe(200)
    expect(iana.peers).toEqual([EXIT])
  })

  test('a long reply arrives whole', async () => {
    const reply = Array.from({ length: 100_000 }, (_, i) => i).join('\n')
    const { port } = await startServer(answering(reply))
    expect(await asker({ proxy: await startProxy(scheme) }).ask({ host: 'localhost', port })).toBe(reply)
  })

  test.runIf(HAS_IPV6)('an IPv6 address is reached', async () => {
    const { port } = await startServer(answering('six'), '::1')
    const proxy = await startProxy(scheme, { isBound: false })
    expect(await asker({ proxy }).ask({ host: '::1', port })).toBe('six')
  })

  test('a reply that a reset cuts short is not taken as whole', async () => {
    // It stops after a whole line, where a registrar's may end.
    const part = icann('lantern.io').replace(/>>>.*/s, '')
    const { get } = await startPair(
      (_, socket) => void socket.write(part, () => setTimeout(() => socket.resetAndDestroy(), 100)),
      { outbound: { proxy: await startProxy(scheme) } },
    )
    expect((await get('/domain/lantern.io')).body.title).toBe('Reply cut short')
  })

  test('a server that refuses is unreachable, and a black hole times out', async () => {
    const { ask, logs } = asker({ proxy: await startProxy(scheme) })
    expect(await ask({ host: '127.0.0.1', port: await freePort() })).toBe('unreachable')
    expect(await ask({ host: '127.0.0.2', port: (await startBlackHole('127.0.0.2')).port }, 1000)).toBe('timeout')
    expect(logs).toEqual([])
  })

  test('a referral goes to the checked address, and never to a private one', async () => {
    await startDns((name) => (name === 'mixed.example' ? ['127.0.0.1', '127.0.0.2'] : ['127.0.0.1']))
    const inner = await startServer(answering('private'))
    const outer = await startServer(answering('public'), '127.0.0.2', inner.port)
    const { ask } = asker({ proxy: await startProxy(scheme) }, { isPublic: (address) => address === '127.0.0.2' })
    for (const host of ['localhost', '127.0.0.1']) {
      expect(await ask({ host, port: inner.port, publicOnly: true })).toBe('not-public')
    }
    // Only now, since a proxy that was given this name would ask the system's resolver.
    expect(await ask({ host: 'mixed.example', port: inner.port, publicOnly: true })).toBe('public')
    expect([inner.peers, outer.peers]).toEqual([[], [EXIT]])
  })

  test('HTTP keeps its tunnel for the next request, and a host that is left out goes direct', async () => {
    const body = 'a'.repeat(500_000)
    const { url, peers } = await startWeb((_, response) => response.end(body))
    const { get } = fetcher({ proxy: { '*': await startProxy(scheme), 'direct.example': false } })
    for (const server of ['rdap.example', 'direct.example', 'rdap.example']) {
      expect(await get(url, { server })).toBe(`200 ${body}`)
    }
    expect(peers).toEqual([EXIT, '127.0.0.1'])
  })

  test("HTTPS checks the server's certificate, and an idle tunnel does not keep a process alive", async () => {
    const tls = certificate('IP:127.0.0.1')
    const good = await startWeb((_, response) => response.end('hello'), tls)
    const untrusted = await startWeb((_, response) => response.end('hello'), certificate('IP:127.0.0.1'))
    const config = { outbound: { proxy: await startProxy(scheme) } }
    const results = await fetchInProcess([good.url, good.url, untrusted.url], config, { NODE_EXTRA_CA_CERTS: tls.file })
    expect(results).toEqual(['200 hello', '200 hello', 'bad-tls'])
    expect(good.peers).toEqual([EXIT])
  })

  test('HTTP tells a cut body, a refusal and a private address', async () => {
    const { url, peers } = await startWeb((_, response) => response.write('part', () => response.destroy()))
    const { get } = fetcher({ proxy: await startProxy(scheme) })
    expect(await get(url)).toBe('reset')
    expect(await get(`http://${await closedAddress()}`)).toBe('unreachable')
    expect(await get(url, { publicOnly: true })).toBe('not-public')
    expect(peers).toEqual([EXIT])
  })

  test('a wrong password is our fault, is logged without it, and does not lead to a direct connection', async () => {
    const whois = await startWhois(found)
    const proxy = (await startProxy(scheme)).replace(PASSWORD, 'wrong-secret')
    const { get, output } = await serve({ ...PLAIN, connectTo: { '*': whois.address }, outbound: { proxy } })
    const { status, body, text } = await get('/domain/lantern.io')
    expect([status, body.title]).toEqual([502, 'Outbound route failed'])
    await vi.waitFor(() => expect(output.stdout).toContain('"event":"outbound failed"'))
    expect(text + output.stdout + output.stderr).not.toMatch(/wrong-secret|Z2F0ZTp3/)
    expect(whois.mostOpen).toBe(0)
  })
})
