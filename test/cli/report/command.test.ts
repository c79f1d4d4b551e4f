import { execFileSync } from 'node:child_process'
import { closeSync, openSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { parse } from 'csv-parse/sync'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { run, runAlone, scratch } from '../../support/cli.js'
import { inWholeDays } from '../../support/registry.js'
import { icann, nameIn } from '../../support/replies.js'
import { startWhois } from '../../support/whois.js'
import { manyNames, startRegistry, startReport } from './support.js'

async function report(args: string[], input?: string | Uint8Array, execute = run) {
  const { config, whois } = await startRegistry()
  return { ...(await execute(['report', ...args], { config, input })), asked: whois.queries.map(nameIn) }
}

const linesOf = (text: string) => text.trimEnd().split('\n')
const entriesOf = (text: string) => linesOf(text).map((line) => JSON.parse(line))
const recordsOf = (text: string) => parse(text, { columns: true }) as Record<string, string>[]

describe('the verdict', () => {
  test.each([
    ['d30.example d400.example', 0, 'OK: d30.example expires in 30 days (2 ok)'],
    ['d400.example d29.example odd.example', 1, 'WARNING: d29.example expires in 29 days (1 warning, 1 unknown, 1 ok)'],
    ['d7.example d6.example', 2, 'CRITICAL: d6.example expires in 6 days (1 critical, 1 warning)'],
    ['d-3.example', 2, 'CRITICAL: d-3.example has expired (1 critical)'],
    ['d1.example free.example', 2, 'CRITICAL: free.example is not registered (2 critical)'],
    ['deleted.example', 2, 'CRITICAL: deleted.example is being deleted (1 critical)'],
    ['d400.example odd.example', 3, 'UNKNOWN: the lookup of odd.example failed (1 unknown, 1 ok)'],
    ['mirela@lantern.example', 3, 'UNKNOWN: the lookup of mirela@lantern.example failed (1 unknown)'],
    ['d40.example --warn-days 60', 1, 'WARNING: d40.example expires in 40 days (1 warning)'],
    ['d40.example --critical-days 60', 2, 'CRITICAL: d40.example expires in 40 days (1 critical)'],
    ['d6.example --warn-days 5', 0, 'OK: d6.example expires in 6 days (1 ok)'],
  ])('on %s is %i', async (args, code, text) => {
    const result = await report(args.split(' '))
    expect([result.code, result.stdout.split(' | ')[0]]).toEqual([code, `DOMAINS ${text}`])
  })

  test('has its thresholds as ranges, and U for days that are not known', async () => {
    const dataOf = async (...args: string[]) => linesOf((await report(args)).stdout)[0].split(' | ')[1]
    expect(await dataOf('d12.example', 'd400.example')).toBe('days_left=12;30:;7: critical=0 warning=1 unknown=0 ok=1')
    expect(await dataOf('odd.example')).toBe('days_left=U;30:;7: critical=0 warning=0 unknown=1 ok=0')
  })
})

describe('the output', () => {
  test("is a table with the most urgent first, for the manual's example", async () => {
    const names = ['shop.example', 'bücher.example', 'shop.test', 'free.example', 'reserved.example']
    const { code, stdout, stderr } = await run(['report', '--samples', ...names])
    expect(
      linesOf(stdout)
        .map((line) => line.split(/ {2,}/))
        .slice(1, 5),
    ).toEqual([
      ['LEVEL', 'DOMAIN', 'DAYS', 'EXPIRES', 'REGISTRAR', 'NOTE'],
      ['CRITICAL', 'free.example', '-', '-', '-', 'Not registered.'],
      ['CRITICAL', 'reserved.example', '-', '-', '-', 'Reserved by the registry.'],
      [
        expect.any(String),
        'bücher.example',
        expect.any(String),
        '2030-11-30',
        'Harbour Names Inc.',
        '(xn--bcher-kva.example)',
      ],
    ])
    expect([code, stderr]).toEqual([2, ''])
  })

  test.each(['text', 'csv', 'ndjson'])('as %s has nothing that a terminal would act on', async (format) => {
    const { config, whois } = await startRegistry()
    whois.answer = (query) => icann(nameIn(query)).replace('Harbour Names', 'Harbour\u202e\x9b2J | Names')
    const { stdout, stderr } = await run(['report', '--format', format], {
      config,
      input: 'a.example\nb\x1b]0;x\x07|y',
    })
    expect(stdout).toContain('Harbour')
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u)
    if (format === 'text') expect(stdout.split('|')).toHaveLength(2)
  })

  test('as CSV has the most urgent first, and no formula', async () => {
    const { code, stdout } = await report(['--format', 'csv'], 'd400.example\n=1+2\nd-2.example\nd20.example')
    expect(recordsOf(stdout).map(({ domain, level, daysLeft }) => [domain, level, daysLeft])).toEqual([
      ['d-2.example', 'critical', '-2'],
      ['d20.example', 'warning', '20'],
      ["'=1+2", 'unknown', ''],
      ['d400.example', 'ok', '400'],
    ])
    expect(code).toBe(2)
  })

  test('as CSV reads back as the same list, with its rows that hold no name', async () => {
    const list = 'Domain,Registrar\nbücher.example,\nfree.example,\nodd.example,\n,Name.com\n#N/A,\n'
    const first = await report(['--format', 'csv'], list)
    const second = await report(['--format', 'csv'], first.stdout)
    const levels = (text: string) => recordsOf(text).map(({ domain, level }) => [domain, level])
    expect(levels(second.stdout)).toEqual(levels(first.stdout))
    expect(second.asked.sort()).toEqual(['free.example', 'odd.example', 'xn--bcher-kva.example'])
  })

  test('as ndjson has a line as each answer comes', async () => {
    const { config } = await startRegistry()
    const { output, read } = startReport(['--format', 'ndjson', 'hangs.example', 'd9.example', 'odd.example'], config)
    read()
    await vi.waitUntil(() => output.stdout.split('\n').length === 3, 20_000)
    expect(entriesOf(output.stdout).sort((a, b) => a.domain.localeCompare(b.domain))).toMatchObject([
      { domain: 'd9.example', daysLeft: 9, state: 'registered' },
      { domain: 'odd.example', errorCode: 502, error: expect.any(String) },
    ])
  })

  test.each([
    ['text', 1502],
    ['csv', 1501],
    ['ndjson', 1500],
  ])('as %s is whole when it is more than a pipe holds', async (format, count) => {
    const { code, stdout } = await report(['--format', format], manyNames(1500).join('\n'), runAlone)
    expect([code, linesOf(stdout).length]).toEqual([0, count])
  })

  test('has a notice on standard error before the answers are in', async () => {
    const { config } = await startRegistry({ pacing: { '*': { quota: { queries: 1, seconds: 86_400 } } } })
    const { output } = startReport(['hangs.example', 'a.example'], config)
    await vi.waitFor(() => expect(output.stderr).toMatch(/^whois2rdap: The quota of whois.registry.example/), 20_000)
  })

  test('has a failure for a registry that throttles for longer than --max-wait', async () => {
    const { code, stdout } = await report(['busy.example', '--max-wait', '0', '--format', 'ndjson'])
    expect([code, entriesOf(stdout)]).toMatchObject([3, [{ domain: 'busy.example', errorCode: 429 }]])
  })
})

describe('the list', () => {
  test('is the arguments, each file and standard input together, with each domain once', async () => {
    const path = scratch({
      'a.txt': 'a.example\nWWW.B.example.',
      'b.csv': Buffer.from('\ufeffDomain;Price\r\nb.example;1,5', 'utf16le'),
    })
    const args = ['*.c.example', '--file', path('a.txt'), '--file', path('b.csv'), '--file', '-']
    const { code, asked, stderr } = await report(args, 'https://d.example/#top\nc.example')
    expect([code, stderr, asked.sort()]).toEqual([0, '', ['a.example', 'b.example', 'c.example', 'd.example']])
  })

  test('is not read from standard input beside arguments', async () => {
    expect((await report(['a.example'], 'b.example')).asked).toEqual(['a.example'])
  })

  test.each(['text', 'csv', 'ndjson'])(
    'has its row with no name reported in %s, and that is a failure',
    async (format) => {
      const { code, stdout, stderr } = await report(['--format', format], 'a.example\n\nlantern\n')
      expect(stderr).toBe('whois2rdap: Line 3 of standard input has "lantern", which is not a domain name.\n')
      expect(stdout).toMatch(format === 'ndjson' ? /"error":"Line 3 of/ : /unknown.*Line 3 of/i)
      expect(code).toBe(3)
    },
  )

  test('has what was taken as its title said on standard error', async () => {
    const { code, stderr } = await report([], 'Lantern\na.example')
    expect([code, stderr]).toEqual([0, 'whois2rdap: standard input: Line 1 is taken as a title: "Lantern".\n'])
  })

  test('is taken from the column that is given', async () => {
    expect((await report(['--column', 'new'], 'Old,New\na.example,b.example')).asked).toEqual(['b.example'])
  })

  test.each([
    [[], '', 'standard input: the list has no names'],
    [['--file', '-'], '# none\n', 'the list has no names'],
    [[], 'Old,New\na.example,b.example', 'Choose with --column'],
    [[], 'PK\x03\x04\x14\0\0\0', 'Save it as CSV'],
    [['--file', 'missing.txt'], '', 'cannot read missing.txt (ENOENT)'],
    [['package.json'], '', 'give --file package.json'],
    [['a.example', '--column', '1'], '', '--column is for a list'],
    [['a.example', '--format', 'xml'], '', 'one of text, csv, ndjson'],
    [['a.example', '--warn-days', '1.5'], '', '--warn-days takes a whole number'],
    [['a.example', '--critical-days=-1'], '', '--critical-days takes a whole number'],
    [['a.example', '--max-wait', ''], '', '--max-wait takes a whole number'],
    [['a.example', '--warn-days', '5', '--critical-days', '9'], '', 'cannot be more than --warn-days'],
  ])('is not looked up on wrong usage: %j %j', async (args, input, message) => {
    const { code, stdout, stderr, asked } = await report(args, input)
    expect(stderr).toContain(message)
    expect(stdout).not.toContain('OK')
    expect(asked).toEqual([])
    expect(code).toBe(3)
  })
})

describe('stopping', () => {
  /** The registry has four connections, so its fourth hanging query shows that the first name is done. */
  const HANGING = ['hangs1.example', 'hangs2.example', 'hangs3.example', 'hangs4.example', 'later.example']

  test.each([
    ['SIGINT', 'd400.example', 3, 'UNKNOWN'],
    ['SIGTERM', 'd2.example', 2, 'CRITICAL'],
  ] as const)('%s prints what is known, and waits for no query', async (signal, name, code, word) => {
    const { config, whois } = await startRegistry()
    const { child, output, read, closed } = startReport([name, ...HANGING], config)
    read()
    await vi.waitUntil(() => whois.queries.length === 5, 20_000)
    child.kill(signal)
    expect(await closed).toEqual([code, null])
    expect(linesOf(output.stdout)).toEqual([
      expect.stringMatching(`^DOMAINS ${word}: stopped with 5 names not looked up, ${name} expires .* unknown=5 `),
      expect.stringMatching(/^LEVEL/),
      expect.stringContaining(name),
    ])
    expect(output.stderr).toBe('whois2rdap: Stopped with 5 names not looked up.\n')
  })

  async function stalled() {
    const { config, whois } = await startRegistry()
    const extra = manyNames(12)
      .map((name) => `Name Server: ns.${name}\n`)
      .join('')
    whois.answer = (query) => icann(nameIn(query), { extra, expiry: inWholeDays(400) })
    const running = startReport(['--format', 'ndjson', ...manyNames(3000)], config)
    let before = -1
    const isStill = () => {
      const wasSame = before > 20 && before === whois.queries.length
      before = whois.queries.length
      return wasSame
    }
    await vi.waitUntil(isStill, { timeout: 20_000, interval: 500 })
    return { ...running, whois }
  }

  test('a reader that stalls holds the lookups back, and loses no line to Ctrl-C', async () => {
    const { child, output, read, closed, whois } = await stalled()
    expect(whois.queries.length).toBeLessThan(1000)
    child.kill('SIGINT')
    const [, left] = await vi.waitUntil(() => /Stopped with (\d+) names/.exec(output.stderr), 20_000)
    read()
    expect(await closed).toEqual([3, null])
    expect(entriesOf(output.stdout)).toHaveLength(3000 - Number(left))
  })

  test('another Ctrl-C ends a run whose reader has stalled', async () => {
    const { child } = await stalled()
    await vi.waitUntil(() => !child.kill('SIGINT'), { timeout: 20_000, interval: 100 })
    expect(child.signalCode).toBe('SIGINT')
  })

  test('a closed pipe stops the lookups, quietly', async () => {
    const { config, whois } = await startRegistry()
    const { child, output, closed } = startReport(['--format', 'ndjson', 'hangs.example', ...manyNames(3000)], config)
    child.stdout.once('data', () => child.stdout.destroy())
    expect(await closed).toEqual([3, null])
    expect(whois.queries.length).toBeLessThan(1000)
    expect(output.stderr).toBe('')
  })

  test('a report that cannot be written is a failure', async () => {
    const { config } = await startRegistry()
    const readOnly = openSync(scratch({ out: '' })('out'), 'r')
    onTestFinished(() => closeSync(readOnly))
    const { output, closed } = startReport(['a.example'], config, readOnly)
    expect(await closed).toEqual([3, null])
    expect(output.stderr).toContain('The output could not be written (EBADF)')
  })
})

test('the libraries for CSV, tables and progress are loaded by this command alone', async () => {
  const path = scratch({
    'hooks.mjs': `import { writeSync } from 'node:fs'
      export function resolve(name, context, next) {
        if (/^(csv|cli)-/.test(name)) writeSync(1, 'loads ' + name + '\\n')
        return next(name, context)
      }`,
    'register.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url)`,
  })
  const { config } = await startRegistry()
  const loadedBy = (...args: string[]) => {
    const output = execFileSync(process.execPath, ['--import', pathToFileURL(path('register.mjs')).href, ...args], {
      env: { ...process.env, WHOIS2RDAP_CONFIG: JSON.stringify(config) },
      encoding: 'utf8',
    })
    return [...output.matchAll(/^loads ([\w-]+)/gm)].map(([, name]) => name).sort()
  }
  const libraries = ['cli-progress', 'cli-table3', 'csv-parse', 'csv-stringify']
  const relaxed = ['--warn-days', '0', '--samples']
  expect([...new Set(loadedBy('dist/cli.js', 'report', 'shop.test', ...relaxed))]).toEqual(libraries)
  expect(loadedBy('dist/cli.js', 'lookup', 'shop.example', '--samples')).toEqual([])
  expect(loadedBy('dist/index.js')).toEqual([])
})

test.each([
  ['csv', ['dateless.com', 'renewed.com']],
  ['ndjson', ['dateless.com', 'plain.com', 'renewed.com']],
])('as %s, it asks the registrar about %j', async (format, asked) => {
  const registry = await startWhois((query) =>
    icann(nameIn(query), {
      contacts: '',
      referral: 'whois.harbour.example',
      expiry: /dateless/.test(query) ? '' : inWholeDays(360),
      extra: /renewed/.test(query) ? 'Domain Status: autoRenewPeriod\n' : '',
    }),
  )
  const registrar = await startWhois((query) =>
    icann(nameIn(query), { expiry: inWholeDays(/renewed/.test(query) ? -5 : 360) }),
  )
  const config = { connectTo: { '*': registry.address, 'whois.harbour.example': registrar.address } }
  const { code, stdout } = await run(['report', '--format', format, 'plain.com', 'renewed.com', 'dateless.com'], {
    config,
  })
  expect(registrar.queries.map(nameIn).sort()).toEqual(asked)
  expect(stdout).toContain('The registrar gives an earlier expiry')
  expect(stdout).not.toContain('incomplete')
  expect(code).toBe(2)
})
