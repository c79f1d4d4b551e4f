/** Loads a server with wrk, which is light enough that the server, and not the load generator, is what is measured. */
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import type { Child } from './processes.js'

export interface Throughput {
  answers: number
  perSecond: number
  /** Answers for each second of CPU time that the server's process used, in all its threads and in the kernel. */
  perCpuSecond: number
}

const CONNECTIONS = 32
let nextNew = 1_000_000

async function wrk(args: string[]): Promise<{ answers: number; errors: number; seconds: number }> {
  const { stdout } = await promisify(execFile)('wrk', args).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' ? new Error('this benchmark needs wrk: apt-get install wrk') : error
  })
  return JSON.parse(stdout.slice(stdout.lastIndexOf('{')))
}

/** Asks for that many names in turn, or for a new one each time. */
export async function load(child: Child, duration: number, names: number | 'new'): Promise<Throughput> {
  const options = ['-t1', `-c${CONNECTIONS}`, `-d${duration}s`, '--timeout', '10s', '-s', 'bench/wrk.lua']
  const range = names === 'new' ? [nextNew, 1e9] : [1000, names]
  const before = await child.usage()
  const { answers, errors, seconds } = await wrk([...options, child.url, '--', ...range.map(String)])
  const cpuSeconds = (await child.usage()).cpuSeconds - before.cpuSeconds
  if (errors > 0) throw new Error(`${errors} requests failed, beside ${answers} answers`)
  // Some requests are still on their way when wrk stops.
  if (names === 'new') nextNew += answers + 2 * CONNECTIONS
  return { answers, perSecond: answers / seconds, perCpuSecond: answers / cpuSeconds }
}
