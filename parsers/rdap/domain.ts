/** The own members of a name server and a domain (RFC 9083 §5.2, §5.3). */
import { type Domain, type Host, IANA_ID, newDomain, newHost } from '../record.js'
import { canonicalIp } from '../values/ip.js'
import { toLdhName } from '../values/names.js'
import { readSecureDns } from './dnssec.js'
import { readPublicIds } from './entity.js'
import { isWithheldHandle, readHandle, readHost } from './forms.js'
import { isObject, textOf } from './json.js'
import { Members } from './members.js'

function readName(members: Members, reader: (text: string) => string | undefined): string | undefined {
  const name = members.read('ldhName', reader)
  const other = members.read('unicodeName', (text) => {
    const read = reader(text)
    return read === (name ?? read) ? read : undefined
  })
  return name ?? other
}

/** Many registries use the name as the handle. */
function readOwnHandle(members: Members, name: string): string | undefined {
  return members.read('handle', (text) => (toLdhName(text) === name ? name : readHandle(text)))
}

const readAddress = (item: unknown): string | undefined => canonicalIp(textOf(item))

function readAddresses(members: Members): string[] {
  const json = members.peek('ipAddresses')
  if (!isObject(json)) return members.list('ipAddresses', readAddress)
  members.take('ipAddresses')
  const byVersion = new Members(json)
  const addresses = ['v4', 'v6'].flatMap((version) => byVersion.list(version, readAddress))
  members.leaveRest('ipAddresses', byVersion)
  return addresses
}

export function readNameserver(members: Members): Host | undefined {
  const name = readName(members, readHost)
  if (!name) return undefined
  return { ...newHost(name), handle: readOwnHandle(members, name), addresses: [...new Set(readAddresses(members))] }
}

function readVariants(members: Members): string[] {
  const readVariant = (item: unknown): string | undefined => {
    const variant = new Members(isObject(item) ? item : {})
    const name = readName(variant, readHost)
    if (name) members.leaveRest('variantNames', variant)
    return name
  }
  const groups = members.list('variants', (item) => {
    if (!isObject(item)) return undefined
    const group = new Members(item)
    const names = group.list('variantNames', readVariant)
    members.leaveRest('variants', group)
    return names
  })
  return [...new Set(groups.flat())]
}

export function readDomain(members: Members): Domain | undefined {
  const name = readName(members, toLdhName)
  if (!name) return undefined
  const domain = newDomain(name)
  domain.handleWithheld = members.read(
    'handle',
    (text) => (toLdhName(text) !== name && isWithheldHandle(text)) || undefined,
  )
  if (!domain.handleWithheld) domain.handle = readOwnHandle(members, name)
  domain.variants = readVariants(members)
  readSecureDns(members, domain)
  return domain
}

/** Many registrars put their IANA ID on the domain. It is the registrar's if the domain has just one. */
export function moveIanaId(members: Members, domain: Domain): void {
  const [registrar, ...others] = domain.contacts.filter(({ roles }) => roles.includes('registrar'))
  let own = registrar?.publicIds.find(({ type }) => type === IANA_ID)
  for (const id of readPublicIds(members)) {
    if (id.type === IANA_ID && registrar && !own && others.length === 0) {
      own = id
      registrar.publicIds.push(id)
    }
    if (id.type !== IANA_ID || id.identifier !== own?.identifier) members.leave(id.type, id.identifier)
  }
}
