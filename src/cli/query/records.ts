/** The title and the rows of a record that has no summary, and its line in a list of results. */
import type { Autnum, Domain, Host, Network, WhoisRecord } from '../../../parsers/record.js'
import { formatIp, toPrefixes } from '../../../parsers/values/ip.js'
import { expiryOf } from '../../summary/expiry.js'
import { addDates, addRemarks, addStatus, bothForms, dayOf } from './common.js'
import { addContacts, addEntity, allContacts, nameLine } from './contacts.js'
import { joined, type Rows, withAside } from './rows.js'

export const KINDS: Record<WhoisRecord['type'], string> = {
  domain: 'domain',
  nameserver: 'name server',
  entity: 'entity',
  ip: 'network',
  autnum: 'AS number',
}

function rangeOf({ version, first, last }: Network): string {
  return `${formatIp(version, first)} - ${formatIp(version, last)}`
}

function prefixesOf(network: Network): string[] {
  return toPrefixes(network).map(({ address, length }) => `${address}/${length}`)
}

export function titleOf(record: WhoisRecord): string {
  if (record.type === 'entity') return record.handle ?? (nameLine(record) || 'An entity with no name')
  if (record.type === 'autnum') return joined([`AS${record.first}`, `AS${record.last}`], ' - ')
  if (record.type !== 'ip') return bothForms(record.name)
  const [prefix = '', another] = prefixesOf(record)
  return another ? rangeOf(record) : prefix
}

export function resultLine(record: WhoisRecord): string {
  if (record.type === 'entity') return nameLine(record) || titleOf(record)
  if (record.type === 'nameserver') return joined([titleOf(record), record.addresses.join(', ')], ' ')
  if (record.type !== 'domain') return withAside(titleOf(record), record.name)
  const expires = expiryOf(record)
  return joined([titleOf(record), expires && `expires ${dayOf(expires)}`])
}

function addNumbers(rows: Rows, record: Network | Autnum): void {
  rows.add('Name', record.name)
  if (record.type === 'ip') {
    const prefixes = prefixesOf(record)
    if (prefixes.length > 1) rows.add('Prefixes', rows.first(prefixes, 6, 'prefix', 'prefixes').join(', '))
    else rows.add('Range', rangeOf(record))
    rows.add('Parent', withAside(record.parentHandle, record.parentPrefix))
    rows.add('Origin', record.originAutnums?.map((number) => `AS${number}`).join(', '))
    rows.add('Geofeed', record.geofeed)
  }
  rows.add('Type', record.allocation)
  rows.add('Country', record.country)
}

function addOwnRows(rows: Rows, record: Host | Network | Autnum): void {
  if (record.type === 'nameserver') rows.add('Addresses', rows.first(record.addresses, 8, 'address', 'addresses'))
  else addNumbers(rows, record)
}

export function addRecord(rows: Rows, record: Exclude<WhoisRecord, Domain>): void {
  if (record.type === 'entity') {
    addEntity(rows, record)
    return
  }
  addOwnRows(rows, record)
  addStatus(rows, record, record.status)
  addDates(rows, record)
  addContacts(rows, allContacts(record.contacts))
  addRemarks(rows, record)
  const repeats = [titleOf(record), record.type === 'ip' && rangeOf(record)]
  rows.add('Registry ID', !repeats.includes(record.handle ?? false) && record.handle)
}
