import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { get as getSecurely } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test, vi } from 'vitest'
import { run, runAlone, scratch, serve } from '../support/cli.js'
import { found, icann, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid, select } from '../support/valid-rdap.js'
import { closedAddress, startWhois } from '../support/whois.js'

const nowhere = async () => ({ connectTo: { '*': await closedAddress() } })

describe('serve', () => {
  test('--samples answers every URL that it prints, and every link in those answers, whatever connectTo says', async () => {
    const { get, output, url } = await serve(await nowhere(), ['--port', '0', '--samples'])
    await vi.waitFor(() => expect(output.stdout).toContain(`${url}/domain/shop.example`))
    const paths = [...output.stdout.matchAll(/curl '([^']+)'/g)].map(([, href]) => href?.slice(url.length) as string)
    const links = new Set<string>()
    for (const path of paths) {
      const answer = await get(path)
      expect(answer.status, path).toBe(/free|reserved/.test(path) ? 404 : 200)
      // A fetched answer keeps the registry's own extensions and links.
      if (path.endsWith('.test')) continue
      expectValid(answer)
      for (const href of select(answer.body, '$..links[?(@.rel=="self")].href')) links.add(href as string)
    }
    expect(new Set(paths.map((path) => path.split(/[/?]/)[1]))).toEqual(
      new Set(['domain', 'nameserver', 'entity', 'ip', 'autnum', 'domains', 'entities']),
    )
    for (const href of links) expect((await get(href.slice(url.length))).status, href).toBe(200)
    expect((await get('/ip/192.0.2.77')).body.port43).toBe('whois.rir.example')
    expect((await get('/domain/unheard-of.example')).status).toBe(404)
  })

  test('takes its port from the flag, then PORT, then the configuration', async () => {
    const [flag, variable, port] = await Promise.all(
      [1, 2, 3].map(async () => (await closedAddress()).split(':')[1] as string),
    )
    const config = { ...(await nowhere()), port: Number(port) }
    const started = await Promise.all([
      serve(config, ['--port', `${flag}`], { PORT: `${variable}` }),
      serve(config, [], { PORT: `${variable}` }),
      serve(config, []),
    ])
    expect(started.map(({ url }) => new URL(url).port)).toEqual([flag, variable, port])
  })

  test('finishes a request in flight on SIGTERM, logs JSON lines, and exits with 0', async () => {
    const whois = await startWhois((query) => sleep(500, found(query)))
    const { get, child, exited, output } = await serve({ connectTo: { '*': whois.address } })
    const inFlight = get('/domain/lantern.io')
    await vi.waitFor(() => expect(whois.queries).toHaveLength(1), 5000)
    child.kill('SIGTERM')
    expect((await inFlight).status).toBe(200)
    expect(await exited).toBe(0)
    expect(
      output.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).event),
    ).toEqual(['listening', 'stopping', 'request'])
  })

  test('speaks HTTPS with a certificate beside its configuration', async () => {
    const config = { ...(await nowhere()), tls: { cert: 'cert.pem', key: 'key.pem' } }
    const file = scratch({ 'config.json': JSON.stringify(config) })
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem'
    execFileSync('openssl', request.split(' '), { cwd: file(), stdio: 'ignore' })
    const { url } = await serve(config, ['--port', '0', '--config', file('config.json')])
    const [response] = await once(
      getSecurely(`${url}/help`, { ca: readFileSync(file('cert.pem')), agent: false }),
      'response',
    )
    expect(response.resume().statusCode).toBe(200)
  })
})

describe('lookup', () => {
  test.each([
    ['found', found, 'never', 0],
    ['not found', () => NOT_FOUND, 'never', 1],
    ['an error', () => THROTTLED, 'never', 2],
    ['a redirect', () => THROTTLED, 'fallback', 3],
  ])('tells %s by its exit code', async (_, answer, nativeRdap, code) => {
    const whois = await startWhois(answer)
    const result = await run(['lookup', 'https://www.lantern.io/path'], {
      config: { nativeRdap, connectTo: { '*': whois.address } },
    })
    expect(result.code).toBe(code)
    expect(result.json().rdapConformance).toContain('rdap_level_0')
    expect(whois.queries).toEqual(['lantern.io'])
  })

  test('explains', async () => {
    const result = await run(['lookup', 'AS64496', '--samples', '--explain'])
    expect(result.json()).toMatchObject({
      startAutnum: 64496,
      whois2rdap_explain: { replies: [{ server: 'whois.rir.example' }] },
    })
  })
})

describe('translate', () => {
  test('reads standard input or a file', async () => {
    const piped = await runAlone(['translate', 'lantern.io'], { input: icann('lantern.io') })
    expect([piped.code, piped.json().port43]).toEqual([0, 'whois.nic.io'])
    const saved = await run([
      'translate',
      'lantern.io',
      '--server',
      'whois.other.test',
      scratch({ reply: NOT_FOUND })('reply'),
    ])
    expect([saved.code, saved.json().description[0]]).toEqual([1, 'whois.other.test has no such object.'])
  })

  test("prints none of a registry's terminal codes", async () => {
    const { stdout } = await run(['translate', 'lantern.io', '--explain'], {
      input: icann('lantern.io', { extra: 'Note: \x1b[2J \u009b2J\n' }),
    })
    expect(stdout).toContain('Note:')
    expect([...stdout].filter((character) => '\x1b\u009b'.includes(character))).toEqual([])
  })
})

test.each([
  [['serve'], { timeoutMs: 'soon' }, 'timeoutMs: expected a whole number'],
  [['serve'], '{\n"cache": false,,}', 'WHOIS2RDAP_CONFIG: expected JSON (the mistake is on line 2)'],
  [['serve', '--port', 'http'], undefined, '--port: expected a port number'],
  [['serve', '--config', 'missing.json'], undefined, 'cannot read missing.json'],
  [['serve', '--explain'], undefined, 'serve does not take --explain'],
  [['lookup'], undefined, 'too few arguments'],
  [['frobnicate'], undefined, 'unknown command'],
  [['serv', '--port', '0'], undefined, 'unknown command serv; did you mean serve?'],
  [['look-up', 'lantern.io'], undefined, 'did you mean lookup?'],
  [['version'], undefined, 'did you mean --version?'],
  [[], undefined, 'Usage:'],
])('%j exits with 2 and says why', async (args, config, message) => {
  expect(await run(args, { config })).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) })
})

describe('-h', () => {
  test.each([
    [['-h']],
    [['help']],
    [['lookup', '-h']],
    [['-h', 'lookup']],
    [['lookup', '-h', 'example.de']],
    [['-h', 'lookup', 'example.de']],
    [['-h', 'example.de']],
    [['example.de', '-h']],
    [['-h', '--samples', 'shop.example']],
    [['report', '-h', 'example.de']],
  ])('%j is help', async (args) => {
    expect(await run(args)).toMatchObject({ code: 0, stdout: expect.stringContaining('Usage:'), stderr: '' })
  })
})

describe('an error of report', () => {
  test.each([
    [['report', '--frobnicate'], undefined, "Unknown option '--frobnicate'"],
    [['--warn', '30', 'report'], undefined, "Unknown option '--warn'"],
    [['report', '--warn-days', '-5'], undefined, 'ambiguous'],
    [['report', '--explain', 'shop.example'], undefined, 'report does not take --explain'],
    [['report', 'shop.example'], { timeoutMs: 'soon' }, 'timeoutMs: expected a whole number'],
  ])('%j exits with 3, and says why in one line for a monitor', async (args, config, message) => {
    const { code, stdout, stderr } = await run(args, { config })
    expect(code).toBe(3)
    expect(stdout).toMatch(/^DOMAINS UNKNOWN: .*\n$/)
    for (const output of [stdout, stderr]) expect(output).toContain(message)
  })

  test.each(['csv', 'ndjson'])('leaves %s output empty', async (format) => {
    expect(await run(['report', '--format', format, '--frobnicate'])).toMatchObject({ code: 3, stdout: '' })
  })
})

test('--help and --version', async () => {
  expect(await run(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('whois2rdap translate QUERY'),
  })
  expect((await runAlone(['--version'])).stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version)
})

test('a configuration file may be UTF-16, but not in an encoding that would have to be guessed', async () => {
  const json = '{"servers": {"müller": "whois.own.test"}}'
  const file = scratch({ wide: Buffer.from(`\uFEFF${json}`, 'utf16le'), legacy: Buffer.from(json, 'latin1') })
  const translate = (name: string) => run(['translate', 'a.müller', '--config', file(name)], { input: NOT_FOUND })
  expect((await translate('wide')).stdout).toContain('whois.own.test')
  expect(await translate('legacy')).toMatchObject({ code: 2, stderr: expect.stringContaining('expected UTF-8') })
})
