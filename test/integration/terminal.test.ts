/** `script` supplies the terminal, as `docker run -t` would. */

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text as textOf } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { newStateHome } from '../support/command-pool.js'
import { flood, loggingConfig } from '../support/logs.js'
import { closedAddress } from '../support/whois.js'

test('with its log on a stalled terminal, the server goes on answering, and SIGTERM ends it', async () => {
  const command = `echo pid $$; exec '${process.execPath}' dist/cli.js serve --port 0`
  const terminal = spawn('script', ['-qec', command, '/dev/null'], {
    env: { ...process.env, SHELL: '/bin/sh', WHOIS2RDAP_CONFIG: JSON.stringify(await loggingConfig()) },
  })
  // The server is hung up on when its terminal goes.
  onTestFinished(() => void terminal.kill('SIGKILL'))
  let text = ''
  terminal.stdout.on('data', (chunk) => (text += chunk))
  const [, pid, url] = await vi.waitUntil(() => /pid (\d+).*"url":"([^"]+)"/s.exec(text), 20_000)
  terminal.stdin.write('\x13') // Ctrl-S
  await flood(url)
  process.kill(Number(pid), 'SIGTERM')
  expect(await once(terminal, 'exit')).toEqual([0, null])
  expect(text).not.toContain('stopping')
})

test.each([
  [{}, true],
  [{ NO_COLOR: '' }, true],
  [{ NO_COLOR: '1' }, false],
  [{ TERM: 'dumb' }, false],
  [{ FORCE_COLOR: '0' }, false],
])('a query on a terminal with %j has colour: %s', async (variables, isColoured) => {
  const config = JSON.stringify({ connectTo: { '*': await closedAddress() } })
  const terminal = spawn('script', ['-qec', `'${process.execPath}' dist/cli.js shop.example --samples`, '/dev/null'], {
    env: {
      PATH: process.env.PATH,
      XDG_STATE_HOME: newStateHome(),
      SHELL: '/bin/sh',
      TERM: 'xterm',
      WHOIS2RDAP_CONFIG: config,
      ...variables,
    },
  })
  onTestFinished(() => void terminal.kill('SIGKILL'))
  const text = await textOf(terminal.stdout)
  expect(text).toContain(isColoured ? '\x1b[1mshop.example\x1b[22m  \x1b[32mregistered' : 'shop.example  registered')
  expect(text.includes('\x1b[2m')).toBe(isColoured)
})
