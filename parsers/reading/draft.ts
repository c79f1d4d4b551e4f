/** A domain or a host while it is being read. */
import type { Field } from '../layouts/labels.js'
import type { Line } from '../layouts/lines.js'
import { type Contact, type Domain, type EventAction, type Host, newContact, newHost, type Role } from '../record.js'
import { addOnce } from '../values/contacts.js'
import { dsFrom, readDs, readKey, readSigned } from '../values/dnssec.js'
import { readHostLine, readHostName } from '../values/hosts.js'
import { markerOf } from '../values/privacy.js'
import { type Sheet, titleOf } from './sheet.js'

export const ACTIONS: { [field in Field]?: EventAction } = {
  created: 'registration',
  changed: 'last changed',
  expires: 'expiration',
  registrarExpires: 'registrar expiration',
  transferred: 'transfer',
  deleted: 'deletion',
  databaseUpdated: 'last update of RDAP database',
}

const DS_PARTS: Field[] = ['dsKeyTag', 'dsAlgorithm', 'dsDigestType', 'dsDigest']
const MAX_WRAPPED_LINES = 8
/** JPRS gives a co.jp name's expiry only here, as some zones under .ua do. */
const UNTIL = /^(?:(?:connected|registered) \(|ok-until )([\d/]{8,14})\)?$/i

const stemOf = (host: string) => host.slice(0, host.lastIndexOf('.')).replace(/\d+/g, '')

export class Draft {
  /** The registry's status words that are not known, which may say that there is no record. */
  readonly strangeStatuses: string[] = []
  readonly hostHandles: string[] = []
  hasKnownStatus = false
  hasExactActive = false
  private readonly latest = new Map<Role, Contact>()
  private readonly hosts = new Map<string, Host>()
  private lastHost: Host | undefined
  private lastField: Field | undefined
  /** The lines of a DS record that is not whole yet. */
  private dsLines: { part: number; value: string; line: Line }[] = []

  constructor(
    private readonly sheet: Sheet,
    readonly record: Domain | Host,
  ) {
    if (record.type === 'nameserver') this.lastHost = record
  }

  /** The contact of that role which was read last. */
  contact(role: Role): Contact {
    return this.latest.get(role) ?? this.newContact(role)
  }

  hasContact(role: Role): boolean {
    return this.latest.has(role)
  }

  newContact(role: Role): Contact {
    const contact = newContact([role])
    this.latest.set(role, contact)
    this.record.contacts.push(contact)
    return contact
  }

  /** Whether a host of the same provider has been read. */
  hasSiblingOf(name: string): boolean {
    const parent = name.slice(name.indexOf('.'))
    const hosts = this.record.type === 'domain' ? this.record.nameservers.slice(-16) : []
    // Large providers number their hosts across .com, .net and .org.
    const stem = /\.(?:com|net|org)$/.test(name) ? stemOf(name) : undefined
    return (
      parent.lastIndexOf('.') > 0 && hosts.some((other) => other.name.endsWith(parent) || stemOf(other.name) === stem)
    )
  }

  /** False if the value is not host names and addresses. */
  addHosts(value: string, line: Line): boolean {
    const { record, sheet } = this
    const found = readHostLine(value)
    if (!found || (found.items[0]?.address && !this.lastHost)) return false
    for (const { name, address } of found.items) {
      if (name && record.type === 'domain') this.lastHost = this.hostNamed(record, name)
      if (!this.lastHost) continue
      if (address) addOnce(this.lastHost.addresses, address)
      sheet.trace?.(line.number, this.lastHost, address ? 'addresses' : 'name', address)
    }
    if (found.hasRest) sheet.unmapped(record, line)
    return true
  }

  /** False if the value is neither a DS record nor a key. */
  addKeyMaterial(value: string, line: Line): boolean {
    const { record } = this
    if (record.type !== 'domain') return false
    const key = readKey(value)
    const ds = key ? undefined : readDs(value)
    if (key) record.keys.push(key)
    else if (ds) record.ds.push(ds)
    else return false
    this.sheet.trace?.(line.number, key ?? (ds as object))
    return true
  }

  /** Any field that is not a contact's. What does not fit is kept as an unmapped line. */
  add(field: Field, label: string, value: string, line: Line): void {
    const { record, sheet } = this
    const action = ACTIONS[field]
    const isList = field === 'changed' && this.lastField === field && label.toLowerCase() === field
    this.lastField = field
    if (action) sheet.date(record, action, value, line, isList)
    else if (field === 'status') this.addStatus(value, line)
    else if (field === 'remark') sheet.remark(record, titleOf(label), value, line)
    else if (!this.fits(field, value, line) && markerOf(value) !== 'empty') sheet.unmapped(record, line)
  }

  /** Call after the last line. */
  finish(): void {
    this.dropDsLines()
  }

  private fits(field: Field, value: string, line: Line): boolean {
    const { record, sheet } = this
    if (field === 'nameserver') return this.addHosts(value, line)
    if (field === 'ip') return readHostLine(value)?.items[0]?.name === undefined && this.addHosts(value, line)
    if (field === 'handle' || (field === 'nameserverHandle' && record.type !== 'domain'))
      return this.setHandle(value, line)
    if (record.type !== 'domain') return false
    switch (field) {
      case 'nameserverHandle':
        this.hostHandles.push(value)
        sheet.remark(record, 'Name server handles', value, line)
        return true
      case 'variant':
        return this.addVariants(record, value, line)
      case 'dnssec':
        return this.setSigned(record, value, line) || this.addKeyMaterial(value, line)
      case 'ds':
      case 'dnskey':
        return this.addKeyMaterial(value, line) || this.addDsLine(record, -1, value, line)
      default:
        return DS_PARTS.includes(field) && this.addDsLine(record, DS_PARTS.indexOf(field), value, line)
    }
  }

  private hostNamed(domain: Domain, name: string): Host {
    let host = this.hosts.get(name)
    if (!host) {
      host = newHost(name)
      this.hosts.set(name, host)
      domain.nameservers.push(host)
    }
    return host
  }

  private setHandle(value: string, line: Line): boolean {
    const { record } = this
    const marker = markerOf(value)
    if (marker === 'empty') return true
    if (marker && record.type === 'domain') record.handleWithheld = true
    else if (marker || (record.handle ?? value) !== value) return false
    else record.handle = value
    this.sheet.trace?.(line.number, record, marker ? 'handleWithheld' : 'handle')
    return true
  }

  private addStatus(value: string, line: Line): void {
    for (const { word, statuses, isExact } of this.sheet.status(this.record, value, line)) {
      if (!statuses) this.strangeStatuses.push(word)
      else if (statuses[0] !== 'reserved') this.hasKnownStatus = true
      if (isExact && statuses?.[0] === 'active') this.hasExactActive = true
      const until = isExact ? undefined : UNTIL.exec(word)?.[1]
      if (until) this.sheet.date(this.record, 'expiration', until, line)
    }
  }

  private setSigned(domain: Domain, value: string, line: Line): boolean {
    const isSigned = readSigned(value)
    if (isSigned === undefined || (domain.delegationSigned ?? isSigned) !== isSigned) return false
    domain.delegationSigned = isSigned
    this.sheet.trace?.(line.number, domain, 'delegationSigned')
    return true
  }

  private addVariants(domain: Domain, value: string, line: Line): boolean {
    const names = value.split(/[\s,/()]+/, 64).flatMap((word) => (word ? [readHostName(word)] : []))
    if (names.includes(undefined)) return false
    for (const name of names as string[]) {
      if (name !== domain.name) addOnce(domain.variants, name)
      this.sheet.trace?.(line.number, domain, 'variants', name)
    }
    return true
  }

  /** One labelled part of a DS record, or (`part` -1) one line of a record that is wrapped. */
  private addDsLine(domain: Domain, part: number, value: string, line: Line): boolean {
    const isRepeat = part >= 0 && this.dsLines.some((item) => item.part === part)
    if (isRepeat || this.dsLines.length >= MAX_WRAPPED_LINES) this.dropDsLines()
    this.dsLines.push({ part, value, line })
    const partAt = (index: number) => this.dsLines.find((item) => item.part === index)?.value
    const ds =
      part < 0
        ? readDs(this.dsLines.map((item) => item.value).join(' '))
        : dsFrom(partAt(0), partAt(1), partAt(2), partAt(3))
    if (ds) {
      domain.ds.push(ds)
      for (const item of this.dsLines) this.sheet.trace?.(item.line.number, ds)
      this.dsLines = []
    }
    return true
  }

  private dropDsLines(): void {
    for (const { line } of this.dsLines) this.sheet.unmapped(this.record, line)
    this.dsLines = []
  }
}

/** Whether a draft is more than the echo of a name. */
export function hasFacts(draft: Draft): boolean {
  const { record } = draft
  return (
    draft.hasKnownStatus ||
    record.events.some((event) => event.action !== 'last update of RDAP database') ||
    (record.type === 'domain' ? record.nameservers.length + draft.hostHandles.length : record.addresses.length) > 0 ||
    record.contacts.some((contact) => contact.handle ?? contact.name ?? contact.organization)
  )
}
