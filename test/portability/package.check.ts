/** The tarball, installed and run on each runtime. */
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { basename, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { beforeAll, describe, expect, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { startWeb } from '../runtime/node/http-support.js'
import { startDns } from '../support/dns.js'
import { client, PLAIN } from '../support/gateway.js'
import { install, PATIENCE_MS, pack } from '../support/package.js'
import { rdapDomain, sending, startRdap } from '../support/rdap-server.js'
import { startRedis } from '../support/redis.js'
import { found, icann, nameIn } from '../support/replies.js'
import { SAMPLES } from '../support/samples.js'
import { type Answer, closedAddress, startWhois } from '../support/whois.js'
import { authority } from './authority.js'
import { type Launch, launch, RUNTIMES } from './runtimes.js'

const COMMAND = 'node_modules/whois2rdap/dist/cli.js'
const LIBRARY = `import { readFileSync } from 'node:fs'
import { createGateway, lookup, lookupAll, translate } from 'whois2rdap'
const config = JSON.parse(process.env.WHOIS2RDAP_CONFIG)
const print = (value) => console.log(JSON.stringify(value))
const announce = (port) => print({ url: 'http://127.0.0.1:' + port })
`

/** A holder's name in each encoding that a built-in registry has, or that a reply is known by. */
const ENCODED = [
  ['big5', 'a4a4a4e5', '中文'],
  ['euc-kr', 'c7d1b1db', '한글'],
  ['iso-2022-jp', '1b2442467c4b5c1b2842', '日本'],
  ['iso-8859-1', '4dfc9c', 'Müœ'],
  ['iso-8859-9', 'def0fd', 'Şğı'],
  ['windows-1251', 'c8e2e0ed', 'Иван'],
]

/** A record by itself, so that only a reset shows that something is missing. */
const CUT = icann('lantern.io').split('>>>')[0]

const registry: Answer = (query, socket) => {
  const name = nameIn(query)
  if (name === 'free.io') return 'Domain not found.\r\n'
  if (name === 'unclosed.io') return CUT.replace('lantern', 'unclosed')
  if (!name.startsWith('reset')) return found(query, socket)
  const reset = () => socket.resetAndDestroy()
  return void socket.write(CUT.replace('lantern.io', name), name === 'reset.io' ? reset : () => setTimeout(reset, 50))
}

let project: string

beforeAll(() => {
  project = install(pack('.'))
}, PATIENCE_MS)

async function withRegistry(more: Config = {}): Promise<Config> {
  const { port } = await startWhois(registry)
  return { ...PLAIN, connectTo: { '*': `127.0.0.1:${port}` }, ...more }
}

async function statusFrom(localAddress: string, url: string) {
  const [response] = await once(request(url, { localAddress }).end(), 'response')
  return response.resume().statusCode
}

describe.each(RUNTIMES)('on $name', ({ command, serving }) => {
  const start = (args: string[], options: Launch) => launch(project, [...command, COMMAND, ...args], options)

  async function run(args: string[], options: Partial<Launch> = {}) {
    const { code, stdout, stderr } = await start(args, { config: await withRegistry(), ...options }).ended
    expect(stderr).toBe('')
    return { code, stdout }
  }

  function startProgram(code: string, options: Launch) {
    writeFileSync(join(project, 'program.js'), LIBRARY + code)
    return launch(project, [...command, 'program.js'], options)
  }

  /** The values that a program prints. It must end by itself. */
  async function printedBy(code: string, options: Launch) {
    const { code: exitCode, stdout, stderr } = await startProgram(code, options).ended
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' })
    return JSON.parse(`[${stdout.trim().replaceAll('\n', ',')}]`)
  }

  async function expectServing(url: string) {
    const get = client(url)
    expect((await get('/domain/lantern.io')).body.links[0].href).toBe(`${url}/domain/lantern.io`)
    expect((await get('/domain/free.io')).status).toBe(404)
    expect((await get('/')).text).toContain('<title>whois2rdap</title>')
    expect((await get('/metrics')).text).toContain('whois2rdap_requests_total{route="domain",status="404"} 1')
    expect(await statusFrom('127.0.0.1', `${url}/help`), 'the fifth request of a client').toBe(429)
    expect(await statusFrom('127.0.0.2', `${url}/help`), "another client's first").toBe(200)
  }

  test('the bare command looks names up, in colour if asked', async () => {
    const { code, stdout } = await run(['lantern.io', 'free.io'], { env: { FORCE_COLOR: '1' } })
    expect(code).toBe(1)
    for (const text of ['2030-04-05', 'not registered', '\x1b[']) expect(stdout).toContain(text)
  })

  test('report reads a UTF-16 list, and gives the exit code', async () => {
    const input = Buffer.from('\ufeffshop.example\nlantern.io\nfree.example\n', 'utf16le')
    const { code, stdout } = await run(['report', '--file', '-', '--samples'], { input })
    expect(stdout).toMatch(/^DOMAINS CRITICAL: free.example is not registered \(1 critical, 2 ok\)/)
    expect(code).toBe(2)
  })

  test('translate and check read saved replies', async () => {
    const translated = await run(['translate', 'lantern.io'], { input: icann('lantern.io') })
    expect([translated.code, JSON.parse(translated.stdout).handle]).toEqual([0, 'D1001-EX'])
    const folder = 'node_modules/whois2rdap/samples/whois.nic.test'
    const checked = await run(['check', folder, '--config', `${folder}/config.json`])
    expect(checked).toEqual({ code: 0, stdout: expect.stringContaining('verda-stelo.test') })
  })

  test('serve answers, limits each client, and stops on SIGTERM', async () => {
    const server = start(['serve', '--port', '0'], { config: await withRegistry({ rateLimit: { requests: 4 } }) })
    await expectServing(await server.listening())
    server.child.kill('SIGTERM')
    expect(await server.ended).toMatchObject({ code: 0, stdout: expect.stringContaining('stopping'), stderr: '' })
  })

  test("createGateway answers and limits each client, in the runtime's own server", async () => {
    const config = await withRegistry({ rateLimit: { requests: 4 } })
    await expectServing(await startProgram(`const gateway = createGateway(config)\n${serving}`, { config }).listening())
  })

  test('lookup and lookupAll answer, and a reset in mid-reply is a 502', async () => {
    const code = `for (const name of ['lantern', 'unclosed', 'reset', 'reset-later'])
        print((await lookup(name + '.io', { config })).status)
      for await (const { domain, daysLeft } of lookupAll(['www.bücher.io'], { config })) print([domain, typeof daysLeft])`
    const printed = await printedBy(code, { config: await withRegistry() })
    expect(printed).toEqual([200, 200, 502, 502, ['xn--bcher-kva.io', 'number']])
  })

  test("lookup finds a new TLD's server through IANA and DNS, and connects from the local address", async () => {
    const dns = await startDns((name) => (name === 'whois.lantern.test' ? ['127.0.0.1'] : undefined))
    const iana = await startWhois(() => 'domain: NEWTLD\nstatus: ACTIVE\nwhois: whois.nic.newtld\n')
    const { port } = await startWhois((name, socket) => socket.remoteAddress === '127.0.0.5' && icann(name))
    const config: Config = {
      ...PLAIN,
      connectTo: {
        '*': iana.address,
        'whois.nic.newtld': `whois.lantern.test:${port}`,
        'whois.nic.io': `nowhere.test:${port}`,
      },
      outbound: { localAddress: { 'whois.nic.newtld': '127.0.0.5' } },
    }
    const code = `import dns from 'node:dns'
      dns.setServers(['${dns.address}'])
      for (const name of ['lantern.newtld', 'lantern.io']) print((await lookup(name, { config })).status)`
    expect(await printedBy(code, { config })).toEqual([200, 502])
  })

  test('two processes share a cache through Redis', async () => {
    const [redis, whois] = await Promise.all([startRedis(), startWhois(found)])
    const config = { ...PLAIN, cache: true, redis: redis.url, connectTo: { '*': whois.address } }
    const ask = () => printedBy("print((await lookup('lantern.io', { config })).status)", { config })
    expect([await ask(), await ask(), whois.queries]).toEqual([[200], [200], ['lantern.io']])
  })

  test('lookup fetches from an RDAP service, and refuses a cut answer and a wrong certificate', async () => {
    const zipped = (name: string) =>
      sending(200, gzipSync(JSON.stringify(rdapDomain(name))), { 'Content-Encoding': 'gzip' })
    const rdap = await startRdap((path, response) => {
      const name = basename(path)
      if (name === 'free.dev') return sending(404, '{"errorCode":404}')(path, response)
      if (name !== 'cut.dev') return zipped(name)(path, response)
      return void response.write(JSON.stringify(rdapDomain(name)), () => response.socket?.resetAndDestroy())
    })
    const trusted = authority()
    const secure = async (tls: Parameters<typeof startWeb>[1]) => {
      const { port } = await startWeb(({ url = '' }, response) => zipped(basename(url))(url, response), tls)
      return `https://localhost:${port}`
    }
    const config = await withRegistry({
      nativeRdap: 'fallback',
      rdapServers: {
        app: 'https://right.example/',
        page: 'https://unknown.example/',
        day: 'https://misnamed.example/',
      },
      rdapConnectTo: {
        '*': rdap.url,
        'right.example': await secure(trusted.issue('localhost')),
        'unknown.example': await secure(authority().issue('localhost')),
        'misnamed.example': await secure(trusted.issue('other.example')),
      },
    })
    const code = `for (const name of ['lantern.dev', 'free.dev', 'cut.dev', 'lantern.app', 'lantern.page', 'lantern.day'])
      print((await lookup(name, { config })).status)`
    const printed = await printedBy(code, { config, env: { NODE_EXTRA_CA_CERTS: trusted.file } })
    expect(printed).toEqual([200, 404, 502, 200, 502, 502])
  })

  test('translate gives every sample the RDAP beside it, and reads legacy encodings', async () => {
    const [before, after] = icann('lantern.io').split('Mirela Quintavel')
    const encoded = ENCODED.map(([encoding, hex]) => ({
      query: 'lantern.io',
      server: 'whois.lantern.example',
      reply: Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]),
      config: { registries: [{ servers: ['whois.lantern.example'], encoding }] },
    }))
    const cases = [...SAMPLES, ...encoded].map((sample) => ({ ...sample, reply: sample.reply.toString('base64') }))
    writeFileSync(join(project, 'cases.json'), JSON.stringify(cases))
    const code = `const receivedAt = new Date('2026-03-01T10:00:00Z')
      for (const { query, reply, server, config } of JSON.parse(readFileSync('cases.json', 'utf8'))) {
        Object.assign(config, { baseUrl: 'https://rdap.example', nativeRdap: 'never', privacy: 'as-published' })
        print(translate(query, Uint8Array.from(atob(reply), (c) => c.charCodeAt(0)), { server, config, receivedAt }).body)
      }`
    const bodies = await printedBy(code, { config: { connectTo: { '*': await closedAddress() } } })
    for (const { name, expected } of SAMPLES)
      expect.soft(bodies.shift(), name).toEqual(JSON.parse(readFileSync(expected, 'utf8')))
    for (const [encoding, , text] of ENCODED)
      expect.soft(JSON.stringify(bodies.shift()), encoding).toContain(`"${text}"`)
  })
})
