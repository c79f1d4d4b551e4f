/** A record or search results, for a person to read. */
import type { RdapDomain, RdapEntity, RdapNameserver, RdapObject, RdapSearchResults } from '../../rdap/types.js'
import type { PageAnswer } from '../contract.js'
import { contactRows, nameOf } from './contact.js'
import { type Child, el, showing } from './dom.js'
import { expiryEvent, keyFacts } from './key-facts.js'
import { ownLink, webLink } from './links.js'
import { aside, capitalise, eventRows, linkOf, notes, row, rows, section, statusRow, value } from './parts.js'
import { type Withheld, withheldIn } from './withheld.js'

/** What the parts of one top-level object share. */
interface Context {
  base?: string
  withheld: Withheld
  summary?: PageAnswer['summary']
}

const CLASSES: Record<RdapObject['objectClassName'], string> = {
  domain: 'Domain',
  nameserver: 'Name server',
  entity: 'Contact',
  'ip network': 'IP network',
  autnum: 'Autonomous system',
}

/** An object's name, and the members that it is made of. */
export function titleOf(object: RdapObject): [text: string, ...members: string[]] {
  switch (object.objectClassName) {
    case 'entity':
      return [nameOf(object)]
    case 'ip network':
      return [`${object.startAddress} – ${object.endAddress}`, 'startAddress', 'endAddress']
    case 'autnum':
      return [
        [...new Set([object.startAutnum, object.endAutnum])].map((n) => `AS${n}`).join(' – '),
        'startAutnum',
        'endAutnum',
      ]
    default:
      // The A-label stands beside it, since a U-label can pass for another name.
      return [object.unicodeName ? `${object.unicodeName} (${object.ldhName})` : object.ldhName, 'ldhName']
  }
}

function titled(object: RdapObject, path: string, element: (text: string) => HTMLElement): HTMLElement {
  const [text, ...members] = titleOf(object)
  return showing(element(text), path, ...members.map((member) => `${path}.${member}`))
}

function addressesOf({ ipAddresses }: RdapNameserver): string[] {
  return [...(ipAddresses?.v4 ?? []), ...(ipAddresses?.v6 ?? [])]
}

function hostValue(host: RdapNameserver, path: string, { base }: Context): Child {
  const name = ownLink(linkOf(host, 'self'), base, titleOf(host)[0])
  const details = [...addressesOf(host), ...(host.status ?? []), ...(host.remarks ?? []).flatMap((r) => r.description)]
  return value([name, ...aside(details.join(', '))], path, `${path}.ldhName`, `${path}.ipAddresses`, `${path}.status`)
}

function dnsRows({ nameservers, secureDNS = {} }: RdapDomain, path: string, context: Context): Child[] {
  const { delegationSigned, dsData, keyData } = secureDNS
  const at = `${path}.secureDNS`
  const code = (...fields: (string | number)[]): HTMLElement => el('code', '', fields.join(' '))
  return [
    row(
      'Name servers',
      nameservers?.map((host, i) => hostValue(host, `${path}.nameservers[${i}]`, context)),
    ),
    row(
      'DNSSEC',
      delegationSigned !== undefined && value(delegationSigned ? 'Signed' : 'Not signed', `${at}.delegationSigned`),
    ),
    row(
      'DS',
      dsData?.map((ds, i) => value(code(ds.keyTag, ds.algorithm, ds.digestType, ds.digest), `${at}.dsData[${i}]`)),
    ),
    row(
      'DNSKEY',
      keyData?.map((key, i) =>
        value(code(key.flags, key.protocol, key.algorithm, key.publicKey), `${at}.keyData[${i}]`),
      ),
    ),
  ]
}

/** The rows that only one class has. */
function classRows(object: RdapObject, path: string, context: Context): Child[] {
  if (object.objectClassName === 'entity') return contactRows(object, path, context.withheld)
  const status = statusRow(object, path)
  if (object.objectClassName === 'nameserver')
    return [
      status,
      row(
        'Addresses',
        addressesOf(object).map((address) => value(address, `${path}.ipAddresses`)),
      ),
    ]
  if (object.objectClassName === 'domain') {
    const variants = object.variants?.flatMap(({ variantNames }) => variantNames.map(({ ldhName }) => ldhName))
    return [status, row('Variants', value(variants?.join(', '), `${path}.variants`))]
  }
  const shared = (['name', 'type', 'country'] as const).map((member) =>
    row(capitalise(member), value(object[member], `${path}.${member}`)),
  )
  if (object.objectClassName === 'autnum') return [...shared, status]
  const prefixes = object.cidr0_cidrs.map(
    (cidr) => `${'v4prefix' in cidr ? cidr.v4prefix : cidr.v6prefix}/${cidr.length}`,
  )
  const up = linkOf(object, 'up')
  const parent = object.parentHandle ?? /\/ip\/([^?]+)/.exec(up ?? '')?.[1]
  const geofeed = linkOf(object, 'geofeed')
  return [
    row('Prefixes', value(prefixes.join(', '), `${path}.startAddress`, `${path}.cidr0_cidrs`)),
    ...shared,
    status,
    row('Parent', value(parent && ownLink(up, context.base, parent), `${path}.parentHandle`, `${path}.links`)),
    row('Geofeed', value(geofeed && webLink(geofeed), `${path}.links`)),
  ]
}

function handleRow(object: RdapObject, path: string, { base, withheld }: Context): Child {
  const { handle } = object
  const at = `${path}.handle`
  if (object.objectClassName === 'entity')
    return row('Handle', value(handle && ownLink(path === '$' ? undefined : linkOf(object, 'self'), base, handle), at))
  if (withheld.has(path)) return row('Withheld', value(el('span', 'pill gap', 'handle'), `${path}.redacted`))
  // The gateway repeats the name where the registry gives no handle.
  return !('ldhName' in object && object.ldhName === handle) && row('Handle', value(handle, at))
}

function ownRows(object: RdapObject, path: string, context: Context): Child {
  const shownAbove =
    path === '$' && object.objectClassName === 'domain' ? expiryEvent(object, context.summary) : undefined
  return rows(classRows(object, path, context), eventRows(object, path, shownAbove), handleRow(object, path, context))
}

/** A contact's card, and after it those of its own contacts. */
function contactCards(owner: RdapObject, path: string, context: Context, ownerRole?: string): Child[] {
  return (owner.entities ?? []).flatMap((entity: RdapEntity, index) => {
    const at = `${path}.entities[${index}]`
    const role = entity.roles?.map((name) => (name === 'noc' ? 'NOC' : name)).join(', ') ?? 'contact'
    const heading = el('h4', 'value', capitalise(role), aside(ownerRole && `for the ${ownerRole}`))
    const card = el(
      'article',
      'card',
      showing(heading, at, ...(entity.roles ?? []).map((_, i) => `${at}.roles[${i}]`)),
      ownRows(entity, at, context),
      rows(row('WHOIS', value(entity.port43, `${at}.port43`))),
      holdings(entity, at, context),
      notes(entity.remarks, `${at}.remarks`),
    )
    return [card, ...contactCards(entity, at, context, role)]
  })
}

/** An object inside another, or among search results. */
function objectCard(object: RdapObject, path: string, context: Context): HTMLElement {
  const heading = titled(object, path, (text) => el('h4', 'value', ownLink(linkOf(object, 'self'), context.base, text)))
  return el('article', 'card wide', heading, bodyOf(object, path, context))
}

function cards(list: Child[] = []): Child {
  return list.length > 0 && el('div', 'cards', list)
}

function holdings({ networks, autnums }: RdapEntity, path: string, context: Context): Child[] {
  const held = (title: string, member: string, list: RdapObject[] | undefined): Child =>
    section(title, cards(list?.map((item, i) => objectCard(item, `${path}.${member}[${i}]`, context))))
  return [held('Networks', 'networks', networks), held('Autonomous systems', 'autnums', autnums)]
}

function bodyOf(object: RdapObject, path: string, context: Context): Child[] {
  const domain = object.objectClassName === 'domain' ? object : undefined
  return [
    ownRows(object, path, context),
    domain && section('DNS', rows(dnsRows(domain, path, context))),
    section('Contacts', cards(contactCards(object, path, context))),
    section('Network', domain?.network && objectCard(domain.network, `${path}.network`, context)),
    ...(object.objectClassName === 'entity' ? holdings(object, path, context) : []),
    section('Remarks', notes(object.remarks, `${path}.remarks`)),
  ]
}

export function headline(kind: string, heading: HTMLElement): HTMLElement {
  return el('div', 'headline', el('p', 'kind', kind), heading)
}

export function objectSummary(object: RdapObject, { base, summary }: PageAnswer): Child[] {
  const heading = titled(object, '$', (text) => el('h2', 'value', text))
  return [
    headline(CLASSES[object.objectClassName], heading),
    object.objectClassName === 'domain' && keyFacts(object, summary),
    ...bodyOf(object, '$', { base, withheld: withheldIn(object), summary }),
  ]
}

/** Each result with its JSONPath. */
export function resultsOf(answer: RdapSearchResults): [path: string, object: RdapObject][] {
  return (['domainSearchResults', 'nameserverSearchResults', 'entitySearchResults'] as const).flatMap((member) =>
    (answer[member] ?? []).map((object, index): [string, RdapObject] => [`$.${member}[${index}]`, object]),
  )
}

export function searchSummary(answer: RdapSearchResults, title: string, base: string | undefined): Child[] {
  const results = resultsOf(answer).map(([path, object]) =>
    objectCard(object, path, { base, withheld: withheldIn(object) }),
  )
  return [headline('Search', el('h2', '', title)), cards(results)]
}
