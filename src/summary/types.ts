/** A domain in short. The members are who-dat's where it has them. What is unknown is null. */

export interface Summary {
  /** The registrable domain, in A-labels. */
  domain: string
  /** Its U-labels, if it is internationalised. */
  domainUnicode: string | null
  /** The registry's identifier. */
  id: string | null
  isRegistered: boolean
  /** A name that is not registered may still not be for sale. */
  state: 'registered' | 'not-registered' | 'reserved'
  /** Whole days until `dates.expires`, or `dates.registrarExpires` if the renewal is unpaid. Rounded down, so negative after it. */
  daysLeft: number | null
  /** Why `daysLeft` is null. */
  noExpiryReason: NoExpiryReason | null
  /** RFC 3339. `expires` is the registry's date, or the registrar's where the registry gives none. */
  dates: { created: string | null; updated: string | null; expires: string | null; registrarExpires: string | null }
  /** In EPP's spelling: `ok`, `clientTransferProhibited`. */
  status: string[]
  dnssec: { signed: boolean | null }
  registrar: {
    name: string | null
    ianaId: string | null
    url: string | null
    abuseEmail: string | null
    abusePhone: string | null
  }
  nameservers: { name: string; ipv4: string[]; ipv6: string[] }[]
  contacts: Record<'registrant' | 'admin' | 'tech' | 'billing', SummaryContact | null>
  /** The first three are null where the gateway knew the answer by itself. */
  source: {
    protocol: 'whois' | 'rdap' | null
    server: string | null
    fetchedAt: string | null
    /** The registry failed just now, and this is its last record. */
    isStale: boolean
  }
  /** Sentences on what the answer lacks, or why it needs care. */
  warnings: string[]
  /** What is wrong with a registered name besides its days left, the most urgent first. */
  concerns: Concern[]
}

export interface Concern {
  code: ConcernCode | ChangeCode
  level: 'critical' | 'warning' | 'unknown'
  /** Whole sentences, for a person. */
  text: string
}

export type ConcernCode =
  | 'being-deleted'
  | 'on-hold'
  | 'renewal-unpaid'
  | 'transfer-pending'
  | 'lapsing'
  | 'renewal-unconfirmed'
  | 'status-unknown'

/** Only `report --baseline` gives these. */
export type ChangeCode =
  | 'reregistered'
  | 'registrar-changed'
  | 'holder-changed'
  | 'nameservers-changed'
  | 'transfer-lock-removed'
  | 'dnssec-removed'

/** `not-published`: the registry gives out no expiry. `incomplete`: there should be one, but this answer lacks it. */
export type NoExpiryReason = 'not-published' | 'incomplete' | 'not-registered'

export interface SummaryContact {
  name: string | null
  organization: string | null
  email: string | null
  phone: string | null
  address: {
    street: string | null
    city: string | null
    state: string | null
    postalCode: string | null
    /** Its ISO 3166 code, or else its name. */
    country: string | null
    /** The lines whose parts cannot be told apart. */
    text: string | null
  }
}

/** Stands in for a summary. It says nothing of whether the name is registered. */
export interface SummaryFailure {
  /** The domain, or the text that was read as none. */
  domain: string
  /** A sentence that says what went wrong. */
  error: string
  /** The HTTP status, and its title. */
  errorCode: number
  title: string
}
