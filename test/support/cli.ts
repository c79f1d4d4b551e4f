import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { newStateHome, runInHost } from './command-pool.js'
import { assertLoopback, client } from './gateway.js'
import { THRIFTY } from './v8.js'
import { closedAddress } from './whois.js'

const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

function launch(args: string[], env: Record<string, string>) {
  const child = spawn(process.execPath, [...THRIFTY, COMMAND, ...args], {
    env: { ...process.env, PORT: '', XDG_STATE_HOME: newStateHome(), ...env },
  })
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (chunk) => (output.stdout += chunk))
  child.stderr.setEncoding('utf8').on('data', (chunk) => (output.stderr += chunk))
  onTestFinished(() => void child.kill('SIGKILL'))
  return { child, output, exited: once(child, 'close').then(([code]) => code as number) }
}

interface RunOptions {
  config?: unknown
  input?: string | Uint8Array
  /** For `runAlone`. */
  env?: Record<string, string>
}

async function runInNewProcess(args: string[], config: string, input: string | Uint8Array, env = {}) {
  const { child, output, exited } = launch(args, { WHOIS2RDAP_CONFIG: config, ...env })
  child.stdin.on('error', () => {}).end(input)
  return { code: await exited, ...output }
}

const runner =
  (execute: typeof runInNewProcess) =>
  async (args: string[], { config, input = '', env }: RunOptions = {}) => {
    const given = config ?? { connectTo: { '*': await closedAddress() } }
    const result = await execute(args, typeof given === 'string' ? given : JSON.stringify(given), input, env)
    return { ...result, json: () => JSON.parse(result.stdout) }
  }

/** Runs the built command to its end, in a process that other runs use too. With no `config`, every connection is refused. */
export const run = runner(runInHost)

/** Like `run`, in a process of its own: for a test of how the command starts, reads a real pipe or exits. */
export const runAlone = runner(runInNewProcess)

/** Runs the built `serve` until the test ends. */
export async function serve(config: Config, args: string[] = ['--port', '0'], env: Record<string, string> = {}) {
  assertLoopback(config)
  const running = launch(['serve', ...args], { WHOIS2RDAP_CONFIG: JSON.stringify(config), ...env })
  const url = await vi.waitFor(
    () => {
      const found = /"event":"listening","url":"([^"]+)"/.exec(running.output.stdout)?.[1]
      if (!found) throw new Error(`not listening: ${running.output.stderr}`)
      return found
    },
    { timeout: 20_000 },
  )
  return { ...running, url, get: client(url) }
}

/** Writes files into a folder that is removed when the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'whois2rdap-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return (name = '') => join(folder, name)
}
