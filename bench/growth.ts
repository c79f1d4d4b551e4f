/** What a byte costs as a reply grows in one way: to read it, and to answer with explain on. */
import { parserTable } from '../parsers/index.js'
import type { Query } from '../parsers/parser.js'
import { toSettings } from '../src/config/settings.js'
import { MAX_REPLY_BYTES } from '../src/platform/transport.js'
import { translator } from '../src/translate/translate.js'
import { icann, inetnum } from '../test/support/replies.js'
import { millisecondsOf } from './parsing.js'
import { median } from './processes.js'
import { usualReply } from './replies.js'

const DOMAIN: Query = { type: 'domain', key: 'lantern.io' }
const NETWORK: Query = { type: 'ip', key: '192.0.2.1', version: 4, first: 0xc0000201n, last: 0xc0000201n }
const USUAL_BYTES = usualReply('lantern.io').length
const SIZES = [USUAL_BYTES, 10 * USUAL_BYTES, 100 * USUAL_BYTES, 2_000_000]

type Shape = [name: string, server: string, query: Query, reply: (bytes: number) => string]

function lines(line: (index: number) => string, bytes: number): string {
  const parts: string[] = []
  for (let size = 0; size < bytes; size += Buffer.byteLength(parts.at(-1) as string)) parts.push(line(parts.length))
  return parts.join('')
}

const ofDomain = (name: string, extra: (bytes: number) => string): Shape => [
  name,
  'whois.nic.io',
  DOMAIN,
  (bytes) => icann('lantern.io', { extra: extra(bytes - 900) }),
]
const ofLines = (name: string, line: (index: number) => string): Shape => ofDomain(name, (bytes) => lines(line, bytes))

const SHAPES: Shape[] = [
  ofLines('name servers', (i) => `Name Server: ns${i}.hosting.example\n`),
  // These are long, so that 2 MB of them is within the limit on lines.
  ofLines('IDN name servers', (i) => `Name Server: ns${i}.${'größenwähn.'.repeat(3)}example ${' '.repeat(160)}\n`),
  ofLines('contact lines', (i) => `Tech Email: desk${i}@hosting.example\n`),
  ofLines('contacts', (i) => `\nTechnical Contact:\n    Keeper ${i}\n    ${'Quince Row '.repeat(60)}\n`),
  ofLines('unknown labels', (i) => `Label ${i}: value ${i}\n`),
  // Each becomes a CRLF.
  ofDomain('blank lines', (bytes) => '\n'.repeat(bytes / 2)),
  ofDomain('one line', (bytes) => `Tech Street: ${lines(() => 'a, b. ', bytes)}\n`),
  [
    'RPSL objects',
    'whois.ripe.net',
    NETWORK,
    (bytes) =>
      lines((i) => `person: Keeper ${i}\nnic-hdl: K${i}-RIPE\nsource: RIPE\n\n`, bytes) +
      inetnum('192.0.2.0 - 192.0.2.255'),
  ],
  [
    'relayed notes',
    'whois.lacnic.net',
    NETWORK,
    (bytes) =>
      lines((i) => `note: paragraph ${i} of a message that is no registry's own\n\n`, bytes) +
      inetnum('192.0.2.0 - 192.0.2.255'),
  ],
]

const parserFor = parserTable(new Map())
const translate = translator(toSettings({}))

function nanosecondsPerByte(work: () => unknown, size: number): string {
  const time = median(Array.from({ length: 5 }, () => millisecondsOf(work, Math.ceil(2 ** 18 / size))))
  return ((1e6 * time) / size).toFixed(0)
}

function cellOf([name, server, query, make]: Shape, size: number): string {
  const reply = Buffer.from(make(size))
  if (reply.length > MAX_REPLY_BYTES) throw new Error(`${name}: ${reply.length} bytes would be refused unread`)
  const read = (): { outcome: string; truncated?: string } => parserFor(server, query).read(reply, query)
  const explain = (): string =>
    JSON.stringify(translate({ query: `${query.type}/${query.key}`, server, reply, explain: true }))
  const { outcome, truncated } = read()
  if (outcome !== 'found' && outcome !== 'too-many-lines') throw new Error(`${name}: ${outcome} at ${size} bytes`)
  const limit = outcome !== 'found' ? ' refused' : truncated === 'size' ? ' truncated' : ''
  const times = `${nanosecondsPerByte(read, reply.length)} / ${nanosecondsPerByte(explain, reply.length)}`
  return `${times} (${(explain().length / reply.length).toFixed(1)})${limit}`.padStart(30)
}

export function growth(): void {
  console.log('Growth at 1, 10 and 100 times the usual reply, and at 2 MB')
  console.log('  ns a byte to read / to answer with explain (bytes of that answer a byte)')
  for (const shape of SHAPES)
    console.log(`  ${shape[0].padEnd(18)}${SIZES.map((size) => cellOf(shape, size)).join('')}`)
}
