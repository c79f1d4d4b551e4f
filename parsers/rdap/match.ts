/** Whether an answer is about the object that was asked for. */
import type { Lookup } from '../parser.js'
import { type Contact, IANA_ID, type Network, type WhoisRecord } from '../record.js'
import { BITS, contains } from '../values/ip.js'
import { reverseRange } from '../values/reverse.js'
import { listOf, textOf } from './json.js'
import type { Members } from './members.js'
import { type ObjectClass, statedClass } from './objects.js'

/** Registries' object tags (RFC 8521). Any other suffix may be what tells two handles apart. */
const OBJECT_TAG = /^(?:AFRINIC|APNIC|ARIN|FRNIC|GLAUCA|LACNIC|NORID|RIPE)$/

/** Some servers state no class. Undefined for JSON that is no RDAP object. */
export function classOf(members: Members, asked?: ObjectClass): ObjectClass | 'other' | undefined {
  const stated = statedClass(members)
  if (stated) return stated
  if (members.has('startAddress', 'cidr0_cidrs')) return 'ip'
  if (members.has('startAutnum')) return 'autnum'
  if (members.has('vcardArray', 'roles')) return 'entity'
  // An error page may echo the name or the handle, and no more.
  if (!members.has('events', 'entities', 'nameservers', 'secureDNS', 'ipAddresses')) return undefined
  if (!members.has('ldhName', 'unicodeName')) return asked === 'autnum' || asked === 'entity' ? asked : undefined
  if (members.has('nameservers', 'secureDNS')) return 'domain'
  return members.has('ipAddresses') || asked === 'nameserver' ? 'nameserver' : 'domain'
}

/** Number registries answer a reverse name with the delegation that holds it. */
function isDelegationOf(name: string, asked: string): boolean {
  const [outer, inner] = [reverseRange(name), reverseRange(asked)]
  return outer !== undefined && inner !== undefined && contains(outer, inner)
}

/** For space that is not theirs, some registries give a placeholder that spans every address. */
function isPlaceholder({ version, first, last }: Network): boolean {
  return first === 0n && last === (1n << BigInt(BITS[version])) - 1n
}

function isEntity(contact: Contact, members: Members, key: string): boolean {
  const [handle, asked] = [textOf(members.peek('handle')).toUpperCase(), key.toUpperCase()]
  const usesTags = listOf(members.peek('rdapConformance')).some((id) => textOf(id).startsWith('rdap_objectTag'))
  const isTagged = (long: string, short: string): boolean => {
    const tag = long.startsWith(`${short}-`) ? long.slice(short.length + 1) : ''
    return OBJECT_TAG.test(tag) || (usesTags && /^[A-Z]{2,8}$/.test(tag))
  }
  // gTLD registries find a registrar by its IANA ID.
  const hasId = contact.publicIds.some(({ type, identifier }) => type === IANA_ID && identifier === key)
  return handle === asked || isTagged(handle, asked) || isTagged(asked, handle) || hasId
}

export function isAnswerTo(query: Lookup, record: WhoisRecord, members: Members): boolean {
  switch (record.type) {
    case 'domain':
      return record.name === query.key || isDelegationOf(record.name, query.key)
    case 'nameserver':
      return record.name === query.key
    case 'entity':
      return isEntity(record, members, query.key)
    case 'ip':
      return query.type === 'ip' && contains(record, query) && (!isPlaceholder(record) || contains(query, record))
    case 'autnum':
      return query.type === 'autnum' && record.first <= query.number && query.number <= record.last
  }
}
