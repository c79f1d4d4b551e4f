/** Loads a server with wrk, which is light enough that the server, and not the load generator, is what is measured. */
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { type Child, PATH } from './processes.js'

export interface Throughput {
  answers: number
  perSecond: number
  /** Answers for each second of CPU time that the server's process used, in all its threads and in the kernel. */
  perCpuSecond: number
}

const CONNECTIONS = 32
let names = 0

async function wrk(args: string[]): Promise<{ answers: number; errors: number; seconds: number }> {
  const { stdout } = await promisify(execFile)('wrk', args).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' ? new Error('this benchmark needs wrk: apt-get install wrk') : error
  })
  return JSON.parse(stdout.slice(stdout.lastIndexOf('{')))
}

/** Asks for one name again and again, or if `distinct` for a new one each time. */
export async function load(child: Child, duration: number, distinct: boolean): Promise<Throughput> {
  const options = ['-t1', `-c${CONNECTIONS}`, `-d${duration}s`, '--timeout', '10s', '-s', 'bench/wrk.lua']
  const before = await child.usage()
  const { answers, errors, seconds } = await wrk([
    ...options,
    child.url + PATH,
    ...(distinct ? ['--', `${names}`] : []),
  ])
  const cpuSeconds = (await child.usage()).cpuSeconds - before.cpuSeconds
  if (errors > 0) throw new Error(`${errors} requests failed, beside ${answers} answers`)
  // Some requests are still on their way when wrk stops.
  if (distinct) names += answers + 2 * CONNECTIONS
  return { answers, perSecond: answers / seconds, perCpuSecond: answers / cpuSeconds }
}
