/** Bytes to record: against whoiser's parser, and as replies grow. */
import { parseDomainWhois } from 'whoiser/src/parsers.js'
import { parserTable } from '../parsers/index.js'
import type { Query } from '../parsers/parser.js'
import { icann, inetnum } from '../test/support/replies.js'
import { SAMPLES } from '../test/support/samples.js'
import { median } from './processes.js'
import { usualReply } from './replies.js'

const parserFor = parserTable(new Map())

function millisecondsOf(work: () => unknown, repeats: number): number {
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
  console.log("Bytes to record, against whoiser's parser (target: at most 2)")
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

const DOMAIN: Query = { type: 'domain', key: 'lantern.io' }
const NETWORK: Query = { type: 'ip', key: '192.0.2.1', version: 4, first: 0xc0000201n, last: 0xc0000201n }
const USUAL_BYTES = usualReply('lantern.io').length

function lines(line: (index: number) => string, bytes: number): string {
  let text = ''
  for (let index = 0; text.length < bytes; index++) text += line(index)
  return text
}

/** Each makes a reply of about that many bytes. */
const SHAPES: [name: string, server: string, query: Query, reply: (bytes: number) => string][] = [
  [
    'name servers',
    'whois.nic.io',
    DOMAIN,
    (bytes) => icann('lantern.io', { extra: lines((i) => `Name Server: ns${i}.hosting.example\n`, bytes - 900) }),
  ],
  [
    'contact lines',
    'whois.nic.io',
    DOMAIN,
    (bytes) => icann('lantern.io', { extra: lines((i) => `Tech Email: desk${i}@hosting.example\n`, bytes - 900) }),
  ],
  [
    'unknown labels',
    'whois.nic.io',
    DOMAIN,
    (bytes) => icann('lantern.io', { extra: lines((i) => `Label ${i}: value ${i}\n`, bytes - 900) }),
  ],
  [
    'RPSL objects',
    'whois.ripe.net',
    NETWORK,
    (bytes) =>
      lines((i) => `person: Keeper ${i}\nnic-hdl: K${i}-RIPE\nsource: RIPE\n\n`, bytes) +
      inetnum('192.0.2.0 - 192.0.2.255'),
  ],
  [
    'one line',
    'whois.nic.io',
    DOMAIN,
    (bytes) => icann('lantern.io', { extra: `Tech Street: ${lines(() => 'a, b. ', bytes - 900)}\n` }),
  ],
]

export function growth(): void {
  const sizes = [USUAL_BYTES, 10 * USUAL_BYTES, 100 * USUAL_BYTES, 2 ** 20]
  console.log(
    'Growth at 1, 10 and 100 times the usual reply, and at 1 MB: ns a byte (heap bytes a byte that the record holds)',
  )
  for (const [name, server, query, make] of SHAPES) {
    const cells = sizes.map((size) => {
      const reply = Buffer.from(make(size))
      const read = (): { outcome: string } => parserFor(server, query).read(reply, query)
      if (read().outcome !== 'found') throw new Error(`${name}: ${read().outcome} at ${size} bytes`)
      const repeats = Math.ceil(2 ** 20 / size)
      const time = median(Array.from({ length: 7 }, () => millisecondsOf(read, repeats)))
      globalThis.gc?.()
      const before = process.memoryUsage().heapUsed
      const kept = Array.from({ length: 4 * repeats }, read)
      globalThis.gc?.()
      const held = (process.memoryUsage().heapUsed - before) / kept.length
      return `${((1e6 * time) / reply.length).toFixed(0)} (${(held / reply.length).toFixed(1)})`.padStart(12)
    })
    console.log(`  ${name.padEnd(16)}${cells.join('')}`)
  }
}
