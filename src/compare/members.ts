/** A record as a flat list of the members that two services can be compared on. */
import type { Contact, Domain, EventAction, WhoisRecord } from '../../parsers/record.js'
import { formatIp } from '../../parsers/values/ip.js'
import { ianaIdOf } from '../records.js'

/**
 * When a difference counts as a fault: `always`; only where `both` services give the member, since WHOIS often leaves it
 * out; or `never`, for text that two services spell or redact in their own ways.
 */
export type Weight = 'always' | 'both' | 'never'

export interface Member {
  /** Sorted. */
  values: string[]
  weight: Weight
  isDate?: boolean
}

type Add = (name: string, weight: Weight, values: (string | undefined)[], isDate?: boolean) => void

const MAIN_EVENTS: EventAction[] = ['registration', 'last changed', 'expiration']

function addDomain({ nameservers, delegationSigned, ds, keys, variants }: Domain, add: Add): void {
  add(
    'nameservers',
    'always',
    nameservers.map(({ name }) => name),
  )
  for (const { name, addresses } of nameservers) add(`nameservers[${name}].ipAddresses`, 'both', addresses)
  const isSigned = delegationSigned ?? (ds.length + keys.length > 0 || undefined)
  // Many WHOIS servers say nothing of an unsigned name.
  add('secureDNS.delegationSigned', isSigned ? 'always' : 'both', [isSigned?.toString()])
  add(
    'secureDNS.dsData',
    'both',
    ds.map(
      ({ keyTag, algorithm, digestType, digest }) => `${keyTag} ${algorithm} ${digestType} ${digest.toUpperCase()}`,
    ),
  )
  add(
    'secureDNS.keyData',
    'both',
    keys.map(({ flags, protocol, algorithm, publicKey }) => `${flags} ${protocol} ${algorithm} ${publicKey}`),
  )
  add('variants', 'never', variants)
}

function addContact(contact: Contact, path: string, add: Add): void {
  const { name, organization, emails, phones, faxes, address = {} } = contact
  const { street = [], city, region, postalCode, cc, country, label = [] } = address
  add(`${path}fn`, 'never', [name ?? organization])
  add(`${path}org`, 'never', [name && organization !== name ? organization : undefined])
  add(`${path}adr`, 'never', [
    [...label, ...street, city, region, postalCode, cc ?? country].filter(Boolean).join(', '),
  ])
  add(`${path}email`, 'never', emails)
  add(`${path}tel`, 'never', [...phones, ...faxes])
  add(`${path}publicIds`, 'never', [ianaIdOf(contact)])
}

function addContacts({ contacts }: WhoisRecord, parent: string, add: Add): void {
  for (const contact of contacts) {
    for (const role of contact.roles.length > 0 ? contact.roles : ['no role']) {
      const path = `${parent}entities[${role}].`
      add(`${path}handle`, 'never', [ianaIdOf(contact) ?? contact.handle])
      addContact(contact, path, add)
      addContacts(contact, path, add)
    }
  }
}

export function membersOf(record: WhoisRecord): Map<string, Member> {
  const members = new Map<string, Member>()
  const add: Add = (name, weight, given, isDate) => {
    const values = new Set([...(members.get(name)?.values ?? []), ...given.filter((value): value is string => !!value)])
    if (values.size > 0) members.set(name, { values: [...values].sort(), weight, isDate })
  }
  for (const { action, date } of record.events) {
    if (action !== 'last update of RDAP database')
      add(`events[${action}]`, MAIN_EVENTS.includes(action) ? 'always' : 'both', [date], true)
  }
  add('status', 'always', record.status)
  if (record.type === 'domain') addDomain(record, add)
  if (record.type === 'nameserver') add('ipAddresses', 'always', record.addresses)
  if (record.type === 'entity') addContact(record, '', add)
  if (record.type === 'ip' || record.type === 'autnum') {
    const ends =
      record.type === 'ip'
        ? [record.first, record.last].map((n) => formatIp(record.version, n))
        : [record.first, record.last]
    add('range', 'always', [ends.join(' - ')])
    add('name', 'never', [record.name])
    add('type', 'never', [record.allocation])
    add('country', 'never', [record.country])
  }
  add('handle', 'never', [record.handle])
  addContacts(record, '', add)
  return members
}
