/** `script` supplies the terminal, as `docker run -t` would. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { flood, loggingConfig } from '../support/logs.js'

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
