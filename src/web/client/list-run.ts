/** One list, and what is known of each of its names so far. */
import { type Row, toRow } from '../../summary/row.js'
import type { Summary, SummaryFailure } from '../../summary/types.js'
import { askSummary, failure } from './ask-summary.js'
import type { Line, NameList } from './names.js'
import { Queue } from './queue.js'

export interface Item {
  /** What the gateway is asked. A line with no name has none. */
  name?: string
  /** Until there is an answer, its note says why there is none. */
  row: Row
  unicodeName?: string
  phase: 'queued' | 'asking' | 'waiting' | 'stopped' | 'failed' | 'done'
}

/** Of a line with no name, this much is repeated. */
const MAX_ECHO = 253

export function isSettled({ phase }: Item): boolean {
  return phase === 'done' || phase === 'failed'
}

function namelessItem({ number, text }: Line): Item {
  const echo = text.length > MAX_ECHO ? `${text.slice(0, MAX_ECHO)}…` : text
  return { phase: 'done', row: toRow(failure(echo, `Line ${number} holds no domain name.`)) }
}

export class ListRun {
  onChange = (): void => {}
  private readonly named = new Map<string, Item>()
  private readonly nameless: Item[]
  /** The name whose row stands for each registrable domain. */
  private readonly owners = new Map<string, string>()
  private readonly given: number
  private queue: Queue | undefined

  constructor({ names, nameless }: NameList) {
    for (const name of names) this.named.set(name, { name, phase: 'queued', row: toRow(failure(name, '')) })
    this.nameless = nameless.map(namelessItem)
    this.given = names.length
  }

  /** How many names were of a domain that already has a row. */
  get duplicates(): number {
    return this.given - this.named.size
  }

  items(): Item[] {
    return [...[...this.named].map(([name, item]) => (isSettled(item) ? item : this.pending(name))), ...this.nameless]
  }

  /** Asks for every name that has no answer, those that failed included. */
  start(): void {
    this.queue?.stop()
    const unanswered = [...this.named].filter(([, { phase }]) => phase !== 'done')
    for (const [, item] of unanswered) item.phase = 'queued'
    this.queue = new Queue(
      unanswered.map(([name]) => name),
      { ask: askSummary, onAnswer: (name, entry) => this.settle(name, entry), onChange: () => this.onChange() },
    )
    this.onChange()
  }

  stop(): void {
    this.queue?.stop()
    this.queue = undefined
    this.onChange()
  }

  private pending(name: string): Item {
    const item = (phase: Item['phase'], note: string): Item => ({ name, phase, row: toRow(failure(name, note)) })
    if (!this.queue) return item('stopped', 'Not looked up: the list was stopped.')
    if (this.queue.isOpen(name)) return item('asking', 'No answer yet.')
    const wait = this.queue.waitOf(name)
    if (!wait) return item('queued', 'Not looked up yet.')
    const whose = wait.isRegistry ? "the registry's rate limit" : "this service's request limit"
    return item('waiting', `Waiting for ${whose}, until ${new Date(wait.until).toTimeString().slice(0, 8)}.`)
  }

  private settle(name: string, entry: Summary | SummaryFailure): void {
    const isFailure = 'error' in entry
    const unicodeName = (!isFailure && entry.domainUnicode) || undefined
    this.named.set(name, { name, row: toRow(entry), unicodeName, phase: isFailure ? 'failed' : 'done' })
    // Only the gateway knows that www.shop.example and shop.example are one domain.
    const owner = this.owners.get(entry.domain) ?? name
    const isKept = !isFailure && this.named.get(owner)?.phase !== 'done'
    this.owners.set(entry.domain, isKept ? name : owner)
    if (owner !== name) this.named.delete(isKept ? owner : name)
  }
}
