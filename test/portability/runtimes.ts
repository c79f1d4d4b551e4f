/** The runtimes of .ci/runtimes, each started as docs/library.md says. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join, resolve } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { assertLoopback } from '../support/gateway.js'
import { snippet } from '../support/snippets.js'

const installed = (path: string) => resolve('.ci/runtimes/node_modules', path)
const DENO_PERMISSIONS = snippet('library', 'deno run').match(/--allow-\w+/g) as string[]

const ON_NODE = `import { serve } from '@hono/node-server'
serve({ fetch: gateway.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => announce(port))`

/** `serving` serves `gateway` in the runtime's own way, and calls `announce` with the port. */
export const RUNTIMES = [
  { name: 'Node 22', command: [installed('node22/bin/node')], serving: ON_NODE },
  { name: 'Node 24', command: [installed('node24/bin/node')], serving: ON_NODE },
  {
    name: 'Bun',
    command: [installed('.bin/bun'), '--no-install'],
    serving: "announce(Bun.serve({ fetch: gateway.fetch, hostname: '127.0.0.1', port: 0 }).port)",
  },
  {
    name: 'Deno',
    command: [installed('.bin/deno'), 'run', '--cached-only', '--no-prompt', ...DENO_PERMISSIONS],
    serving: "Deno.serve({ hostname: '127.0.0.1', port: 0, onListen: ({ port }) => announce(port) }, gateway.fetch)",
  },
]

export interface Launch {
  config: Config
  input?: string | Uint8Array
  env?: Record<string, string>
}

/** Runs a script in `project` until it or the test ends, with no update checks and no telemetry. */
export function launch(project: string, [command, ...args]: string[], { config, input = '', env }: Launch) {
  assertLoopback(config)
  const child = spawn(command, args, {
    cwd: project,
    env: {
      PATH: process.env.PATH,
      HOME: join(project, 'home'),
      DO_NOT_TRACK: '1',
      DENO_NO_UPDATE_CHECK: '1',
      WHOIS2RDAP_CONFIG: JSON.stringify(config),
      ...env,
    },
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (chunk) => (output.stdout += chunk))
  child.stderr.setEncoding('utf8').on('data', (chunk) => (output.stderr += chunk))
  child.stdin.on('error', () => {}).end(input)

  function announced() {
    const url = /"url":"([^"]+)"/.exec(output.stdout)?.[1]
    if (!url) throw new Error(`not listening: ${output.stderr}`)
    return url
  }

  return {
    child,
    ended: once(child, 'close').then(([code]) => ({ code, ...output })),
    listening: () => vi.waitFor(announced, 30_000),
  }
}
