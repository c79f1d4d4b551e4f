/** The members that every object class has (RFC 9083 §4). */
import type { WhoisRecord } from '../../parsers/record.js'
import {
  RDAP_JSON,
  type RdapCommon,
  type RdapLink,
  type RdapNotice,
  type RdapObject,
  type RdapRedaction,
} from './types.js'

/** Where a part of a record ended up. */
export interface Place {
  path: string
  object?: RdapObject
}

/** What the mapping of one top-level object shares. */
export interface Mapping {
  /** The URL that was asked for; absent where there is no base URL, and then there are no links. */
  url?: string
  /** The URL of a record's own lookup, if that will resolve. */
  selfUrl(record: WhoisRecord): string | undefined
  /** The URL of a prefix's lookup at the same registry. */
  prefixUrl(prefix: string): string | undefined
  conformance: Set<string>
  redacted: RdapRedaction[]
  /** Filled for explain only. */
  places?: Map<object, Place>
}

export const UNMAPPED_TITLE = 'Other WHOIS data'

/** Members with nothing in them are undefined, and so left out of the JSON. */
export function filled<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined
}

/** RFC 9083 §4.2 requires a context URI. Where the gateway has none, the target stands in. */
export function link(context: string | undefined, rel: string, href: string, type: string = RDAP_JSON): RdapLink {
  return { value: context ?? href, rel, href, type }
}

export function addLink(object: RdapCommon, added: RdapLink): void {
  object.links = [...(object.links ?? []), added]
}

function remarksOf({ remarks, unmapped }: WhoisRecord): RdapNotice[] | undefined {
  const list = remarks.map(({ title, lines }) => ({ title, description: lines }))
  if (unmapped.length > 0) list.push({ title: UNMAPPED_TITLE, description: unmapped })
  return filled(list)
}

/** Completes `object` with status, events, remarks and its self link. */
export function withCommon<T extends RdapObject>(object: T, record: WhoisRecord, path: string, mapping: Mapping): T {
  const self = mapping.selfUrl(record)
  object.status = filled(record.status)
  object.events = filled(record.events.map(({ action, date }) => ({ eventAction: action, eventDate: date })))
  object.remarks = remarksOf(record)
  object.links = self === undefined ? undefined : [link(mapping.url, 'self', self)]
  if (mapping.places) {
    mapping.places.set(record, { path, object })
    placeAll(record.events, `${path}.events`, mapping)
    placeAll(record.remarks, `${path}.remarks`, mapping)
  }
  return object
}

export function placeAll(parts: object[], path: string, { places }: Mapping): void {
  if (places) for (const [index, part] of parts.entries()) places.set(part, { path: `${path}[${index}]` })
}
