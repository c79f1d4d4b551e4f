/** `script` supplies the terminal. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { manyNames, startRegistry } from '../cli/report/support.js'

const ESC = '\x1b'

/** The lines that a terminal shows after `output`. It knows the controls that the bar uses, and fails on any other. */
function screenOf(output: string) {
  const lines = ['']
  let [row, column] = [0, 0]
  let saved = [0, 0]
  for (const [token] of output.matchAll(new RegExp(`${ESC}(?:\\[[?\\d;]*)?.|[^]`, 'g'))) {
    const control = token.replace(ESC, '^[')
    if (token === '\n') lines[++row] ??= ''
    else if (token === '\r' || control === '^[[1G') column = 0
    else if (control === '^[7') saved = [row, column]
    else if (control === '^[8') [row, column] = saved
    else if (control === '^[[0K') lines[row] = lines[row].slice(0, column)
    else if (control === '^[[2K') lines[row] = ''
    else if (token.length === 1)
      lines[row] = lines[row].padEnd(column).slice(0, column) + token + lines[row].slice(++column)
    else expect(control).toMatch(/^\^\[\[\d+m$/)
  }
  return lines.filter(Boolean)
}

function onTerminal(args: string, config: object, env: Record<string, string> = {}) {
  const command = `stty cols 70 rows 24; exec '${process.execPath}' dist/cli.js report ${args}`
  const terminal = spawn('script', ['-qec', command, '/dev/null'], {
    env: {
      ...process.env,
      SHELL: '/bin/sh',
      TERM: 'xterm',
      NO_COLOR: '',
      WHOIS2RDAP_CONFIG: JSON.stringify(config),
      ...env,
    },
  })
  onTestFinished(() => void terminal.kill('SIGKILL'))
  let text = ''
  terminal.stdout.setEncoding('utf8').on('data', (chunk) => (text += chunk))
  return {
    type: (keys: string) => terminal.stdin.write(keys),
    text: () => text,
    shown: (pattern: RegExp) => vi.waitUntil(() => pattern.exec(text), 20_000),
    code: once(terminal, 'close').then(([code]) => code),
  }
}

test('the bar counts down between answers, and Ctrl-C leaves what is known in its place', async () => {
  const { config } = await startRegistry({ pacing: { '*': { perSecond: 0.02, burst: 1 } } })
  const { type, text, shown, code } = onTerminal(`d400.example ${manyNames(3).join(' ')}`, config)
  const [, first] = await shown(/\[=+ +\] 1\/4, about (\d+:\d\d) left/)
  const [, later] = await shown(new RegExp(`1/4, about ${first} left.*1/4, about (?!${first})(\\d+:\\d\\d) left`, 's'))
  expect(Number(later.replace(':', ''))).toBeLessThan(Number(first.replace(':', '')))
  type('\x03')
  expect(await code).toBe(3)
  expect(screenOf(text())).toEqual([
    'whois2rdap: Stopped with 3 names not looked up.',
    expect.stringMatching(/^DOMAINS UNKNOWN: stopped with 3 names not looked up/),
    expect.stringMatching(/^LEVEL/),
    expect.stringMatching(/^OK +d400.example +400 /),
  ])
})

test('ndjson, notices and the log stay whole lines beside the bar', async () => {
  const { config } = await startRegistry()
  const { text, code } = onTerminal(
    `--format ndjson --max-wait 0 odd.example busy.example ${manyNames(20).join(' ')}`,
    config,
  )
  expect(await code).toBe(3)
  expect(text()).toMatch(/\] \d+\/22, /)
  const screen = screenOf(text())
  const notices = screen.filter((line) => line.startsWith('whois2rdap: '))
  const objects = screen.filter((line) => !notices.includes(line)).map((line) => JSON.parse(line))
  expect(notices).toEqual([expect.stringMatching(/so its names fail\.$/)])
  expect(objects.filter(({ domain }) => domain)).toHaveLength(22)
  expect(objects.filter(({ event }) => event)).toMatchObject([{ event: 'reply not understood' }])
})

test.each([
  ['', true],
  ['1', false],
])('the table fits the terminal, and with NO_COLOR=%j its colour is %s', async (NO_COLOR, hasColour) => {
  const { config } = await startRegistry()
  const { text, code } = onTerminal(`free.example deleted-${'long'.repeat(12)}.example`, config, { NO_COLOR })
  expect(await code).toBe(2)
  expect(text().includes(`${ESC}[31mCRITICAL`)).toBe(hasColour)
  const table = screenOf(text()).slice(1)
  expect(table.join('\n')).toContain('the holder can still restore it')
  expect(table.filter((line) => line.length > 70)).toEqual([])
})

test('there is no bar when standard error is not the terminal', async () => {
  const { config } = await startRegistry()
  const { text, code } = onTerminal('--format csv a.example 2>/dev/null', config)
  expect(await code).toBe(0)
  expect(text()).toMatch(/^domain,level[ -~]*\r\na.example,ok,[ -~]*\r\n$/)
})

test('with no names it says what it needs, and does not wait for typing', async () => {
  const { text, code } = onTerminal('', (await startRegistry()).config)
  expect(await code).toBe(3)
  expect(text()).toContain('report needs names, --file FILE or a piped list')
})
