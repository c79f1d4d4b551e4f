/** Contacts: in a line or three below another record, or whole as the answer itself. */
import type { Address, Contact, Role, Status } from '../../../parsers/record.js'
import { addDates, addRemarks, addStatus, remarkLines } from './common.js'
import { joined, type Maybe, type Rows, withAside } from './rows.js'

const MAX_CONTACTS = 5
const DETAIL = 'contact detail'
/** Of a contact, these statuses speak of its details, and not of the contact itself. */
const HIDDEN: Status[] = ['removed', 'obscured', 'private']

/** In the order in which they are shown. */
const ROLE_LABELS: Record<Role, string> = {
  registrant: 'Registrant',
  abuse: 'Abuse',
  administrative: 'Admin',
  technical: 'Tech',
  registrar: 'Registrar',
  reseller: 'Reseller',
  sponsor: 'Sponsor',
  billing: 'Billing',
  noc: 'NOC',
  proxy: 'Proxy',
  notifications: 'Notify',
}
const ROLE_ORDER = Object.keys(ROLE_LABELS) as Role[]

function addressText({ street = [], label = [], city, region, postalCode, country, cc }: Address = {}): string {
  return [...street, ...label, city, region, postalCode, country ?? cc].filter(Boolean).join(', ')
}

function namesOf({ name, organization, local }: Contact): string {
  return joined([name || local?.name, organization || local?.organization])
}

export function nameLine(contact: Contact): string {
  return withAside(namesOf(contact), contact.handle)
}

/** Every value of the contact's own that is text. */
function textsOf(contact: Contact): string[] {
  const { handle, name, organization, address, local, url, contactUri, whoisServer, publicIds } = contact
  return [
    ...[handle, name, organization, addressText(address), url, contactUri, whoisServer],
    ...[local?.name, local?.organization, addressText(local?.address)],
    ...[contact.emails, contact.phones, contact.faxes, publicIds.map(({ identifier }) => identifier)].flat(),
  ].flatMap((text) => text || [])
}

/** Counts what the contact has besides the values that are `shown`. Contacts below it are not part of that. */
export function omitDetails(rows: Rows, contact: Contact, shown: Maybe[]): void {
  const { events, remarks, unmapped, networks = [], autnums = [] } = contact
  const texts = new Set(textsOf(contact).filter((text) => !shown.includes(text)))
  const status = contact.status.filter((word) => word !== 'proxy' && !HIDDEN.includes(word))
  rows.omit(texts.size + remarkLines(remarks) + [status, events, unmapped, networks, autnums].flat().length, DETAIL)
}

function withheldText({ withheld, status }: Contact): string {
  const isHidden = withheld.length > 0 || status.some((word) => HIDDEN.includes(word))
  return joined([status.includes('proxy') && 'a proxy', isHidden && 'details withheld'])
}

/** Only a holder's address is shown. */
function linesOf(rows: Rows, contact: Contact): string[] {
  const { name, organization, local, handle, emails, phones, contactUri, roles } = contact
  const address = roles.includes('registrant') && (addressText(contact.address) || addressText(local?.address))
  const ways = [emails[0] ?? contactUri, phones[0]]
  const names = [name || local?.name, organization || local?.organization]
  omitDetails(rows, contact, [...names, handle, address, ...ways])
  const lines = [withAside(namesOf(contact), handle, withheldText(contact)), address, joined(ways)]
  return lines.flatMap((line) => line || [])
}

/** Each with those below it, as ARIN puts an organisation's. */
export function allContacts(contacts: Contact[]): Contact[] {
  const all = new Set(contacts)
  for (const contact of all) for (const below of contact.contacts) all.add(below)
  return [...all]
}

function rankOf({ roles }: Contact): number {
  return Math.min(ROLE_ORDER.length, ...roles.map((role) => ROLE_ORDER.indexOf(role)))
}

/** A row for each role. A contact that has had one is then only named. */
export function addContacts(rows: Rows, contacts: Contact[]): void {
  const shown = rows.first(
    contacts.toSorted((a, b) => rankOf(a) - rankOf(b)),
    MAX_CONTACTS,
    'contact',
  )
  // ARIN repeats a contact below the organisation. Two that have no name read alike, but may be different people.
  const keyOf = (contact: Contact): string | Contact => (nameLine(contact) ? textsOf(contact).join('\n') : contact)
  const described = new Map<string | Contact, { head: string; labels: string[] }>()
  const places = [
    ...ROLE_ORDER.flatMap((role) =>
      shown.filter(({ roles }) => roles.includes(role)).map((contact) => ({ label: ROLE_LABELS[role], contact })),
    ),
    ...shown.filter(({ roles }) => roles.length === 0).map((contact) => ({ label: 'Contact', contact })),
  ]
  for (const { label, contact } of places) {
    const earlier = described.get(keyOf(contact))
    if (earlier) {
      if (!earlier.labels.includes(label)) rows.add(label, earlier.head)
      earlier.labels.push(label)
      continue
    }
    const [head = 'no details', ...rest] = linesOf(rows, contact)
    described.set(keyOf(contact), { head, labels: [label] })
    rows.add(label, [head, ...rest])
  }
}

export function addEntity(rows: Rows, entity: Contact): void {
  const { name, organization, local, emails, phones, faxes, networks = [], autnums = [] } = entity
  const most = (values: string[]): string[] => rows.first(values, 3, DETAIL)
  rows.add('Name', withAside(name, local?.name))
  rows.add('Organisation', withAside(organization !== name && organization, local?.organization))
  rows.add('Roles', entity.roles.join(', '))
  rows.add('Address', [addressText(entity.address), addressText(local?.address)])
  rows.add('E-mail', most(emails))
  rows.add('Phone', most(phones))
  rows.add('Fax', most(faxes))
  rows.add('Web', [entity.url, entity.contactUri])
  rows.add('WHOIS', entity.whoisServer)
  rows.add('Public ID', most(entity.publicIds.map(({ type, identifier }) => `${type}: ${identifier}`)))
  const isHidden = entity.status.some((word) => HIDDEN.includes(word))
  rows.add('Withheld', joined(entity.withheld.map(({ field }) => field)) || (isHidden && 'some details'))
  addStatus(
    rows,
    entity,
    entity.status.filter((word) => !HIDDEN.includes(word)),
  )
  addDates(rows, entity)
  addContacts(rows, allContacts(entity.contacts))
  addRemarks(rows, entity)
  rows.omit(networks.length, 'network')
  rows.omit(autnums.length, 'AS number')
}
