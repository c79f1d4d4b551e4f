import dns from 'node:dns'
import { writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { toSettings } from '../../../src/config/settings.js'
import { addressesOf } from '../../../src/runtime/node/net/addresses.js'
import { hostResolver } from '../../../src/runtime/node/net/resolver.js'
import { nodePlatform } from '../../../src/runtime/node/platform.js'
import { runAlone, scratch } from '../../support/cli.js'
import { startDns } from '../../support/dns.js'
import { answering, HAS_IPV6, startBlackHole, startServer } from '../../support/sockets.js'
import { asker } from '../../support/transport.js'

const HERE = ['127.0.0.1']

function machine(hosts = '', resolvConf = 'search .', system?: () => Promise<string[]>) {
  const file = scratch({ hosts, resolvConf })
  const resolve = hostResolver({ hosts: file('hosts'), resolvConf: file('resolvConf') }, system)
  return { ...asker(undefined, { resolve }), resolve, file }
}

const server = () => startServer(answering('reply'))

// The system's resolver would send its queries off this machine.
beforeEach(() => {
  const lookup = dns.lookup
  vi.spyOn(dns, 'lookup').mockImplementation((host, ...rest) => {
    if (!/^[\d.:]+$/.test(host)) throw new Error(`dns.lookup was asked for ${host}`)
    return lookup(host, ...rest)
  })
  vi.spyOn(dns.promises, 'lookup').mockRejectedValue(new Error('not found'))
  vi.stubEnv('LOCALDOMAIN', undefined).stubEnv('RES_OPTIONS', undefined)
})

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

test('stalled names, referred or not, do not delay another', async () => {
  const { names } = await startDns((name) => (name === 'good.example' ? HERE : 'stall'))
  const { port } = await server()
  const { ask } = machine()
  let settled = 0
  const stalled = Array.from({ length: 60 }, (_, i) =>
    ask({ host: `stall${i}.example`, port, publicOnly: i % 2 === 0 }, 3000).finally(() => settled++),
  )
  await vi.waitFor(() => expect(new Set(names()).size).toBe(60), 2500)
  expect(await ask({ host: 'good.example', port })).toBe('reply')
  expect(settled).toBe(0)
  expect(new Set(await Promise.all(stalled))).toEqual(new Set(['timeout']))
})

test('a name that does not exist is unreachable', async () => {
  await startDns(() => undefined)
  expect(await machine().ask({ host: 'gone.example', port: 43 })).toBe('unreachable')
})

test('a lost query is sent again', async () => {
  const { names } = await startDns(() => (names().length > 1 ? HERE : 'stall'))
  expect(await machine().ask({ host: 'lossy.example', port: (await server()).port })).toBe('reply')
})

test('a stalled name does not keep the command running after its deadline', async () => {
  const { address, names } = await startDns(() => 'stall')
  const file = scratch({
    'dns.cjs': `const dns = require('node:dns')
      dns.setServers(['${address}'])
      dns.lookup = () => process.exit(9)`,
  })
  vi.stubEnv('NODE_OPTIONS', `--require ${file('dns.cjs')}`).stubEnv('LOCALDOMAIN', '')
  const config = { connectTo: { '*': 'stall.example' }, timeoutMs: 500, nativeRdap: 'never' }
  const { json } = await runAlone(['lookup', 'lantern.io'], { config })
  expect(json().errorCode).toBe(504)
  // Left running, the query would be sent again.
  expect(names()).toEqual(['stall.example'])
})

describe('the two families', () => {
  test('a stalled AAAA holds up neither a good A nor the search list', async () => {
    await startDns((name, type) => (type === 'AAAA' ? 'stall' : name === 'whois.b.example' ? HERE : undefined))
    const { ask } = machine('', 'search a.example b.example')
    expect(await ask({ host: 'whois', port: (await server()).port }, 2500)).toBe('reply')
  })

  test.runIf(HAS_IPV6)('a late AAAA is used when the A leads nowhere', async () => {
    await startDns((_, type) => (type === 'A' ? HERE : sleep(400, ['::1'])))
    const { port } = await startServer(answering('six'), '::1')
    expect(await machine().ask({ host: 'whois.example', port })).toBe('six')
  })

  test.runIf(HAS_IPV6)('a stalled A does not hold up a good AAAA', async () => {
    await startDns((_, type) => (type === 'A' ? 'stall' : ['::1']))
    const { port } = await startServer(answering('six'), '::1')
    expect(await machine().ask({ host: 'whois.example', port }, 2500)).toBe('six')
  })
})

describe("the machine's own names", () => {
  test('the hosts file and localhost need no DNS', async () => {
    const { queries } = await startDns(() => 'stall')
    const { port } = await server()
    const { ask } = machine('# 127.0.0.9 alias\n127.0.0.1\tWhois.Example alias # note\r\n')
    for (const host of ['whois.example', 'alias', 'localhost', 'a.localhost']) {
      expect(await ask({ host, port })).toBe('reply')
    }
    expect(await ask({ host: 'whois.example', port, publicOnly: true })).toBe('not-public')
    expect(queries).toEqual([])
  })

  test('a change to the hosts file is seen', async () => {
    await startDns(() => undefined)
    const { resolve, file } = machine('127.0.0.2 whois')
    expect(await addressesOf(resolve, 'whois', 5000)).toEqual(['127.0.0.2'])
    writeFileSync(file('hosts'), '127.0.0.33 whois')
    vi.setSystemTime(Date.now() + 6000)
    expect(await addressesOf(resolve, 'whois', 5000)).toEqual(['127.0.0.33'])
  })

  test.each([
    ['search a.test b.test', 'whois', ['whois.a.test', 'whois.b.test', 'whois']],
    ['search a.test\ndomain b.test', 'whois.ns', ['whois.ns', 'whois.ns.b.test']],
    ['search a.test\noptions edns0 ndots:5', 'whois.ns', ['whois.ns.a.test', 'whois.ns']],
    ['search a.test', 'whois.', ['whois']],
  ])('with %j, %s is searched for in order', async (resolvConf, host, order) => {
    const { names } = await startDns((name) => (name === order.at(-1) ? HERE : undefined))
    expect(await machine('', resolvConf).ask({ host, port: (await server()).port })).toBe('reply')
    expect(names()).toEqual(order)
  })

  test('the environment overrides the search list, and the first name found is taken', async () => {
    vi.stubEnv('LOCALDOMAIN', 'c.test d.test').stubEnv('RES_OPTIONS', 'ndots:2')
    const { names } = await startDns(() => HERE)
    expect(await addressesOf(machine('', 'search a.test').resolve, 'whois.ns', 5000)).toEqual(HERE)
    expect(names()).toEqual(['whois.ns.c.test'])
  })

  test('a referred name gets no search list, not even from the cache', async () => {
    await startDns((name) => (name === 'whois.ns.a.test' ? HERE : undefined))
    const { port } = await server()
    const { ask } = machine('', 'search a.test')
    expect(await ask({ host: 'whois.ns', port })).toBe('reply')
    expect(await ask({ host: 'whois.ns', port, publicOnly: true })).toBe('unreachable')
  })

  test("the system is asked for a local name that DNS lacks, but not for a referred or a registry's", async () => {
    await startDns(() => undefined)
    const { port } = await server()
    const { ask } = machine('', 'search .', async () => HERE)
    expect(await ask({ host: 'whois.local', port })).toBe('reply')
    expect(await ask({ host: 'whois', port })).toBe('reply')
    expect(await ask({ host: 'whois.local', port, publicOnly: true })).toBe('unreachable')
    if (process.platform === 'linux') expect(await ask({ host: 'whois.nic.example', port })).toBe('unreachable')
  })

  test('the system is not asked once the servers have been chosen', async () => {
    await startDns(() => undefined)
    expect(await machine().ask({ host: 'whois.local', port: 43 })).toBe('unreachable')
    expect(dns.promises.lookup).not.toHaveBeenCalled()
  })
})

describe('the cache', () => {
  test('concurrent lookups share a query, which outlives the first to give up, and later ones need none', async () => {
    const { names } = await startDns(() => sleep(400, HERE))
    const target = { host: 'whois.example', port: (await server()).port }
    const { ask } = machine()
    expect(await Promise.all([ask(target, 50), ask(target), ask(target)])).toEqual(['timeout', 'reply', 'reply'])
    expect(await ask(target)).toBe('reply')
    expect(names()).toEqual(['whois.example'])
  })

  test.each([0, 1])('an answer goes when its TTL of %i s is over', async (ttl) => {
    let address = '127.0.0.2'
    await startDns(() => [address], ttl)
    const { resolve } = machine()
    expect(await addressesOf(resolve, 'whois.example', 5000)).toEqual(['127.0.0.2'])
    address = '127.0.0.3'
    await sleep(ttl * 1100)
    expect(await addressesOf(resolve, 'whois.example', 5000)).toEqual(['127.0.0.3'])
  })
})

test('the guard connects only to the addresses that it passed', async () => {
  await startDns((name) => (name === 'mixed.example' ? ['127.0.0.1', '127.0.0.2'] : HERE))
  const inner = await startServer(answering('private'))
  await startServer(answering('public'), '127.0.0.2', inner.port)
  const { ask } = asker(undefined, { isPublic: (address) => address === '127.0.0.2' })
  expect(await ask({ host: 'mixed.example', port: inner.port, publicOnly: true })).toBe('public')
  expect(await ask({ host: 'inner.example', port: inner.port, publicOnly: true })).toBe('not-public')
  expect(inner.peers).toEqual([])
})

describe('a server with several addresses', () => {
  const twoAddresses = () => startDns(() => ['127.0.0.2', '127.0.0.3'])

  test('gets time for a slow handshake, though its other address refuses', async () => {
    await twoAddresses()
    const { port, wake } = await startBlackHole('127.0.0.2')
    const reply = machine().ask({ host: 'far.example', port })
    await sleep(600)
    wake()
    expect(await reply).toBe('distant')
  })

  test('is reached at the second when the first is a black hole, and the first attempt is closed', async () => {
    await twoAddresses()
    const { port } = await startBlackHole('127.0.0.2')
    await startServer(answering('second'), '127.0.0.3', port)
    const connecting = () => process.getActiveResourcesInfo().filter((kind) => kind === 'ConnectWrap')
    expect(await machine().ask({ host: 'far.example', port }, 2000)).toBe('second')
    await vi.waitFor(() => expect(connecting()).toEqual([]))
  })

  test('times out if all are black holes', async () => {
    await twoAddresses()
    const { port } = await startBlackHole('127.0.0.2')
    await startBlackHole('127.0.0.3', port)
    expect(await machine().ask({ host: 'far.example', port }, 600)).toBe('timeout')
  })
})

test("IANA's name is resolved in the same way, and its next address is tried", async () => {
  await startDns((name) => (name === 'iana.example' ? ['127.0.0.2', '127.0.0.3'] : 'stall'))
  const { port } = await startBlackHole('127.0.0.2')
  await startServer(answering('domain: IO\n'), '127.0.0.3', port)
  vi.stubEnv('LOCALDOMAIN', '')
  const { askIana } = nodePlatform(toSettings({}))
  expect(await askIana?.({ host: 'iana.example', port }, 'io', 3000)).toBe('domain: IO\n')
  await expect(askIana?.({ host: 'stall.example', port }, 'io', 200)).rejects.toThrow()
})
