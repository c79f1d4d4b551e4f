/** What a registry's file says as data. It is plain JSON, so an operator's configuration takes the same shape. */
import type { PhrasesByKind } from '../../messages/kinds.js'
import { SEARCHES } from '../../parser.js'
import { ROLES, type Role, type Status } from '../../record.js'
import { ADDRESS_PARTS } from '../../values/addresses.js'
import { DATE_ORDERS } from '../../values/dates.js'
import type { WordsByKind } from '../../values/status-meanings.js'

export { ADDRESS_PARTS, DATE_ORDERS }

/** The keys of `queries`. */
export const QUERY_KINDS = ['domain', 'nameserver', 'entity', ...SEARCHES] as const

/** The forms in which a server can want an internationalised name. */
export const IDN_FORMS = ['a-label', 'u-label'] as const

/** The keys of `followUps`. */
export const FOLLOW_UP_KINDS = ['contact', 'nameserver', 'domainsOfSet'] as const

/**
 * How a line parts its label from its value: `Label: value` (dotted leaders too), `[Label] value`,
 * `Label<tab or spaces>value`, or `Label = value`.
 */
export const SEPARATORS = ['colons', 'brackets', 'columns', 'equals'] as const
export type Separator = (typeof SEPARATORS)[number]

/** How contacts are laid out: a role in each label, under headings, or in paragraphs that are joined by handle. */
export const GROUPINGS = ['pairs', 'sections', 'objects'] as const
export type Grouping = (typeof GROUPINGS)[number]

/** A separator, whose grouping is detected, or a grouping of `Label: value` lines. */
export const LAYOUTS = [...SEPARATORS, ...GROUPINGS] as const

/** Fields that any object has. Alone they belong to the object that the line stands in. */
export const COMMON_FIELDS = ['handle', 'status', 'created', 'changed', 'remark'] as const

/** Fields of a domain or a name server, and lines that shape a reply. */
export const RECORD_FIELDS = [
  /** The domain's name. Another name starts another record. */
  'domain',
  /** The same name again: its other IDNA form, or the query's echo. */
  'alias',
  'variant',
  'expires',
  'registrarExpires',
  'transferred',
  'deleted',
  /** A host name with any addresses after it, or the heading of a list of them. */
  'nameserver',
  /** The name of a host that is a record of its own even beside a domain. */
  'host',
  /** Addresses of the last host named. */
  'ip',
  'nameserverHandle',
  /** The handle of a set of name servers. */
  'nameserverSet',
  'keySet',
  /** Whether the delegation is signed. */
  'dnssec',
  /** A whole DS record; the next four are one in parts. */
  'ds',
  'dsKeyTag',
  'dsAlgorithm',
  'dsDigestType',
  'dsDigest',
  'dnskey',
  /** The time stamp of the database, not of the record. */
  'databaseUpdated',
  /** Starts a contact. Its value is a role or a handle. */
  'contact',
  /** A heading that ends the contact before it. */
  'section',
  /** Legal text. */
  'terms',
  /** Kept as written. Use it to turn off a label of the built-in vocabulary. */
  'unmapped',
] as const

/** Fields of a contact. */
export const CONTACT_FIELDS = [
  'name',
  'givenName',
  'familyName',
  'organization',
  'street',
  'city',
  'region',
  'postalCode',
  'country',
  /** One line of an address whose parts have no labels. */
  'address',
  'phone',
  'phoneExt',
  'fax',
  'faxExt',
  'email',
  'url',
  'whoisServer',
  'ianaId',
  /** A company or tax number; the label is its type. */
  'publicId',
  /** Person or organisation. */
  'kind',
  'lang',
  /** Yes, where the contact is not for publication. */
  'private',
  /** These three are in the script of `lang`. */
  'localName',
  'localOrganization',
  'localAddress',
  /** One line of a contact without labels: the name first, then its address, phone and e-mail. */
  'text',
] as const

export type CommonField = (typeof COMMON_FIELDS)[number]
export type RecordField = (typeof RECORD_FIELDS)[number]
export type ContactLabelField = (typeof CONTACT_FIELDS)[number]

/**
 * What a label means.
 * - A field: `expires`, `city`.
 * - A role: `registrant`. With a value it names that contact; without, it heads the contact's lines.
 * - `ROLE.FIELD` or `domain.FIELD`: that object's field, wherever the line stands.
 *
 * A label made of a role's label and a field's (`Registrant City`) needs no entry of its own.
 */
export type LabelTarget =
  | CommonField
  | RecordField
  | ContactLabelField
  | Role
  | `domain.${CommonField}`
  | `${Role}.${CommonField | ContactLabelField}`

/** Every `LabelTarget`. */
export const LABEL_TARGETS: readonly LabelTarget[] = [
  ...COMMON_FIELDS,
  ...RECORD_FIELDS,
  ...CONTACT_FIELDS,
  ...ROLES,
  ...COMMON_FIELDS.map((field) => `domain.${field}` as const),
  ...ROLES.flatMap((role) => [...COMMON_FIELDS, ...CONTACT_FIELDS].map((field) => `${role}.${field}` as const)),
]

/**
 * One registry, or one platform that several run. Labels, statuses, placeholders and phrases add to a built-in
 * vocabulary and win over it, so a definition says only how its registry differs. Case, spacing and punctuation
 * count in none of them.
 */
export interface RegistryDefinition {
  /** The WHOIS hosts that speak this dialect, in lower case. */
  servers: string[]
  /** Those of `servers` whose reading was checked against a record that they gave in 2019 or later. */
  checked?: string[]
  /** Those of `servers` whose registry publishes no expiry date, so that a record without one is whole. */
  noExpiry?: string[]
  /** The line to send for each kind of query, with `{}` for the key. A kind without one is unsupported. */
  queries: { [kind in (typeof QUERY_KINDS)[number]]?: string }
  /** The form in which an internationalised name is sent: `a-label` by default, or `u-label`, in UTF-8. */
  idn?: (typeof IDN_FORMS)[number]
  /**
   * What the server wants after the start of a name or handle to search for all that start so, such as `%`.
   * Without it, a search pattern cannot hold a `*`.
   */
  wildcard?: string
  /**
   * Lines to send for what a reply gives only as a handle, with `{}` for the handle: a `contact`, a `nameserver`,
   * or, in a search by name server, the domains of a `nameserverSet`.
   */
  followUps?: { [kind in (typeof FOLLOW_UP_KINDS)[number]]?: string }
  /** `colons` by default. Known labels are found in any layout; this one also tells unknown ones from legal text. */
  layout?: (typeof LAYOUTS)[number]
  /** The grouping that goes with a `layout` that names only a separator. It is detected by default. */
  grouping?: Grouping
  /** The roles whose contacts are lines without labels: the first is the name, whatever it says. */
  unlabelled?: Role[]
  /** The parts that an address's unlabelled lines stand for, in order. An address that does not fit stays a label. */
  address?: (typeof ADDRESS_PARTS)[number][]
  /** Whether the second unlabelled number of a contact is its fax. */
  secondNumberIsFax?: boolean
  /** The WHATWG label of the encoding of replies that are not UTF-8. Bytes that fit neither are read as Windows-1252. */
  encoding?: string
  /** The BCP 47 tag of the contacts' local forms. */
  lang?: string
  /** The IANA zone of times that state none. Without it, only their day is taken. */
  timeZone?: string
  /** How to read `04/06/2003`. Without it, an ambiguous date goes to a remark. */
  dateOrder?: (typeof DATE_ORDERS)[number]
  /** The twelve months as dates spell them, January first. */
  months?: string[]
  /** What each label or heading means. */
  labels?: Record<string, LabelTarget>
  /** The registered statuses that each of the registry's words stands for; none is allowed. */
  statuses?: Record<string, Status[]>
  /** The words that say more of a domain than their statuses do. One with no status is `unsure` unless it is here. */
  statusKinds?: WordsByKind
  /** Whole values that stand in for withheld contact data. */
  placeholders?: string[]
  /**
   * Whole lines, or whole values of a status, that decide a reply with no record.
   * `{}` stands for the key asked for, and `*` for any words.
   */
  phrases?: PhrasesByKind
  /** Phrases of which one follows every whole record, so that a reply without any was cut short. */
  closing?: string[]
}
