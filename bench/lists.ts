/** The built `report`, from its start to its exit, against the least time that its slowest registry allows. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import type { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { icann, nameIn } from '../test/support/replies.js'
import { usualReply } from './replies.js'

const TARGET = 1.15
/** The most that the peak may grow from the short list to the long one. */
const FLAT = 1.15

interface Scenario {
  title: string
  /** How many names each TLD has. */
  names: Record<string, number>
  pacing?: object
  /** Worked out from the limits, and not by the gateway. */
  leastSeconds: number
  /** The registry turns away one query, the n-th, and all others for so many seconds. */
  throttle?: [nth: number, seconds: number]
}

const SCENARIOS: Scenario[] = [
  {
    title: '300 names at ten registries, with the built-in limits; .de allows 3 and then 1 a second',
    names: { com: 120, de: 50, io: 40, 'co.uk': 30, jp: 20, it: 15, nl: 10, ru: 8, eu: 4, es: 3 },
    leastSeconds: 47,
  },
  { title: '6 .es names, at 3 and then one in 10 s', names: { es: 6 }, leastSeconds: 30 },
  { title: '640 .com names with one registrar, at 40 and then 20 a second', names: { com: 640 }, leastSeconds: 30 },
  {
    title: '50 names under a quota of 10 in 8 s',
    names: { it: 50 },
    pacing: { '*': { quota: { queries: 10, seconds: 8 } } },
    leastSeconds: 32,
  },
  {
    title: '70 names at 1 and then 5 a second, with a throttle of 20 s',
    names: { it: 70 },
    pacing: { '*': { burst: 1 } },
    leastSeconds: 69 / 5 + 20,
    throttle: [30, 20],
  },
]

/** Answers after 50 to 250 ms, unless `isInstant`. */
async function startRegistry({ throttle }: Pick<Scenario, 'throttle'>, isInstant = false) {
  let count = 0
  let closedUntil = 0
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy())
    socket.once('data', async (query) => {
      if (++count === throttle?.[0]) closedUntil = Date.now() + 1000 * throttle[1]
      const seconds = Math.ceil((closedUntil - Date.now()) / 1000)
      if (!isInstant) await sleep(50 + ((count * 73) % 200))
      const name = nameIn(query.toString().trim()).replace(/^=|\/e$/g, '')
      const isThin = name.endsWith('.com') && !isInstant
      const record = isThin ? icann(name, { contacts: '', referral: 'whois.harbour.example' }) : usualReply(name)
      socket.end(seconds > 0 ? `Query rate limit exceeded. Try again in ${seconds} seconds.\r\n` : record)
    })
  })
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }), 'listening')
  return { address: `127.0.0.1:${(server.address() as AddressInfo).port}`, stop: () => server.close() }
}

async function report(scenario: Omit<Scenario, 'title' | 'leastSeconds'>, format: string, isInstant = false) {
  const registry = await startRegistry(scenario, isInstant)
  const names = Object.entries(scenario.names).flatMap(([tld, length]) =>
    Array.from({ length }, (_, i) => `name${i}.${tld}`),
  )
  const config = { connectTo: { '*': registry.address }, nativeRdap: 'never', pacing: scenario.pacing }
  const started = performance.now()
  const child = spawn(
    process.execPath,
    ['--import', './bench/children/peak.mjs', 'dist/cli.js', 'report', '--file', '-', '--format', format],
    { env: { ...process.env, WHOIS2RDAP_CONFIG: JSON.stringify(config) }, stdio: ['pipe', 'pipe', 'ignore', 'pipe'] },
  )
  child.stdin?.end(names.join('\n'))
  const [output, peak] = await Promise.all([1, 3].map((fd) => text(child.stdio[fd] as Readable)))
  const seconds = (performance.now() - started) / 1000
  registry.stop()
  const answered = output?.split('\n').filter((line) => line.includes('Harbour Names')).length
  if (answered !== names.length) throw new Error(`only ${answered} of ${names.length} names were answered`)
  return { seconds, peak: Number(peak) }
}

function judged(ratio: number, most: number): string {
  if (ratio > most) process.exitCode = 1
  return `${ratio.toFixed(2)}${ratio > most ? ', OVER THE TARGET' : ''}`
}

export async function lists(): Promise<void> {
  console.log(`A report, against its slowest registry's pace (target: at most ${TARGET})`)
  for (const scenario of SCENARIOS) {
    const { title, leastSeconds } = scenario
    const { seconds } = await report(scenario, 'text')
    console.log(`  ${title}: ${seconds.toFixed(1)} s for ${leastSeconds} s (${judged(seconds / leastSeconds, TARGET)})`)
  }
  console.log(`A report's peak memory, for 1,000 and 10,000 names (target: at most ${FLAT})`)
  const pacing = { '*': { perSecond: 1e6, burst: 1e6 } }
  for (const format of ['text', 'csv', 'ndjson']) {
    const peakOf = async (count: number): Promise<number> =>
      (await report({ names: { com: count / 2, io: count / 2 }, pacing }, format, true)).peak / 1e6
    const [short, long] = [await peakOf(1000), await peakOf(10_000)]
    console.log(`  ${format}: ${short.toFixed(0)} and ${long.toFixed(0)} MB (${judged(long / short, FLAT)})`)
  }
}
