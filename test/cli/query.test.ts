import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { run, runAlone } from '../support/cli.js'
import { record, sending, startRdap } from '../support/rdap-server.js'
import { CONTACTS, found, icann, inDays, inetnum, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'
import { type Answer, closedAddress, startWhois } from '../support/whois.js'

beforeEach(() => void vi.stubEnv('FORCE_COLOR', undefined))
afterEach(() => void vi.unstubAllEnvs())

/** Every WHOIS host is the one stand-in. */
async function ask(args: string[], answer: Answer = found, config: object = {}, execute = run) {
  const whois = await startWhois(answer)
  return { whois, ...(await execute(args, { config: { connectTo: { '*': whois.address }, ...config } })) }
}

const sample = (path: string) => () => readFileSync(`samples/${path}.txt`)
const unwrapped = (text: string) => text.replace(/\s+/g, ' ')
const lf = (text: string) => text.replaceAll('\r\n', '\n')

describe('text', () => {
  test('gives a domain in a screen, the expiry and the registrar first', async () => {
    const expiry = inDays(100.5)
    const { code, stdout, stderr } = await ask(['https://www.lantern.io/'], () => icann('lantern.io', { expiry }))
    const lines = stdout.trimEnd().split('\n')
    expect([code, stderr]).toEqual([0, ''])
    expect(lines.slice(0, 3)).toEqual([
      'lantern.io  registered',
      `  Expires       ${expiry.slice(0, 10)} (100 days left)`,
      '  Registrar     Harbour Names Inc. (IANA ID 9999)',
    ])
    expect(stdout).toContain('Registrant    Mirela Quintavel, Lantern Works Ltd (C7781-EX)')
    expect(lines.length).toBeLessThanOrEqual(24)
    expect(lines.filter((line) => line.length > 80)).toEqual([])
  })

  test.each([
    ['(less than a day left)', inDays(0.5)],
    ['(passed less than a day ago)', inDays(-0.5)],
    ['(passed 3 days ago)', inDays(-3.5)],
    ['Expires       2040-01-01 (', '2040-01-01T00:30:00+09:00'],
    ['Expires       The answer was incomplete', ''],
  ])('shows an expiry as %j', async (text, expiry) => {
    expect((await ask(['lantern.io'], () => icann('lantern.io', { expiry }))).stdout).toContain(text)
  })

  test('shows both forms of an IDN, and says that .de publishes no expiry', async () => {
    const reply = sample('whois.denic.de/domain_xn--grnspecht-tpferei-9zb8h.de')
    const { stdout } = await ask(['grünspecht-töpferei.de'], reply)
    expect(stdout.split('\n').slice(0, 2)).toEqual([
      'grünspecht-töpferei.de (xn--grnspecht-tpferei-9zb8h.de)  registered',
      '  Expires       The registry publishes no expiry date.',
    ])
  })

  test.each([
    ['shop.test', 0, 'shop.test  registered', 'rdap.nic.test (RDAP)'],
    ['free.example', 1, 'free.example  not registered', 'whois.nic.example has no such object'],
    ['reserved.example', 1, 'reserved.example  reserved', 'not free either'],
    ['domain/www.shop.example', 1, 'www.shop.example  not registered', 'which may well be registered'],
    ['nameserver/ns1.shop.example', 0, 'ns1.shop.example  name server', '192.0.2.53'],
    ['NOC1-EXAMPLE', 0, 'NOC1-EXAMPLE  entity', 'noc@networks.example'],
    ['ZZ1-EXAMPLE', 1, 'ZZ1-EXAMPLE  not found', 'no such object'],
    ['192.0.2.7', 0, '192.0.2.0/24  network', 'Abuse abuse@networks.example'],
    ['AS64496', 0, 'AS64496  AS number', 'EXAMPLE-AS'],
    ['domains?name=sh*.example', 0, 'domains?name=sh*.example  1 match', 'shop.example, expires 2031-04-05'],
    ['10.1.2.3', 0, '10.1.2.3  reserved', 'Private use (RFC 1918)'],
  ])('shows %s', async (query, code, title, text) => {
    const result = await run([query, '--samples'])
    expect([result.code, result.stdout.split('\n')[0], result.stderr]).toEqual([code, title, ''])
    expect(unwrapped(result.stdout)).toContain(text)
  })

  test("does not repeat a registry's word that a name is available", async () => {
    const reply = sample('whois.nic.it/domain_nome-ancora-libero.it')
    const { stdout, stderr } = await ask(['nome-ancora-libero.it'], reply)
    expect(`${reply()}`).toMatch(/available/i)
    expect(stdout).toContain('not registered')
    expect(stdout + stderr).not.toMatch(/available/i)
  })

  test('counts what it leaves out', async () => {
    const servers = Array.from({ length: 8 }, (_, index) => `Name Server: ns${index}.many.example\n`).join('')
    const extra = `Tech Fax: +44.2079460999\n${servers}Lantern Colour: amber\nLantern Wick: long\n`
    const { stdout } = await ask(['lantern.io'], () => icann('lantern.io', { extra }))
    expect(unwrapped(stdout)).toContain(
      'Not shown 1 date, 4 name servers, 1 contact detail, 2 other lines, 1 legal notice: see --format json',
    )
  })

  test("warns of a registrar's earlier expiry, and of a registrar that failed", async () => {
    const withRegistrar = (reply: string): Answer => {
      const replies = [icann('lantern.com', { contacts: '', referral: 'whois.harbour.example' }), reply]
      return () => replies.shift()
    }
    const earlier = icann('lantern.com', { expiry: '2029-04-05T06:07:08Z' }).replace(
      'Registry Expiry Date',
      'Registrar Registration Expiration Date',
    )
    expect(unwrapped((await ask(['lantern.com'], withRegistrar(earlier))).stdout)).toContain(
      'Warning The registrar gives an earlier expiry than the registry: 2029-04-05.',
    )
    expect(unwrapped((await ask(['lantern.com'], withRegistrar(THROTTLED))).stdout)).toContain(
      "Warning The registrar's contacts are missing",
    )
  })

  test('tells an error in one sentence on standard error', async () => {
    expect(await ask(['lantern.io'], () => 'The quick brown fox.\r\n', { nativeRdap: 'never' })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(
        /^whois2rdap: lantern\.io: whois\.nic\.io sent a reply that was not understood\..*\n$/,
      ),
    })
  })

  test('applies the privacy policy', async () => {
    const { stdout } = await ask(['lantern.io'], found, { privacy: 'remove' })
    expect(stdout).toContain('details withheld')
    expect(stdout).not.toMatch(/Mirela|Tallow|Osric/i)
  })

  test('has colour in a pipe only with FORCE_COLOR', async () => {
    expect((await ask(['lantern.io'])).stdout).not.toContain('\x1b')
    vi.stubEnv('FORCE_COLOR', '1')
    expect((await ask(['lantern.io'])).stdout).toContain('\x1b[32mregistered')
  })
})

test.each(['text', 'json', 'whois'])("--format %s prints none of a registry's terminal codes", async (format) => {
  const codes = '\x1b[2J\u009b2J\u202e\u200f\x07\r'
  const answer: Answer = (query) =>
    query.includes('lantern')
      ? icann('lantern.io', { contacts: CONTACTS.replace('Mirela', `Mirela${codes}x`) })
      : `WHOIS LIMIT EXCEEDED ${codes}x\r\n`
  const { stdout, stderr } = await ask(['lantern.io', 'other.it', '--format', format], answer, { nativeRdap: 'never' })
  expect(stdout).toContain('Mirela')
  expect(stderr).toContain('other.it')
  expect(stdout + stderr).not.toMatch(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/u)
})

describe('several queries', () => {
  const answer: Answer = (query) =>
    query.includes('slow') ? sleep(300, found(query)) : query.includes('free') ? NOT_FOUND : found(query)

  test.each([
    [['slow.io', 'quick.io'], 0],
    [['slow.io', 'free.io', 'quick.io'], 1],
    [['slow.io', 'not a name', 'free.io'], 2],
  ])('%j come in order, and exit with the worst', async (queries, code) => {
    const result = await ask(queries, answer)
    expect(result.code).toBe(code)
    expect(result.stdout.match(/^\S+/gm)).toEqual(queries.filter((query) => query.endsWith('.io')))
  })

  test('--format json gives a document for each, an error too', async () => {
    const { stdout, stderr } = await ask(['slow.io', 'not a name', 'free.io', '--format', 'json'], answer)
    const documents = stdout.split(/(?<=^})\n(?={)/m).map((text) => JSON.parse(text))
    expect(documents.map(({ ldhName, errorCode }) => ldhName ?? errorCode)).toEqual(['slow.io', 400, 404])
    expect(stderr).toMatch(/^whois2rdap: not a name: .*\n$/)
  })

  test.each([
    ['come later than the deadline', 2, { perSecond: 0.3, burst: 1 }],
    ['are more than its queue holds', 20, { perSecond: 20, burst: 1, queue: 5, connections: 2 }],
  ])("are all answered where the registry's turns %s", async (_, length, limits) => {
    const names = Array.from({ length }, (_, index) => `name${index}.jp`)
    const config = { timeoutMs: 2500, pacing: { '*': limits } }
    const { code, stdout, stderr } = await ask(names, () => 'No match!!\r\n', config)
    expect([code, stderr]).toEqual([1, ''])
    expect(stdout.match(/^\S+(?= {2}not registered)/gm)).toEqual(names)
  })
})

describe("the registry's own RDAP service", () => {
  async function withRdap(args: string[], answer: Answer, config = {}, handler = record) {
    const rdap = await startRdap(handler)
    return { rdap, ...(await ask(args, answer, { rdapConnectTo: { '*': rdap.url }, ...config })) }
  }

  test('is fetched from, where lookup would print its URL', async () => {
    const { code, json } = await withRdap(['lantern.dev', '--format', 'json'], found)
    expect([code, json().handle]).toEqual([0, 'D77-LANTERN'])
  })

  test.each([
    ['a record', icann('lantern.com'), 0],
    ['a reply that is not understood', 'The quick brown fox.\r\n', 2],
  ])('is not asked for --format whois where WHOIS sends %s, even if it is preferred', async (_, reply, code) => {
    const result = await withRdap(['lantern.com', '--format', 'whois'], () => reply, { nativeRdap: 'prefer' })
    expect([result.code, result.stdout, result.rdap.paths]).toEqual([code, lf(reply), []])
  })

  test.each([
    ['has no WHOIS server', 'lantern.dev', 0],
    ['has a WHOIS server that says nothing', 'lantern.com', 1],
  ])('gives --format whois its text where the name %s, and says so', async (_, name, asked) => {
    const { code, json, stderr, whois } = await withRdap([name, '--format', 'whois'], () => '')
    expect([code, json().ldhName, whois.queries.length]).toEqual([0, name, asked])
    expect(stderr).toContain("Only the registry's RDAP service answers")
  })

  test('may deny a name with no text at all', async () => {
    const result = await withRdap(['lantern.dev', '--format', 'whois'], found, {}, sending(404))
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('has no such object') })
  })
})

describe('--format whois', () => {
  test("gives the registry's reply and then the registrar's, which translate reads back", async () => {
    const replies = [icann('lantern.com', { contacts: '', referral: 'whois.harbour.example' }), icann('lantern.com')]
    const waiting = [...replies]
    const { stdout } = await ask(['lantern.com', '--format', 'whois'], () => waiting.shift())
    const sections = ['whois.verisign-grs.com', 'whois.harbour.example'].map(
      (host, index) => `[Querying ${host}]\n[${host}]\n${lf(replies[index])}`,
    )
    expect(stdout).toBe(sections.join('\n'))
    expect((await run(['translate', 'lantern.com'], { input: stdout })).json().handle).toBe('D1001-EX')
  })

  test.each([
    ['a denial', NOT_FOUND, 1],
    ['more lines than explain shows', `${'Lorem\r\n'.repeat(20_050)}The end\r\n`, 2],
  ])('gives %s whole', async (_, reply, code) => {
    const result = await ask(['lantern.io', '--format', 'whois'], () => reply, {}, runAlone)
    expect([result.code, result.stdout]).toEqual([code, lf(reply)])
  })

  test('decodes a legacy encoding', async () => {
    const reply = Buffer.from(icann('lantern.io').replace('Mirela', 'Jördis'), 'latin1')
    expect((await ask(['lantern.io', '--format', 'whois'], () => reply)).stdout).toContain('Name: Jördis')
  })

  test('is withheld under a privacy policy', async () => {
    expect(await ask(['lantern.io', '--format', 'whois'], found, { privacy: 'remove' })).toMatchObject({
      code: 0,
      stdout: '',
      stderr: expect.stringContaining('privacy policy'),
    })
  })
})

describe('-h HOST', () => {
  test.each([
    ['-h HOST -p PORT', (port) => ['-h', '127.0.0.1', '-p', `${port}`, 'lantern.io']],
    ['-hHOST -pPORT', (port) => ['-h127.0.0.1', `-p${port}`, 'lantern.io']],
    ['-h HOST:PORT after the query', (port) => ['lantern.io', '-h', `127.0.0.1:${port}`]],
    ['--host and --port', (port) => ['--host', '127.0.0.1', '--port', `${port}`, 'lantern.io']],
  ])('%s asks that server', async (_, argsFor) => {
    const whois = await startWhois(found)
    const { code, stdout } = await run(argsFor(whois.port), { config: { followReferrals: false, nativeRdap: 'never' } })
    expect([code, whois.queries]).toEqual([0, ['lantern.io']])
    expect(stdout).toContain('Source        127.0.0.1 (WHOIS)')
  })

  test('respects connectTo, and never turns to the RDAP service', async () => {
    const [whois, rdap] = [await startWhois(() => THROTTLED), await startRdap(record)]
    const connectTo = { 'whois.nic.io': whois.address, '*': await closedAddress() }
    const config = { connectTo, rdapConnectTo: { '*': rdap.url }, nativeRdap: 'prefer' }
    const { code } = await run(['-h', 'whois.nic.io', 'lantern.io'], { config })
    expect([code, whois.queries, rdap.paths]).toEqual([2, ['lantern.io'], []])
  })

  test.each([
    ['whois.harbour.example', 'lantern.io'],
    ['whois.verisign-grs.com', 'lantern.io'],
    ['whois.nic.io:4343', 'lantern.io'],
    ['[::1]:4343', 'lantern.dev'],
    ['::1', 'domain/io'],
    ['whois.verisign-grs.com', 'lantern.uk.com'],
  ])('does not take a denial by %s for %s not being registered', async (host, name) => {
    expect(await ask(['-h', host, name], () => `No match for "${name}".\r\n${NOT_FOUND}`)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('cannot say whether'),
    })
  })

  test("believes a denial by the zone's own server", async () => {
    const { code, stdout } = await ask(['-h', 'WHOIS.NIC.IO', 'lantern.io'], () => NOT_FOUND)
    expect([code, stdout.split('\n')[0]]).toEqual([1, 'lantern.io  not registered'])
  })

  test("does not put another server's silence on expiry down to the registry", async () => {
    const reply = () =>
      'Domain Name: lantern.io\r\nRegistrar: Harbour Names Inc.\r\nName Server: ns1.hosting.example\r\n'
    const { stdout } = await ask(['-h', 'whois.harbour.example', 'lantern.io'], reply)
    expect(stdout).toContain('Expires       whois.harbour.example gives no expiry date.')
  })

  test('sends a number as it is to a server that no table has', async () => {
    const host = ['-h', 'whois.routes.example']
    const read = await ask([...host, '192.0.2.7'], () => inetnum('192.0.2.0 - 192.0.2.255'))
    expect([read.code, read.whois.queries]).toEqual([0, ['192.0.2.7']])
    expect(read.stdout).toContain('LANTERN-NET')
    const unread = await ask([...host, 'as64496', '--format', 'whois'], (query) => `${nameIn(query)} | LANTERN\n`)
    expect([unread.code, unread.stdout]).toEqual([2, 'AS64496 | LANTERN\n'])
  })

  test('leaves --server and ?server= to known hosts', async () => {
    for (const args of [['lantern.io', '--server', 'whois.own.test'], ['domain/lantern.io?server=whois.own.test']]) {
      const { code, stderr, whois } = await ask(args)
      expect([code, whois.queries]).toEqual([2, []])
      expect(stderr).toContain('-h takes any host')
    }
  })
})

test.each([
  [['lantern.io', '--format', 'csv'], '--format: expected text, json or whois'],
  [['lantern.io', '--explain'], 'a query does not take --explain'],
  [['lantern.io', '-p', '4343'], '-p needs -h HOST'],
  [['-h', 'whois.own.test', '-p', '0', 'lantern.io'], '-p: expected a port number'],
  [['-h', 'whois.own.test:1', '-p', '2', 'lantern.io'], 'different ports'],
  [['-h', 'no host', 'lantern.io'], '-h: expected a host name'],
  [['-hwhois.own.test'], 'a query or a command is needed'],
  [['PRAIR1'], 'Name the registry with -h HOST.'],
])('%j exits with 2 and says why', async (args, message) => {
  expect(await run(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) })
})
