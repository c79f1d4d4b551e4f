/** Bytes to record, and the library's bytes to RDAP, each against whoiser's parser. */
import { parseDomainWhois } from 'whoiser/src/parsers.js'
import { parserTable } from '../parsers/index.js'
import { translate } from '../src/index.js'
import { SAMPLES } from '../test/support/samples.js'
import { median } from './processes.js'
import { usualReply } from './replies.js'

const parserFor = parserTable(new Map())

interface Saved {
  server: string
  key: string
  reply: Buffer
}

/** The process's CPU time, so that the collector's other threads count and another program's load does not. */
export function millisecondsOf(work: () => unknown, repeats: number): number {
  const before = process.cpuUsage()
  for (let i = 0; i < repeats; i++) work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000 / repeats
}

const whoiser = ({ key, reply }: Saved): unknown => parseDomainWhois(key, reply.toString(), true)

function whoiserReads(saved: Saved): boolean {
  try {
    return whoiser(saved) !== undefined
  } catch {
    return false
  }
}

function race(title: string, ours: (saved: Saved) => unknown): void {
  const samples = SAMPLES.filter(
    ({ query, config }) => query.startsWith('domain/') && !query.endsWith('.arpa') && !config.registries,
  )
    .map(({ server, query, reply }) => ({ server, key: query.slice('domain/'.length), reply }))
    .filter(whoiserReads)
  if (samples.length === 0) throw new Error('no samples found')
  const usual = [{ server: 'whois.nic.io', key: 'lantern.io', reply: Buffer.from(usualReply('lantern.io')) }]
  console.log(title)
  for (const [name, replies] of [
    [`${samples.length} samples`, samples],
    ['the usual reply', usual],
  ] as const) {
    // No result is kept. A pass's worth of them makes V8, in some runs, allocate all later ones as long-lived.
    const microseconds = (read: (saved: Saved) => unknown): number =>
      (1000 * millisecondsOf(() => replies.forEach(read), Math.ceil(4000 / replies.length))) / replies.length
    const rounds = Array.from({ length: 15 }, () => ({ baseline: microseconds(whoiser), own: microseconds(ours) }))
    const baseline = median(rounds.map((round) => round.baseline)).toFixed(1)
    const own = median(rounds.map((round) => round.own)).toFixed(1)
    const ratio = median(rounds.map((round) => round.own / round.baseline)).toFixed(2)
    console.log(`  ${name}: whoiser ${baseline} µs a reply, whois2rdap ${own} µs, ratio ${ratio}`)
  }
}

export function parsing(): void {
  race("Bytes to record, against whoiser's parser (target: at most 1.3)", ({ server, key, reply }) =>
    parserFor(server, { type: 'domain', key }).read(reply, { type: 'domain', key }),
  )
}

export function translating(): void {
  const title = "The library's translate, bytes to RDAP, against whoiser's parser (target: at most 2.5)"
  race(title, ({ server, key, reply }) => translate(key, reply, { server }))
  race('The same with a configuration, written anew for each call', ({ server, key, reply }) =>
    translate(key, reply, { server, config: { baseUrl: 'https://rdap.example' } }),
  )
}
