/** RFC 9537: says which of a contact's fields are not shown as collected. */
import type { Contact, ContactField, Role, Withheld } from '../../parsers/record.js'
import type { JCardProperty, RdapRedaction } from './types.js'

const LABELS: Record<ContactField, string> = {
  handle: 'ID',
  name: 'Name',
  organization: 'Organization',
  street: 'Street',
  city: 'City',
  region: 'State/Province',
  postalCode: 'Postal Code',
  country: 'Country',
  phone: 'Phone',
  phoneExt: 'Phone Ext',
  fax: 'Fax',
  faxExt: 'Fax Ext',
  email: 'Email',
}

/** The names that IANA has registered. */
const REGISTERED: Partial<Record<Role, ContactField[]>> = {
  registrant: [
    'handle',
    'name',
    'organization',
    'street',
    'city',
    'postalCode',
    'phone',
    'phoneExt',
    'fax',
    'faxExt',
    'email',
  ],
  technical: ['handle', 'name', 'phone', 'phoneExt', 'email'],
}

const ADR_POSITIONS: Partial<Record<ContactField, number>> = {
  street: 2,
  city: 3,
  region: 4,
  postalCode: 5,
  country: 6,
}

/** The jCard property of each field, as its name or `tel` type. */
const PROPERTIES: Partial<Record<ContactField, string>> = {
  name: 'fn',
  organization: 'org',
  phone: 'voice',
  phoneExt: 'voice',
  fax: 'fax',
  faxExt: 'fax',
  email: 'email',
}

function nameOf(field: ContactField, role: Role | undefined): RdapRedaction['name'] {
  const who = role === 'technical' ? 'Tech' : role ? role.charAt(0).toUpperCase() + role.slice(1) : 'Contact'
  const text = field === 'handle' ? `Registry ${who} ID` : `${who} ${LABELS[field]}`
  return role && REGISTERED[role]?.includes(field) ? { type: text } : { description: text }
}

function propertyPath(path: string, property: string): string {
  const filter = property === 'voice' || property === 'fax' ? `@[1].type=='${property}'` : `@[0]=='${property}'`
  return `${path}.vcardArray[1][?(${filter})]`
}

function methodOf(
  { field, how }: Withheld,
  contact: Contact,
  card: JCardProperty[],
  path: string,
): Omit<RdapRedaction, 'name'> {
  const isMasked = how === 'obscured'
  if (field === 'handle') {
    return isMasked && contact.handle
      ? { method: 'partialValue', postPath: `${path}.handle` }
      : { method: 'removal', prePath: `${path}.handle` }
  }
  const property = PROPERTIES[field] ?? 'adr'
  const at = propertyPath(path, property)
  const shown = card.find(([name, { type }]) => (name === 'tel' ? type : name) === property)
  if (field === 'phoneExt' || field === 'faxExt') {
    if (isMasked && shown?.[3].includes(';ext=')) return { method: 'partialValue', postPath: `${at}[3]` }
    // IANA's path is the whole `tel` property. Where the number is shown, that would call it removed.
    return shown ? { method: 'removal' } : { method: 'removal', prePath: at }
  }
  if (shown && property === 'adr') {
    if (isMasked && field === 'street' && shown[1].label) return { method: 'partialValue', postPath: `${at}[1].label` }
    return { method: isMasked ? 'partialValue' : 'emptyValue', postPath: `${at}[3][${ADR_POSITIONS[field]}]` }
  }
  if (field === 'name') return { method: isMasked && shown?.[3] ? 'partialValue' : 'emptyValue', postPath: `${at}[3]` }
  if (shown && isMasked)
    return { method: field === 'email' ? 'replacementValue' : 'partialValue', postPath: `${at}[3]` }
  if (field === 'email' && contact.contactUri)
    return { method: 'replacementValue', prePath: at, replacementPath: propertyPath(path, 'contact-uri') }
  return { method: 'removal', prePath: at }
}

/** `path` gives the entity by position, since a filter on `roles[0]` would miss an entity's second role. */
export function redactionsOf(contact: Contact, card: JCardProperty[], path: string): RdapRedaction[] {
  return contact.withheld.map((withheld) => ({
    name: nameOf(withheld.field, contact.roles[0]),
    ...methodOf(withheld, contact, card, path),
  }))
}
