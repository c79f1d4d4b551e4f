import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, constants, openSync } from 'node:fs'
import { Writable } from 'node:stream'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { jsonLog } from '../../../src/runtime/node/log.js'
import { scratch, serve } from '../../support/cli.js'
import { flood, loggingConfig, REQUESTS } from '../../support/logs.js'
import { closedAddress } from '../../support/whois.js'

test('with its log on a stalled socket, the server goes on answering, and SIGTERM ends it', async () => {
  const { child, url, output } = await serve(await loggingConfig())
  child.stdout.pause()
  await flood(url)
  child.kill('SIGTERM')
  expect(await once(child, 'exit')).toEqual([0, null])
  expect(output.stdout).not.toContain('stopping')
})

test('so it does with its log on a stalled pipe', async () => {
  const pipe = scratch()('log')
  execFileSync('mkfifo', [pipe])
  const fd = openSync(pipe, constants.O_RDWR)
  const address = await closedAddress()
  const child = spawn(process.execPath, ['dist/cli.js', 'serve', '--port', address.split(':')[1]], {
    env: { ...process.env, WHOIS2RDAP_CONFIG: JSON.stringify(await loggingConfig()) },
    stdio: ['ignore', fd, fd],
  })
  onTestFinished(() => {
    child.kill('SIGKILL')
    closeSync(fd)
  })
  await vi.waitFor(() => fetch(`http://${address}/help`), 20_000)
  await flood(`http://${address}`)
  child.kill('SIGTERM')
  expect(await once(child, 'exit')).toEqual([0, null])
})

test('a reader that is far behind at SIGTERM, but reading, gets every line', async () => {
  const { child, url, output, exited } = await serve(await loggingConfig())
  child.stdout.pause()
  await flood(url)
  child.kill('SIGTERM')
  await sleep(800)
  child.stdout.resume()
  expect(await exited).toBe(0)
  const events = output.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).event)
  expect(events).toEqual(['listening', ...Array(REQUESTS).fill('request'), 'stopping'])
})

test('lines beyond the backlog are dropped and counted, and the rest keep their order', async () => {
  let text = ''
  const stream = new Writable({
    write(chunk, _, done) {
      text += chunk
      done()
    },
  })
  const log = jsonLog(stream)
  stream.cork()
  for (let n = 0; n < 1000; n++) log.write({ level: 'info', event: 'x'.repeat(10_000), n })
  await nextTurn()
  stream.uncork()
  await log.drain()
  const entries = text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
  const { event, count } = entries.pop()
  expect(event).toBe('log lines dropped')
  expect(entries.map(({ n }) => n)).toEqual([...Array(1000 - count).keys()])
})
