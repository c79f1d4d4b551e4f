import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { newStateHome } from '../../support/command-pool.js'
import { inWholeDays } from '../../support/registry.js'
import { icann, NOT_FOUND, nameIn, THROTTLED } from '../../support/replies.js'
import { THRIFTY } from '../../support/v8.js'
import { startWhois } from '../../support/whois.js'

/** A name says what its answer is: `d12.example` has 12 days left, and `hangs.example` gets none. */
export function answerByName(query: string) {
  const name = nameIn(query)
  if (name.startsWith('hangs')) return undefined
  if (name.startsWith('free')) return NOT_FOUND
  if (name.startsWith('busy')) return THROTTLED
  if (name.startsWith('odd')) return 'Something that no rule knows.\r\n'
  const extra = name.startsWith('deleted') ? 'Domain Status: redemptionPeriod\n' : ''
  return icann(name, { expiry: inWholeDays(Number(/^d(-?\d+)/.exec(name)?.[1] ?? 400)), extra })
}

export async function startRegistry(more: object = {}) {
  const whois = await startWhois(answerByName)
  const config = {
    connectTo: { '*': whois.address },
    servers: { example: 'whois.registry.example' },
    pacing: false,
    // Longer than a test may take, so that one fails if it waits for a query that hangs.
    timeoutMs: 60_000,
    ...more,
  }
  return { whois, config }
}

/** Starts the built command, and leaves its standard output unread. */
export function startReport(args: string[], config: object, stdout: 'pipe' | number = 'pipe') {
  const child = spawn(process.execPath, [...THRIFTY, 'dist/cli.js', 'report', ...args], {
    env: { ...process.env, XDG_STATE_HOME: newStateHome(), WHOIS2RDAP_CONFIG: JSON.stringify(config) },
    stdio: ['ignore', stdout, 'pipe'],
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  child.stderr.setEncoding('utf8').on('data', (chunk) => (output.stderr += chunk))
  const read = () => child.stdout.setEncoding('utf8').on('data', (chunk) => (output.stdout += chunk))
  return { child, output, read, closed: once(child, 'close') }
}

export const manyNames = (count: number) => Array.from({ length: count }, (_, index) => `name${index}.example`)
