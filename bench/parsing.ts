/** Bytes to record, against whoiser's parser. */
import { parseDomainWhois } from 'whoiser/src/parsers.js'
import { parserTable } from '../parsers/index.js'
import { SAMPLES } from '../test/support/samples.js'
import { median } from './processes.js'
import { usualReply } from './replies.js'

const parserFor = parserTable(new Map())

export function millisecondsOf(work: () => unknown, repeats: number): number {
  const started = performance.now()
  for (let i = 0; i < repeats; i++) work()
  return (performance.now() - started) / repeats
}

function whoiserReads({ key, reply }: { key: string; reply: Buffer }): boolean {
  try {
    return parseDomainWhois(key, reply.toString(), true) !== undefined
  } catch {
    return false
  }
}

export function parsing(): void {
  const samples = SAMPLES.filter(
    ({ query, config }) => query.startsWith('domain/') && !query.endsWith('.arpa') && !config.registries,
  )
    .map(({ server, query, reply }) => ({ server, key: query.slice('domain/'.length), reply }))
    .filter(whoiserReads)
  if (samples.length === 0) throw new Error('no samples found')
  const usual = [{ server: 'whois.nic.io', key: 'lantern.io', reply: Buffer.from(usualReply('lantern.io')) }]
  console.log("Bytes to record, against whoiser's parser (target: at most 1.3)")
  for (const [name, replies] of [
    [`${samples.length} samples`, samples],
    ['the usual reply', usual],
  ] as const) {
    const ours = (): unknown =>
      replies.map(({ server, key, reply }) =>
        parserFor(server, { type: 'domain', key }).read(reply, { type: 'domain', key }),
      )
    const theirs = (): unknown => replies.map(({ key, reply }) => parseDomainWhois(key, reply.toString(), true))
    const rounds = Array.from({ length: 15 }, () =>
      [theirs, ours].map((work) => (1000 * millisecondsOf(work, Math.ceil(4000 / replies.length))) / replies.length),
    )
    const [baseline, own] = [0, 1].map((index) => median(rounds.map((round) => round[index] as number))) as [
      number,
      number,
    ]
    console.log(
      `  ${name}: whoiser ${baseline.toFixed(1)} µs a reply, whois2rdap ${own.toFixed(1)} µs (${(own / baseline).toFixed(2)})`,
    )
  }
}
