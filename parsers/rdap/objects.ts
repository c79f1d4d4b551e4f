/** An object of any class, with the objects in it. */

import type { Found } from '../parser.js'
import type { Domain, Host, WhoisRecord } from '../record.js'
import { addOnce } from '../values/contacts.js'
import { fold } from '../values/fold.js'
import { readCommon } from './common.js'
import { moveIanaId, readDomain, readNameserver } from './domain.js'
import { readEntity, takeNestedName } from './entity.js'
import { isObject, listOf, textOf } from './json.js'
import { Members } from './members.js'
import { truncationOf } from './notices.js'
import { readAutnum, readNetwork } from './numbers.js'
import { readRedacted, type Sources } from './redacted.js'

export type ObjectClass = WhoisRecord['type']
type RecordOf<T extends ObjectClass> = Extract<WhoisRecord, { type: T }>

const READERS: { [T in ObjectClass]: (members: Members) => RecordOf<T> | undefined } = {
  domain: readDomain,
  nameserver: readNameserver,
  entity: readEntity,
  ip: readNetwork,
  autnum: readAutnum,
}

const CLASS_NAMES = new Map<string, ObjectClass>([
  ['domain', 'domain'],
  ['nameserver', 'nameserver'],
  ['entity', 'entity'],
  ['ipnetwork', 'ip'],
  ['autnum', 'autnum'],
])

/** A record takes many times the memory of the shortest JSON that makes one. */
const MAX_OBJECTS = 10_000

/** Undefined where the object states none. */
export function statedClass(members: Members): ObjectClass | 'other' | undefined {
  const name = fold(textOf(members.peek('objectClassName')))
  return name === '' ? undefined : (CLASS_NAMES.get(name) ?? 'other')
}

/** Some servers list a host once for each of its addresses. */
function mergeHosts(hosts: Host[], members: Members): Host[] {
  const byName = new Map<string, Host>()
  for (const host of hosts) {
    const first = byName.get(host.name)
    if (!first) byName.set(host.name, host)
    else {
      for (const address of host.addresses) addOnce(first.addresses, address)
      members.leave('nameservers, repeated', host.name)
    }
  }
  return [...byName.values()]
}

/** Reads the objects of one answer. */
export class ObjectReader {
  truncated: Found['truncated']
  private count = 0
  private readonly sources: Sources = new Map()

  /** Undefined if the object lacks what identifies one of its class. */
  read<T extends ObjectClass>(type: T, members: Members, isNested = false): RecordOf<T> | undefined {
    this.count++
    const record = READERS[type](members)
    if (record) this.complete(record, members, isNested)
    return record
  }

  /** The objects of a list. Items that are none of that class are left with `owner`. */
  readAll<T extends ObjectClass>(type: T, owner: Members, name: string, isNested = true): RecordOf<T>[] {
    const records: RecordOf<T>[] = []
    for (const item of listOf(owner.take(name))) {
      if (this.count >= MAX_OBJECTS) {
        this.truncated = 'size'
        break
      }
      // Some servers give a name server as its name alone.
      const json = type === 'nameserver' && typeof item === 'string' ? { ldhName: item } : item
      const members = isObject(json) ? new Members(json) : undefined
      // The member that holds a nested object says what it is, whatever the object calls itself.
      const record =
        members && (isNested || (statedClass(members) ?? type) === type) && this.read(type, members, isNested)
      if (record) records.push(record)
      else owner.leave(name, item)
    }
    return records
  }

  private complete(record: WhoisRecord, members: Members, isNested: boolean): void {
    const truncated = truncationOf(readCommon(members, record))
    // A nested object is often a mere summary, which says nothing of the one that was asked for.
    if (truncated === 'load' || !isNested) this.truncated ??= truncated
    record.contacts = this.readAll('entity', members, 'entities')
    if (record.type === 'domain') this.completeDomain(record, members)
    if (record.type === 'entity') {
      takeNestedName(record)
      this.sources.set(members.json, record)
      if (members.has('networks')) record.networks = this.readAll('ip', members, 'networks')
      if (members.has('autnums')) record.autnums = this.readAll('autnum', members, 'autnums')
    }
    if (members.has('redacted')) readRedacted(members, record, this.sources)
    record.unmapped = record.unmapped.concat(members.rest())
  }

  private completeDomain(domain: Domain, members: Members): void {
    domain.nameservers = mergeHosts(this.readAll('nameserver', members, 'nameservers'), members)
    if (isObject(members.peek('network'))) domain.network = this.readAll('ip', members, 'network')[0]
    moveIanaId(members, domain)
  }
}
