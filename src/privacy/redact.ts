/** Applies a privacy policy to records, once, before they become RDAP. It changes them in place. */
import {
  type Address,
  type Contact,
  type ContactField,
  isPublicRole,
  type Remark,
  type WhoisRecord,
  type Withheld,
} from '../../parsers/record.js'
import { PRIVATE_FIELDS, type PrivacyMode, type PrivateField } from '../config/config.js'
import { childrenOf } from '../records.js'
import type { Resolved } from '../upstream/result.js'
import type { Policy } from './policy.js'
import { fold, Secrets } from './secrets.js'

/** Gives what to show in place of a value, if anything. */
type Hide = (value: string) => string | undefined

const LEFT_OUT: Remark = {
  title: 'Free text withheld',
  lines: [
    "The registry's free text and the lines that map to no member are left out under this service's privacy policy.",
  ],
}

/** Always three stars, so that the length is hidden too. */
function mask(value: string): string {
  const [first = '', , third] = value
  return `${third === undefined ? '' : first}***`
}

function maskField(field: PrivateField, value: string): string {
  return field === 'email' ? value.split('@', 2).map(mask).join('@') : mask(value)
}

function hideAll(values: string[], hide: Hide): string[] {
  return values.flatMap((value) => hide(value) ?? [])
}

/** The street cannot be told from the rest of an unstructured address, so all of that goes with it. */
function hideStreet(address: Address | undefined, hide: Hide): Address | undefined {
  return (
    address && { ...address, street: hideAll(address.street ?? [], hide), label: hideAll(address.label ?? [], hide) }
  )
}

/** Values that identify a contact as well as the field does go with it. They cannot be masked, so they are dropped. */
const HIDERS: Record<PrivateField, (contact: Contact, hide: Hide) => void> = {
  name(contact, hide) {
    contact.name &&= hide(contact.name)
    if (contact.local) contact.local = { ...contact.local, name: contact.local.name && hide(contact.local.name) }
    contact.url = undefined
  },
  organization(contact, hide) {
    contact.organization &&= hide(contact.organization)
    if (contact.local)
      contact.local = { ...contact.local, organization: contact.local.organization && hide(contact.local.organization) }
    contact.url = undefined
  },
  street(contact, hide) {
    contact.address = hideStreet(contact.address, hide)
    if (contact.local) contact.local = { ...contact.local, address: hideStreet(contact.local.address, hide) }
  },
  phone(contact, hide) {
    contact.phones = hideAll(contact.phones, hide)
  },
  fax(contact, hide) {
    contact.faxes = hideAll(contact.faxes, hide)
  },
  email(contact, hide) {
    contact.emails = hideAll(contact.emails, hide)
    contact.contactUri = undefined
  },
  handle(contact, hide) {
    contact.handle &&= hide(contact.handle)
    contact.publicIds = []
    contact.contactUri = undefined
  },
}

function markWithheld(contact: Contact, field: ContactField, how: Withheld['how']): void {
  contact.withheld = [...contact.withheld.filter((withheld) => withheld.field !== field), { field, how }]
  if (!contact.status.includes(how)) contact.status = [...contact.status, how]
}

class Redaction {
  private readonly secrets = new Secrets()
  private readonly seen = new Set<WhoisRecord>()
  /** A contact can stand in several lists, and each needs its public copy. */
  private readonly copies = new Map<Contact, Contact[]>()
  /** Those of which the policy withholds some field. */
  private readonly affected = new Set<Contact>()
  hadFreeText = false

  constructor(private readonly policy: Policy) {}

  record(record: WhoisRecord): void {
    if (this.seen.has(record)) return
    this.seen.add(record)
    this.hadFreeText ||= record.remarks.length + record.unmapped.length > 0
    record.remarks = []
    record.unmapped = []
    if (record.type === 'domain') record.ownStatuses = record.ownStatuses.map(({ meanings }) => ({ meanings }))
    // The copies are made before redaction. They go last, so that the others keep the positions that `prePath` gives.
    for (const contact of record.contacts) if (!this.copies.has(contact)) this.copies.set(contact, publicCopy(contact))
    record.contacts = record.contacts.concat(record.contacts.flatMap((contact) => this.copies.get(contact) ?? []))
    if (record.type === 'entity') this.contact(record)
    for (const child of childrenOf(record)) this.record(child)
  }

  /** Registries name networks after their holders, and holders repeat their name as their organisation. */
  scrub(): void {
    const clean = (text: string | undefined): string | undefined =>
      text && this.secrets.areIn(text) ? undefined : text
    for (const record of this.seen) {
      if (record.type === 'ip' || record.type === 'autnum') record.name = clean(record.name)
      if (record.type === 'ip') record.geofeed = clean(record.geofeed)
    }
    for (const contact of this.affected) {
      contact.address &&= this.scrubbed(contact, contact.address)
      if (contact.local?.address)
        contact.local = { ...contact.local, address: this.scrubbed(contact, contact.local.address) }
    }
  }

  /** People type their name or their street into any box of a form. */
  private scrubbed(contact: Contact, address: Address): Address {
    const clean = (field: ContactField, text: string | undefined): string | undefined => {
      if (!text || !this.secrets.areIn(text)) return text
      markWithheld(contact, field, 'removed')
      return undefined
    }
    const lines = (texts: string[] | undefined): string[] | undefined =>
      texts?.flatMap((text) => clean('street', text) ?? [])
    return {
      ...address,
      street: lines(address.street),
      label: lines(address.label),
      city: clean('city', address.city),
      region: clean('region', address.region),
      postalCode: clean('postalCode', address.postalCode),
      // A country that has a code is known to be one.
      country: address.cc ? address.country : clean('country', address.country),
    }
  }

  private contact(contact: Contact): void {
    for (const [field, mode] of PRIVATE_FIELDS.map((each) => [each, this.modeOf(each, contact)] as const)) {
      if (mode === 'as-published') continue
      this.affected.add(contact)
      this.field(contact, field, mode === 'remove' ? 'removed' : 'obscured')
    }
  }

  /** A name and an organisation often repeat each other, as in "Ada Quill Consulting". */
  private modeOf(field: PrivateField, contact: Contact): PrivacyMode {
    const mode = this.policy.modeOf(field, contact.roles)
    if (mode !== 'as-published' || (field !== 'name' && field !== 'organization')) return mode
    const other = field === 'name' ? 'organization' : 'name'
    const repeated = fold(contact[other] ?? '')
    return repeated !== '' && fold(contact[field] ?? '').includes(repeated)
      ? this.policy.modeOf(other, contact.roles)
      : mode
  }

  private field(contact: Contact, field: PrivateField, how: 'removed' | 'obscured'): void {
    let isAffected = false
    HIDERS[field](contact, (value) => {
      isAffected = true
      this.secrets.add(value)
      // Of a whole address on one line, the street is the part with a number.
      if (field === 'street')
        for (const part of value.split(',')) if (/\d/.test(part) && /\p{L}{3}/u.test(part)) this.secrets.add(part)
      return how === 'obscured' ? maskField(field, value) : undefined
    })
    if (!isAffected) return
    markWithheld(contact, field, how)
  }
}

/**
 * Splits a contact that has a public role and a private one, so that the two are not seen to be the same. What is nested
 * in it goes to one of the two, or each level would double the answer.
 */
function publicCopy(contact: Contact): Contact[] {
  const roles = contact.roles.filter(isPublicRole)
  if (roles.length === 0 || roles.length === contact.roles.length) return []
  contact.roles = contact.roles.filter((role) => !isPublicRole(role))
  const { contacts, networks, autnums } = contact
  const isPublic = (nested: Contact): boolean => nested.roles.some(isPublicRole)
  Object.assign(contact, {
    contacts: contacts.filter((nested) => !isPublic(nested)),
    networks: undefined,
    autnums: undefined,
  })
  return [
    { ...structuredClone({ ...contact, contacts: [] }), roles, contacts: contacts.filter(isPublic), networks, autnums },
  ]
}

export function redact(resolved: Resolved, policy: Policy): void {
  for (const record of resolved.records) {
    const redaction = new Redaction(policy)
    redaction.record(record)
    redaction.scrub()
    if (redaction.hadFreeText || resolved.terms.some(({ paragraphs }) => paragraphs.length > 0))
      record.remarks = [LEFT_OUT]
  }
  // Legal text is free text too: servers put handles and addresses in their comments.
  resolved.terms = []
}
