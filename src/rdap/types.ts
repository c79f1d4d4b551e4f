/** The responses of RFC 9083, as far as this gateway sends them. */
import type { DsRecord, EventAction, KeyRecord, Role, Status } from '../../parsers/record.js'

export const RDAP_JSON = 'application/rdap+json'

export interface RdapLink {
  value: string
  rel: string
  href: string
  type: string
}

/** A notice or a remark (§4.3). */
export interface RdapNotice {
  title: string
  type?: string
  description: string[]
  links?: RdapLink[]
}

export interface RdapEvent {
  eventAction: EventAction
  eventDate: string
}

/** RFC 9537 §4.2. */
export interface RdapRedaction {
  name: { type: string } | { description: string }
  method: 'removal' | 'emptyValue' | 'partialValue' | 'replacementValue'
  prePath?: string
  postPath?: string
  replacementPath?: string
}

export type JCardProperty = [
  name: string,
  parameters: Record<string, string>,
  type: string,
  value: string | (string | string[])[],
]

export interface RdapCommon {
  handle?: string
  status?: Status[]
  events?: RdapEvent[]
  entities?: RdapEntity[]
  remarks?: RdapNotice[]
  links?: RdapLink[]
  port43?: string
  redacted?: RdapRedaction[]
}

export interface RdapEntity extends RdapCommon {
  objectClassName: 'entity'
  roles?: Role[]
  vcardArray?: ['vcard', JCardProperty[]]
  publicIds?: { type: string; identifier: string }[]
  lang?: string
  networks?: RdapNetwork[]
  autnums?: RdapAutnum[]
}

export interface RdapNameserver extends RdapCommon {
  objectClassName: 'nameserver'
  ldhName: string
  unicodeName?: string
  ipAddresses?: { v4?: string[]; v6?: string[] }
}

export interface RdapDomain extends RdapCommon {
  objectClassName: 'domain'
  ldhName: string
  unicodeName?: string
  variants?: { variantNames: { ldhName: string; unicodeName?: string }[] }[]
  nameservers?: RdapNameserver[]
  secureDNS?: { delegationSigned?: boolean; dsData?: DsRecord[]; keyData?: KeyRecord[] }
  network?: RdapNetwork
}

export interface RdapNetwork extends RdapCommon {
  objectClassName: 'ip network'
  startAddress: string
  endAddress: string
  ipVersion: 'v4' | 'v6'
  name: string
  type?: string
  country?: string
  parentHandle?: string
  cidr0_cidrs: ({ v4prefix: string; length: number } | { v6prefix: string; length: number })[]
  arin_originas0_originautnums?: number[]
}

export interface RdapAutnum extends RdapCommon {
  objectClassName: 'autnum'
  startAutnum: number
  endAutnum: number
  name?: string
  type?: string
  country?: string
}

export type RdapObject = RdapDomain | RdapNameserver | RdapEntity | RdapNetwork | RdapAutnum

export interface RdapSearchResults {
  domainSearchResults?: RdapDomain[]
  nameserverSearchResults?: RdapNameserver[]
  entitySearchResults?: RdapEntity[]
}

export interface RdapError {
  errorCode: number
  title: string
  description: string[]
}

export interface ExplainedLine {
  text: string
  /** JSONPaths of the members that the line went into. */
  members: string[]
  /** The line has a letter or digit, and became no member. If it is listed in the remark of unmapped lines, `members` names that. */
  unused?: true
}

export interface ExplainedReply {
  server: string
  /** The WHOIS query, or the URL. */
  query: string
  /** Absent for WHOIS. */
  protocol?: 'rdap'
  /** Set where that RDAP service is the registrar's. */
  isRegistrar?: true
  /** An RDAP service's status, and where it redirected to. */
  status?: number
  location?: string
  lines: ExplainedLine[]
  /** How many more lines the reply has, past the limit of an explanation. */
  omittedLines?: number
  failure?: string
}

export interface Explanation {
  replies: ExplainedReply[]
  /** Why there are no replies. */
  withheld?: string
}

export interface RdapTop {
  rdapConformance: string[]
  notices?: RdapNotice[]
  whois2rdap_explain?: Explanation
}

export type RdapResponse = RdapTop & (RdapObject | RdapSearchResults | RdapError)
