/** Which member of an RDAP object a record's field became. */
import { UNMAPPED_TITLE } from './common.js'
import { OWN_HANDLE } from './registrar.js'
import type { RdapObject } from './types.js'

/** Record properties whose member has another name. */
const MEMBERS: Record<string, string[]> = {
  name: ['ldhName', 'name'],
  addresses: ['ipAddresses'],
  delegationSigned: ['secureDNS'],
  first: ['startAddress', 'startAutnum'],
  last: ['endAddress', 'endAutnum'],
  allocation: ['type'],
  parentPrefix: ['links', 'parentHandle'],
  geofeed: ['links'],
  originAutnums: ['arin_originas0_originautnums'],
  whoisServer: ['port43'],
  withheld: ['status'],
  handleWithheld: ['redacted'],
  contacts: ['entities'],
}

/** A contact's properties that go into its jCard, by property name or `tel` type. */
const CARD: Record<string, string> = {
  name: 'fn',
  organization: 'org',
  kind: 'kind',
  address: 'adr',
  phones: 'voice',
  faxes: 'fax',
  emails: 'email',
  url: 'url',
  contactUri: 'contact-uri',
}

/** Paths by a property or member, and by that with a value. The first of each wins. */
type Index = Map<string, string>

/** One pass over the object, so that no line has to search its lists. */
function indexOf(object: RdapObject): Index {
  const index: Index = new Map()
  const add = (key: string, path: string): void => void (index.has(key) || index.set(key, path))
  for (const [member, list] of Object.entries(object)) {
    if (!Array.isArray(list) || member === 'vcardArray') continue
    for (const [i, item] of list.entries()) if (typeof item === 'string') add(`${member} ${item}`, `.${member}[${i}]`)
  }
  const card = object.objectClassName === 'entity' ? object.vcardArray?.[1] : undefined
  for (const [i, [name, { type }, , value]] of card?.entries() ?? []) {
    const property = name === 'tel' ? type : name
    add(`vcard ${property}`, `.vcardArray[1][${i}]`)
    add(`vcard ${property} ${value}`, `.vcardArray[1][${i}]`)
  }
  const unmapped = object.remarks?.findLastIndex(({ title }) => title === UNMAPPED_TITLE) ?? -1
  if (unmapped >= 0) add('unmapped', `.remarks[${unmapped}]`)
  return index
}

function pathsIn(object: RdapObject, index: Index, field: string, value: string | undefined): string[] {
  if (field === 'unmapped') return [index.get(field) ?? '']
  if (object.objectClassName === 'entity') {
    const { vcardArray, publicIds = [], handle } = object
    const property = `vcard ${CARD[field]}`
    if (vcardArray && (field in CARD || field === 'local'))
      return [index.get(`${property} ${value}`) ?? index.get(property) ?? '.vcardArray']
    const hasOwnHandle = publicIds.at(-1)?.type === OWN_HANDLE
    if (field === 'handle' && hasOwnHandle) return ['.publicIds']
    // A line does not say which public ID it gave, so it is known to be the handle only if there is no other.
    if (field === 'publicIds' && publicIds.length === (hasOwnHandle ? 2 : 1) && publicIds[0]?.identifier === handle)
      return ['.publicIds', '.handle']
  }
  const members = object as unknown as Record<string, unknown>
  const member = (MEMBERS[field] ?? [field]).find((name) => members[name] !== undefined)
  if (member === undefined) return ['']
  if (member === 'secureDNS' && (members[member] as { delegationSigned?: boolean }).delegationSigned !== undefined)
    return ['.secureDNS.delegationSigned']
  return [index.get(`${member} ${value}`) ?? `.${member}`]
}

/** Gives the paths from an object to what a field became: the empty path where no one member stands for it. */
export function memberFinder(): (object: RdapObject, field: string, value: string | undefined) => string[] {
  const indexes = new Map<RdapObject, Index>()
  return (object, field, value) => {
    const index = indexes.get(object) ?? indexOf(object)
    indexes.set(object, index)
    return pathsIn(object, index, field, value)
  }
}
