/** What `lookup` gives. Checking `status`, and then `body.objectClassName`, narrows it. */
import type { RdapCommon, RdapError, RdapObject, RdapSearchResults, RdapTop } from '../rdap/types.js'
import type { Summary } from '../summary/types.js'

/** Lets an object's members be read from any body. */
type NoObject = { [member in keyof RdapCommon | 'objectClassName']?: undefined }

type ErrorBody = RdapTop & RdapError & NoObject

/** `summary` is there for a domain, whether it is registered or not. */
export type LookupAnswer =
  | { status: 200; body: RdapTop & (RdapObject | (RdapSearchResults & NoObject)); summary?: Summary }
  | { status: 404; body: ErrorBody; summary?: Summary }
  | { status: 400 | 403 | 422 | 429 | 501 | 502 | 504; body: ErrorBody; summary?: undefined }
