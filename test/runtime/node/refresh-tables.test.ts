/** `refreshTables`, against a stand-in for IANA. */
import type { ServerResponse } from 'node:http'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import type { Config } from '../../../src/config/config.js'
import { toSettings } from '../../../src/config/settings.js'
import { createApp } from '../../../src/http/app.js'
import type { LogEntry } from '../../../src/platform/platform.js'
import { BOOTSTRAP_FILES } from '../../../src/routing/bootstrap.js'
import { BUILT_IN_SERVICES } from '../../../src/routing/services.js'
import type { BootstrapName } from '../../../src/routing/tables/bootstrap.js'
import { nodePlatform } from '../../../src/runtime/node/platform.js'
import { serve } from '../../support/cli.js'
import { startServer } from '../../support/sockets.js'
import { closedAddress } from '../../support/whois.js'
import { inProcess, startWeb } from './http-support.js'

const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE

type Reply = string | ((response: ServerResponse) => unknown)

/** The built-in file, with one more service for any `entries`. */
function edition(name: BootstrapName, entries: string[] = [], url = 'https://rdap.new.example/'): string {
  const { publication, services } = BUILT_IN_SERVICES.file(name)
  const all = entries.length > 0 ? [...services, [entries, [url]]] : services
  const withContacts = all.map((lists) => (name === 'object-tags' ? [['a@example.org'], ...lists] : lists))
  return JSON.stringify({ version: '1.0', publication, services: withContacts })
}

/** `replies` may be changed later. */
async function startIana(replies: Partial<Record<BootstrapName, Reply>> = {}) {
  const asked: string[] = []
  const { url } = await startWeb((request, response) => {
    const name = BOOTSTRAP_FILES.find((each) => request.url === `/rdap/${each}.json`) as BootstrapName
    asked.push(name)
    const reply = replies[name] ?? edition(name)
    if (typeof reply === 'string') response.end(reply)
    else reply(response)
  })
  const config: Config = {
    refreshTables: true,
    accessLog: false,
    connectTo: { '*': await closedAddress() },
    rdapConnectTo: { 'data.iana.org': url },
  }
  return { replies, asked, config }
}

function start(config: Config) {
  const settings = toSettings(config)
  const logs: LogEntry[] = []
  const output = new PassThrough().setEncoding('utf8').on('data', (text: string) => {
    for (const line of text.trim().split('\n')) logs.push(JSON.parse(line))
  })
  const platform = nodePlatform(settings, output)
  onTestFinished(() => platform.close())
  const app = createApp(settings, platform)
  return {
    platform,
    logs,
    get: (path: string) => app.request(path),
    locationOf: async (path: string) => (await app.request(path)).headers.get('location'),
    // `vi.waitFor` would move a fake clock on.
    async logged(count: number) {
      for (let tries = 0; tries < 1000 && logs.length < count; tries++) await sleep(10)
      expect(logs).toHaveLength(count)
    },
  }
}

function fakeTimeouts() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
}

/** Real time, also under fake timers. */
const pause = () => sleep(200)

test('a new TLD and a new AS number are redirected and published, and the built-in files serve until then', async () => {
  const held: ServerResponse[] = []
  const iana = await startIana({
    dns: (response) => held.push(response),
    asn: edition('asn', ['3000000']),
  })
  const { get, locationOf, logged } = start(iana.config)
  const published = async () => (await (await get('/bootstrap/dns.json')).json()).services
  await logged(4)
  expect(await locationOf('/autnum/3000000')).toBe('https://rdap.new.example/autnum/3000000')
  expect(await locationOf('/domain/x.com')).toContain('verisign')
  expect(await locationOf('/domain/x.newtld')).toBeNull()
  expect((await published()).flat(2)).not.toContain('newtld')

  await vi.waitFor(() => held[0].end(edition('dns', ['newtld'])))
  await vi.waitFor(async () => expect(await published()).toContainEqual([['newtld'], ['https://rdap.new.example/']]))
  expect(await locationOf('/domain/x.newtld')).toBe('https://rdap.new.example/domain/x.newtld')
  expect(await locationOf('/autnum/3000000')).toBe('https://rdap.new.example/autnum/3000000')
})

test('the built server redirects a new TLD, and stops cleanly', async () => {
  const { get, child, exited } = await serve((await startIana({ dns: edition('dns', ['newtld']) })).config)
  await vi.waitFor(async () => expect((await get('/bootstrap/dns.json')).text).toContain('"newtld"'), 10_000)
  expect((await get('/domain/x.newtld')).headers.get('location')).toBe('https://rdap.new.example/domain/x.newtld')
  child.kill('SIGTERM')
  expect(await exited).toBe(0)
})

test('bad files change nothing, and none of their text is logged', async () => {
  const iana = await startIana({
    dns: edition('dns', ['newtld'], 'https://secret.internal/'),
    ipv4: '<p>secret',
    ipv6: (response) => response.writeHead(302, { Location: '/secret' }).end(edition('ipv6')),
    asn: (response) => response.write(edition('asn'), () => response.destroy()),
    'object-tags': JSON.stringify({ ...JSON.parse(edition('object-tags')), publication: 'secret' }),
  })
  const { platform, logs, logged } = start(iana.config)
  await logged(5)
  expect(platform.services?.()).toBe(BUILT_IN_SERVICES)
  expect(logs.map(({ level, event, table, reason }) => `${level} ${event}: ${table}, ${reason}`).sort()).toEqual([
    'warn table not refreshed: asn, the download failed (reset)',
    'warn table not refreshed: dns, a URL is not a plain public one',
    'warn table not refreshed: ipv4, it is not a bootstrap file',
    'warn table not refreshed: ipv6, the server answered with status 302',
    'warn table not refreshed: object-tags, its date is malformed',
  ])
  expect(JSON.stringify(logs)).not.toContain('secret')
})

test('each file is loaded daily, and sooner after a failure, which leaves the last good one', async () => {
  const first = JSON.stringify({ ...JSON.parse(edition('dns', ['first'])), publication: new Date().toISOString() })
  const iana = await startIana({ dns: first })
  fakeTimeouts()
  const { platform, logs, logged } = start(iana.config)
  const zones = () => ['first', 'second'].filter((tld) => platform.services?.().forZone(tld))
  async function expectAfter(ms: number, names: readonly string[]) {
    const count = logs.length
    iana.asked.length = 0
    vi.advanceTimersByTime(ms - 1)
    await pause()
    expect(iana.asked).toEqual([])
    vi.advanceTimersByTime(1)
    await logged(count + names.length)
    expect(iana.asked.toSorted()).toEqual(names.toSorted())
  }
  await logged(5)

  // It has the built-in file's date, which is now too old.
  iana.replies.dns = edition('dns', ['second'])
  await expectAfter(DAY, BOOTSTRAP_FILES)
  for (const minutes of [1, 2, 4, 8, 16, 32, 64, 128, 256, 360]) await expectAfter(minutes * MINUTE, ['dns'])
  expect(zones()).toEqual(['first'])

  iana.replies.dns = first.replace('"first"', '"second"')
  await expectAfter(360 * MINUTE, ['dns'])
  expect(zones()).toEqual(['second'])

  const count = logs.length
  await platform.close()
  vi.advanceTimersByTime(2 * DAY)
  await pause()
  expect(logs).toHaveLength(count)
})

test('the proxy applies', async () => {
  const iana = await startIana()
  const proxy = await startServer((socket) => socket.on('data', () => socket.end('HTTP/1.1 502 No\r\n\r\n')))
  const { logged } = start({
    ...iana.config,
    outbound: { proxy: { 'data.iana.org': `http://127.0.0.1:${proxy.port}` } },
  })
  await logged(5)
  expect([proxy.peers.length, iana.asked]).toEqual([5, []])
})

test('nothing is requested by default, nor where connectTo allows no way to IANA', async () => {
  // Any request would come to this proxy.
  const proxy = await startServer(() => {})
  const config = { ...(await startIana()).config, outbound: { proxy: `http://127.0.0.1:${proxy.port}` } }
  start({ ...config, refreshTables: undefined })
  const { logs, logged } = start({ ...config, rdapConnectTo: undefined })
  await logged(5)
  await pause()
  expect([logs[0].reason, proxy.peers]).toEqual(['connectTo allows no way to IANA', []])
})

test('neither the timers nor, after close, a download keep a process alive', async () => {
  const idle = await startIana({ asn: 'broken' })
  await inProcess('', idle.config)
  const busy = await startIana({ dns: (response) => response.write('{') })
  const script = `const first = platform.services()
    while (platform.services() === first) await new Promise((resolve) => setTimeout(resolve, 200))
    await platform.close()`
  await inProcess(script, busy.config)
  expect([idle.asked.length, busy.asked.includes('dns')]).toEqual([5, true])
})

test('the longest entry of a refreshed file wins', async () => {
  const iana = await startIana({ dns: edition('dns', ['own.dev', 'own.de']) })
  const { locationOf, logged } = start(iana.config)
  await logged(5)
  for (const name of ['shop.own.dev', 'shop.own.de'])
    expect(await locationOf(`/domain/${name}`)).toBe(`https://rdap.new.example/domain/${name}`)
  expect(await locationOf('/domain/shop.grown.dev')).toContain('registry.google')
})
