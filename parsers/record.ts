/** The registry-neutral records that parsers make. They know nothing of jCard, URLs or HTTP. */

/** The type of a registrar's public ID at IANA. */
export const IANA_ID = 'IANA Registrar ID'

/** The status values of IANA's RDAP JSON Values registry. */
export const STATUSES = [
  'validated',
  'renew prohibited',
  'update prohibited',
  'transfer prohibited',
  'delete prohibited',
  'proxy',
  'private',
  'removed',
  'obscured',
  'associated',
  'active',
  'inactive',
  'locked',
  'pending create',
  'pending renew',
  'pending transfer',
  'pending update',
  'pending delete',
  'add period',
  'auto renew period',
  'client delete prohibited',
  'client hold',
  'client renew prohibited',
  'client transfer prohibited',
  'client update prohibited',
  'pending restore',
  'redemption period',
  'renew period',
  'server delete prohibited',
  'server renew prohibited',
  'server transfer prohibited',
  'server update prohibited',
  'server hold',
  'transfer period',
  'administrative',
  'reserved',
] as const
export type Status = (typeof STATUSES)[number]

/**
 * What a registry's own word for a status can say that no registered value does: the name has been taken out of the DNS,
 * it will not go on, nothing is wrong with it, or it is not known whether anything is.
 */
export const STATUS_KINDS = ['suspended', 'lapsing', 'harmless', 'unsure'] as const
export type StatusKind = (typeof STATUS_KINDS)[number]

/** A status in the registry's own words, and all that it says. */
export interface OwnStatus {
  /** Absent under a privacy policy, since it is free text. */
  word?: string
  meanings: (Status | StatusKind)[]
}

/** The roles of the same registry. */
export const ROLES = [
  'registrant',
  'technical',
  'administrative',
  'abuse',
  'billing',
  'registrar',
  'reseller',
  'sponsor',
  'proxy',
  'notifications',
  'noc',
] as const
export type Role = (typeof ROLES)[number]

/** No privacy policy hides a contact in these roles. */
export function isPublicRole(role: Role): boolean {
  return role === 'registrar' || role === 'abuse'
}

/** Whether a contact is the seller's, and not one of the holder's. */
export function isSeller({ roles: [role] }: Contact): boolean {
  return role === 'registrar' || role === 'reseller' || role === 'abuse'
}

export type EventAction =
  | 'registration'
  | 'reregistration'
  | 'last changed'
  | 'expiration'
  | 'deletion'
  | 'reinstantiation'
  | 'transfer'
  | 'locked'
  | 'unlocked'
  | 'last update of RDAP database'
  | 'registrar expiration'
  | 'enum validation expiration'

export interface RecordEvent {
  action: EventAction
  /** RFC 3339, with a time and an offset. */
  date: string
}

/** Free text from the registry: a description, its own word for a status, a date that is only a bound. */
export interface Remark {
  title: string
  lines: string[]
}

interface Common {
  /** The registry's identifier; absent where it gives none. */
  handle?: string
  status: Status[]
  events: RecordEvent[]
  contacts: Contact[]
  remarks: Remark[]
  /** Data lines that map to no member, as written. */
  unmapped: string[]
}

export interface Address {
  street?: string[]
  city?: string
  region?: string
  postalCode?: string
  /** The country's name, where the reply spells it out. */
  country?: string
  /** ISO 3166-1 alpha-2, in capitals. */
  cc?: string
  /** The lines of an address whose parts cannot be told apart. */
  label?: string[]
}

export type ContactField =
  | 'handle'
  | 'name'
  | 'organization'
  | 'street'
  | 'city'
  | 'region'
  | 'postalCode'
  | 'country'
  | 'phone'
  | 'phoneExt'
  | 'fax'
  | 'faxExt'
  | 'email'

/** A field that is not shown as collected. A `removed` one has no value; an `obscured` one has its masked value. */
export interface Withheld {
  field: ContactField
  how: 'removed' | 'obscured'
}

/** A contact's name and address in a second, local script. */
export interface LocalForm {
  lang?: string
  name?: string
  organization?: string
  address?: Address
}

/** Any entity. Its `status` holds `removed`, `obscured`, `proxy` or `private` where the reply shows that. */
export interface Contact extends Common {
  type: 'entity'
  roles: Role[]
  kind?: 'individual' | 'org' | 'group'
  name?: string
  organization?: string
  address?: Address
  /** As written; an extension follows as `;ext=12`. */
  phones: string[]
  faxes: string[]
  emails: string[]
  /** An absolute http(s) URL of the entity's site. */
  url?: string
  /** An absolute http(s) URL of a web form that stands in for an e-mail address. */
  contactUri?: string
  /** A registrar's own WHOIS host. */
  whoisServer?: string
  /** A BCP 47 tag. */
  lang?: string
  local?: LocalForm
  publicIds: { type: string; identifier: string }[]
  withheld: Withheld[]
  networks?: Network[]
  autnums?: Autnum[]
}

export interface Host extends Common {
  type: 'nameserver'
  /** Lower-case A-labels, no trailing dot. */
  name: string
  /** IPv4, and IPv6 in RFC 5952 form. */
  addresses: string[]
}

export interface DsRecord {
  keyTag: number
  algorithm: number
  digestType: number
  digest: string
}

export interface KeyRecord {
  flags: number
  protocol: number
  algorithm: number
  publicKey: string
}

export interface Domain extends Common {
  type: 'domain'
  /** Lower-case A-labels, no trailing dot. */
  name: string
  /** The registry redacted its identifier. */
  handleWithheld?: boolean
  /** The statuses of which `status` does not say all. */
  ownStatuses: OwnStatus[]
  nameservers: Host[]
  /** Absent where the reply does not say. */
  delegationSigned?: boolean
  ds: DsRecord[]
  keys: KeyRecord[]
  /** Variant names, as A-labels. */
  variants: string[]
  /** The network that a reverse domain belongs to. */
  network?: Network
}

export interface Network extends Common {
  type: 'ip'
  version: 4 | 6
  first: bigint
  last: bigint
  name?: string
  /** The registry's class of allocation: RDAP's `type`. */
  allocation?: string
  country?: string
  parentHandle?: string
  /** The parent as `address/length`, where the reply shows a prefix whose lookup gives it. */
  parentPrefix?: string
  /** An absolute https URL (RFC 9632). */
  geofeed?: string
  /** The AS numbers that ARIN's record gives as the network's origin. */
  originAutnums?: number[]
}

export interface Autnum extends Common {
  type: 'autnum'
  first: number
  last: number
  name?: string
  allocation?: string
  country?: string
}

export type WhoisRecord = Domain | Host | Contact | Network | Autnum

// Members that start out undefined are named, so that all records of a type have one shape, which reads faster.
export function newDomain(name: string): Domain {
  return {
    type: 'domain',
    name,
    handle: undefined,
    handleWithheld: undefined,
    delegationSigned: undefined,
    status: [],
    events: [],
    contacts: [],
    remarks: [],
    unmapped: [],
    ownStatuses: [],
    nameservers: [],
    ds: [],
    keys: [],
    variants: [],
  }
}

export function newHost(name: string): Host {
  return { type: 'nameserver', name, addresses: [], status: [], events: [], contacts: [], remarks: [], unmapped: [] }
}

export function newContact(roles: Role[] = []): Contact {
  return {
    type: 'entity',
    roles,
    handle: undefined,
    kind: undefined,
    name: undefined,
    organization: undefined,
    address: undefined,
    url: undefined,
    contactUri: undefined,
    whoisServer: undefined,
    lang: undefined,
    local: undefined,
    status: [],
    events: [],
    contacts: [],
    remarks: [],
    unmapped: [],
    phones: [],
    faxes: [],
    emails: [],
    publicIds: [],
    withheld: [],
  }
}

export function newAddress(): Address {
  return {
    street: undefined,
    city: undefined,
    region: undefined,
    postalCode: undefined,
    country: undefined,
    cc: undefined,
    label: undefined,
  }
}

export function newNetwork(version: 4 | 6, first: bigint, last: bigint): Network {
  return { type: 'ip', version, first, last, status: [], events: [], contacts: [], remarks: [], unmapped: [] }
}

export function newAutnum(first: number, last: number): Autnum {
  return { type: 'autnum', first, last, status: [], events: [], contacts: [], remarks: [], unmapped: [] }
}
