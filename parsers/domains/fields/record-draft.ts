/** A domain or a host while it is being read. */
import type { Domain, EventAction, Host } from '../../record.js'
import { addOnce } from '../../values/contacts.js'
import { readHostName } from '../../values/hosts.js'
import { isPrivacyService, markerOf } from '../../values/privacy.js'
import type { StatusWord } from '../../values/status-words.js'
import type { FieldName } from '../dialect/labels.js'
import type { Line } from '../layouts/tree.js'
import { ContactDrafts } from './contact-drafts.js'
import { Delegation } from './delegation.js'
import { DnssecReader } from './dnssec.js'
import { type ObjectDraft, type RecordWriter, titleOf } from './writer.js'

/** The event that a field is the date of. */
export function actionOf(field: FieldName): EventAction | undefined {
  switch (field) {
    case 'created':
      return 'registration'
    case 'changed':
      return 'last changed'
    case 'expires':
      return 'expiration'
    case 'registrarExpires':
      return 'registrar expiration'
    case 'transferred':
      return 'transfer'
    case 'deleted':
      return 'deletion'
    case 'databaseUpdated':
      return 'last update of RDAP database'
    default:
      return undefined
  }
}

export class RecordDraft implements ObjectDraft {
  readonly contactDrafts: ContactDrafts
  readonly delegation: Delegation
  readonly statusWords: StatusWord[] = []
  /** What the name's line says after the name. */
  readonly wordsAfterName: string[] = []
  /** The index of the tree's node that started it. */
  firstNode = 0
  readonly hostHandles: string[] = []
  private dnssec: DnssecReader | undefined
  private lastField: FieldName | undefined

  constructor(
    private readonly writer: RecordWriter,
    readonly subject: Domain | Host,
  ) {
    this.contactDrafts = new ContactDrafts(writer, subject)
    this.delegation = new Delegation(writer, subject)
  }

  take(field: FieldName, label: string, value: string, line: Line): boolean {
    const { subject, writer } = this
    const isRepeated = this.lastField === field
    if (field !== 'transferred' && field !== 'unmapped') this.lastField = field
    const action = actionOf(field)
    if (action) {
      const isList = field === 'transferred' || (field === 'changed' && label.toLowerCase() === field && isRepeated)
      return writer.date(subject, action, value, line, isList)
    }
    if (field === 'status') {
      for (const word of writer.status(subject, value, line)) this.statusWords.push(word)
      return true
    }
    if (field === 'remark') return writer.remark(subject, titleOf(label), value, line)
    return (
      this.takeOther(field, value, line) ||
      (field !== 'unmapped' && markerOf(value) === 'empty' && writer.skip(subject, line))
    )
  }

  /** Call after the last line. */
  finish(): void {
    this.dnssec?.finish()
    this.contactDrafts.finish()
  }

  /** Whether this is more than the echo of a name. */
  hasFacts(): boolean {
    const { subject } = this
    return (
      this.isRegistered() ||
      subject.events.some((event) => event.action !== 'last update of RDAP database') ||
      this.statusWords.some(({ statuses }) => statuses && statuses[0] !== 'reserved')
    )
  }

  /** Whether it has hosts or people, as a name that nobody holds does not. */
  isRegistered(): boolean {
    const { subject } = this
    return (
      (subject.type === 'domain' ? subject.nameservers.length + this.hostHandles.length : subject.addresses.length) >
        0 ||
      subject.contacts.some(
        (contact) =>
          contact.roles.length > 0 && (contact.handle ?? contact.name ?? contact.organization ?? contact.withheld[0]),
      )
    )
  }

  addVariant(domain: Domain, name: string, line: Line): void {
    if (name !== domain.name) addOnce(domain.variants, name)
    this.writer.trace?.(line.number, domain, 'variants', name)
  }

  private takeOther(field: FieldName, value: string, line: Line): boolean {
    const { subject, writer } = this
    if (field === 'nameserver' || field === 'ip') return this.delegation.take(value, line, field === 'ip')
    if (field === 'handle' || (field === 'nameserverHandle' && subject.type !== 'domain'))
      return this.setHandle(value, line)
    if (subject.type !== 'domain') return false
    if (field === 'variant') return this.takeVariants(subject, value, line)
    if (field === 'nameserverHandle') {
      this.hostHandles.push(value)
      return writer.remark(subject, 'Name server handles', value, line)
    }
    this.dnssec ??= new DnssecReader(writer, subject)
    return this.dnssec.take(field, value, line)
  }

  private setHandle(value: string, line: Line): boolean {
    const { subject, writer } = this
    const marker = markerOf(value) ?? (value.includes(' ') && isPrivacyService(value) ? 'removed' : undefined)
    if (marker === 'empty') return false
    if (marker && subject.type === 'domain') subject.handleWithheld = true
    else if (marker || (subject.handle ?? value) !== value) return false
    else subject.handle = value
    writer.trace?.(line.number, subject, marker ? 'handleWithheld' : 'handle')
    return true
  }

  private takeVariants(domain: Domain, value: string, line: Line): boolean {
    const words = value.split(/[\s,/()]+/).filter(Boolean)
    this.writer.namesLeft -= words.length
    if (this.writer.namesLeft < 0) return true
    const names = words.map(readHostName)
    if (names.includes(undefined)) return false
    for (const name of names as string[]) this.addVariant(domain, name, line)
    return true
  }
}
