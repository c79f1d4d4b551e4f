/** The WHOIS text beside the members that each line became. */
import type { Trace } from '../../parsers/parser.js'
import { type Place, UNMAPPED_TITLE } from './common.js'
import { OWN_HANDLE } from './registrar.js'
import type { ExplainedLine, Explanation, JCardProperty, RdapObject, RdapTop } from './types.js'

/** One call of a parser's `Trace`. */
export type Use = Parameters<Trace>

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

function cardPath(card: JCardProperty[], field: string, value: string | undefined): string {
  const isOfField = ([name, { type }]: JCardProperty): boolean => (name === 'tel' ? type : name) === CARD[field]
  const exact = card.findIndex((property) => isOfField(property) && property[3] === value)
  const index = exact < 0 ? card.findIndex(isOfField) : exact
  return index < 0 ? '.vcardArray' : `.vcardArray[1][${index}]`
}

/** The path from an object to the member that a record's field became; empty where no one member stands for it. */
function memberPath(object: RdapObject, field: string, value: string | undefined): string {
  if (field === 'unmapped') {
    const index = object.remarks?.findLastIndex(({ title }) => title === UNMAPPED_TITLE) ?? -1
    return index < 0 ? '' : `.remarks[${index}]`
  }
  if (object.objectClassName === 'entity' && object.vcardArray && (field in CARD || field === 'local')) {
    return cardPath(object.vcardArray[1], field, value)
  }
  if (field === 'handle' && object.objectClassName === 'entity' && object.publicIds?.at(-1)?.type === OWN_HANDLE)
    return '.publicIds'
  const members = object as unknown as Record<string, unknown>
  const member = (MEMBERS[field] ?? [field]).find((name) => members[name] !== undefined)
  if (member === undefined) return ''
  const list = members[member]
  const index = value !== undefined && Array.isArray(list) ? list.indexOf(value) : -1
  if (member === 'secureDNS' && (list as { delegationSigned?: boolean }).delegationSigned !== undefined)
    return '.secureDNS.delegationSigned'
  return index < 0 ? `.${member}` : `.${member}[${index}]`
}

export function explainLines(text: string, uses: Use[], places: Map<object, Place>): ExplainedLine[] {
  const texts = text.split(/\r\n|\r|\n/)
  if (texts.at(-1) === '') texts.pop()
  const lines = texts.map((line): ExplainedLine => ({ text: line, members: [] }))
  const mapped = new Set<number>()
  for (const [index, owner, field, value] of uses) {
    const place = places.get(owner)
    const members = lines[index]?.members
    if (!place || !members) continue
    const path = place.path + (place.object && field ? memberPath(place.object, field, value) : '')
    if (!members.includes(path)) members.push(path)
    if (field !== 'unmapped') mapped.add(index)
  }
  for (const [index, line] of lines.entries()) if (!mapped.has(index) && line.text.trim() !== '') line.unused = true
  return lines
}

export function addExplanation(response: RdapTop, explanation: Explanation): void {
  response.rdapConformance.push('whois2rdap')
  response.whois2rdap_explain = explanation
}
