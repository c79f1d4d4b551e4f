/** What the server and the lookup page say to each other. */
import type { Explanation, RdapResponse } from '../rdap/types.js'
import type { Summary } from '../summary/types.js'

/** RFC 9082 §5: a custom path segment starts with the extension's name. */
export const LOOKUP_SEGMENT = 'whois2rdap_lookup'

/** Written into the page. */
export interface Setup {
  /** Texts for the box. */
  samples: string[]
  /** Set where the gateway is one registry's front. */
  zones?: string[]
}

/** The answer to the box's text. */
export interface PageAnswer {
  /** The status of `answer`. */
  status: number
  /** Beside `record`, this is the registry's own JSON, and fit only to be printed. */
  answer: RdapResponse
  /** Which kind of upstream the answer is from, if from any. */
  protocol?: 'whois' | 'rdap'
  /** The host that gave the record, or said that it has none. Absent for a failure, which may be that of two. */
  server?: string
  /** A fetched answer in the gateway's own form, since a registry's JSON can have any shape. */
  record?: RdapResponse
  /** Set where the answer is one domain's record. */
  summary?: Summary
  /** The RDAP path that the text was read as, with no leading slash. Absent if it was read as none. */
  path?: string
  /** The URL that the answer's links to this gateway start with. */
  base?: string
  explanation?: Explanation
  /** The question at the registry's own RDAP service: a way round a failure. */
  native?: string
  /** On a 404 for a host name: the registrable domain above it. */
  registrable?: string
}
