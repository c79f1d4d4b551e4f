/** The records of a reply, and the lines that name them. */
import { type Domain, newDomain, newHost } from '../../record.js'
import { readHostLine } from '../../values/hosts.js'
import { isFormOf, toLdhName } from '../../values/names.js'
import type { Line } from '../layouts/tree.js'
import { RecordDraft } from './record-draft.js'
import type { RecordWriter } from './writer.js'

/** The class of object that the query asks for. */
export type QueriedClass = 'domain' | 'nameserver' | 'entity'

const NAME_AND_REST = /^["']?([^\s"'(]{1,300})["']?[\s:]*(.*)/
/** `is Active`, `(ACTIVE)`, `Status: Active`. */
const AROUND_STATUS = /^(?:is |status: *|\()|\)$/gi

export class RecordDrafts {
  readonly all: RecordDraft[] = []
  current: RecordDraft
  /** An internationalised name's A-labels often follow it, and need no second check. */
  private lastName: string | undefined = undefined

  constructor(
    private readonly writer: RecordWriter,
    readonly queriedClass: QueriedClass,
    private readonly key: string,
  ) {
    this.current = this.start(queriedClass === 'nameserver' ? 'nameserver' : 'domain')
  }

  /** A domain's name, or with `isAlias` the same name again. Another name starts another record. */
  takeDomain(value: string, line: Line, isAlias: boolean): boolean {
    const { writer, key } = this
    if (--writer.namesLeft < 0) return true
    const { subject } = this.current
    const isKey = value.length === key.length && value.toLowerCase() === key && !key.includes('*')
    const [, word = '', rest = ''] = isKey ? ['', key] : (NAME_AND_REST.exec(value) ?? [])
    // A registry of one zone may leave the zone out.
    const name =
      isKey || (!word.includes('.') && key.replace(/\.[^.]+$/, '') === word.toLowerCase()) ? key : this.nameOf(word)
    if (!name || (!word.includes('.') && rest !== '')) return false
    if (subject.type === 'domain' && this.addToBundle(subject, name, line)) return rest === ''
    if (isAlias && (subject.type !== 'domain' || (subject.name || name) !== name || this.queriedClass !== 'domain'))
      return false
    this.name('domain', name, line)
    return rest === '' || this.nameOf(rest.replace(AROUND_STATUS, '')) === name || this.takeAfterName(rest, line)
  }

  /** Words after a name are its status if they are known as one. */
  takeAfterName(text: string, line: Line): boolean {
    const status = text.replace(AROUND_STATUS, '')
    const words = this.writer.dialect.statusWords(status)
    if (words.length > 0 && words.every(({ statuses }) => statuses))
      return this.current.take('status', '', status, line)
    this.current.wordsAfterName.push(status)
    return false
  }

  takeHost(value: string, line: Line): boolean {
    const name = this.writer.namesLeft < 0 ? undefined : readHostLine(value)?.items[0]?.name
    if (name) this.name('nameserver', name, line)
    return this.current.take('nameserver', '', value, line)
  }

  private nameOf(text: string): string | undefined {
    if (text === this.key || isFormOf(text, this.key)) return this.key
    if (text !== this.lastName) this.lastName = toLdhName(text)
    return this.lastName
  }

  private start(type: 'domain' | 'nameserver'): RecordDraft {
    this.current = new RecordDraft(this.writer, type === 'domain' ? newDomain('') : newHost(''))
    this.all.push(this.current)
    return this.current
  }

  private name(type: 'domain' | 'nameserver', name: string, line: Line): void {
    const { subject } = this.current
    if (subject.type !== type || (subject.name !== '' && subject.name !== name)) this.start(type)
    this.current.subject.name = name
    this.writer.trace?.(line.number, this.current.subject, 'name')
  }

  /** Internationalised names that open one record together are variants of each other. */
  private addToBundle(domain: Domain, name: string, line: Line): boolean {
    const isBundle = name !== domain.name && name.includes('xn--') && domain.name.includes('xn--')
    if (!isBundle || line.isAfterBreak || this.current.hasFacts() || this.key.includes('*')) return false
    const variant = name === this.key ? domain.name : name
    if (name === this.key) domain.name = name
    this.current.addVariant(domain, variant, line)
    return true
  }
}
