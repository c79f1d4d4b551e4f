/** A domain's DNSSEC lines. */
import type { Domain, DsRecord } from '../../record.js'
import { dsFrom, readDs, readKey, readSigned } from '../../values/dnssec.js'
import type { FieldName } from '../dialect/labels.js'
import type { Line } from '../layouts/tree.js'
import type { RecordWriter } from './writer.js'

const DS_PARTS: FieldName[] = ['dsKeyTag', 'dsAlgorithm', 'dsDigestType', 'dsDigest']
const WRAPPED = -1
const MAX_WRAPPED_LINES = 8
const MAX_SEARCHED = 16

export class DnssecReader {
  /** The lines of a DS record that is not whole yet. */
  private waiting: { part: number; value: string; line: Line }[] = []

  constructor(
    private readonly writer: RecordWriter,
    private readonly domain: Domain,
  ) {}

  take(field: FieldName, value: string, line: Line): boolean {
    if (field === 'dnssec') {
      const isSigned = readSigned(value)
      return isSigned === undefined
        ? this.takeRecord(value, line)
        : this.setSigned(isSigned, line) && !value.includes(',')
    }
    if (field === 'ds' || field === 'dnskey') return this.takeRecord(value, line) || this.takePart(WRAPPED, value, line)
    return DS_PARTS.includes(field) && this.takePart(DS_PARTS.indexOf(field), value, line)
  }

  /** Keeps the lines that made no whole record. Call after the last line. */
  finish(): void {
    for (const { line } of this.waiting) this.writer.unmapped(this.domain, line)
    this.waiting = []
  }

  private setSigned(isSigned: boolean, line: Line): boolean {
    const { domain } = this
    if ((domain.delegationSigned ?? isSigned) !== isSigned) return false
    domain.delegationSigned = isSigned
    this.writer.trace?.(line.number, domain, 'delegationSigned')
    return true
  }

  private takeRecord(value: string, line: Line): boolean {
    const key = readKey(value)
    const ds = key ? undefined : readDs(value)
    if (key) this.domain.keys.push(key)
    const record = key ?? (ds && this.addDs(ds))
    if (record) this.writer.trace?.(line.number, record)
    return record !== undefined
  }

  private addDs(ds: DsRecord): DsRecord {
    const same = this.domain.ds
      .slice(-MAX_SEARCHED)
      .find((other) => other.digest === ds.digest && other.keyTag === ds.keyTag)
    if (!same) this.domain.ds.push(ds)
    return same ?? ds
  }

  /** One labelled part of a DS record, or one line of a record that is wrapped. */
  private takePart(part: number, value: string, line: Line): true {
    const isRepeat = part !== WRAPPED && this.waiting.some((item) => item.part === part)
    if (isRepeat || this.waiting.length >= MAX_WRAPPED_LINES) this.finish()
    this.waiting.push({ part, value, line })
    const used = this.waiting.filter((item) => (item.part === WRAPPED) === (part === WRAPPED))
    const partAt = (index: number): string | undefined => used.find((item) => item.part === index)?.value
    const ds =
      part === WRAPPED
        ? readDs(used.map((item) => item.value).join(' '))
        : dsFrom(partAt(0), partAt(1), partAt(2), partAt(3))
    if (!ds) return true
    const record = this.addDs(ds)
    for (const item of used) this.writer.trace?.(item.line.number, record)
    this.waiting = this.waiting.filter((item) => !used.includes(item))
    return true
  }
}
