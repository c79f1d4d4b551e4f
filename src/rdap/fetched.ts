/** A registry's own answer, passed on whole. */
import type { Question } from '../query/parse.js'
import type { Resolved } from '../upstream/result.js'
import { encodingNotice } from './notices.js'
import { resultsMember } from './response.js'
import type { RdapNotice, RdapResponse } from './types.js'

type Json = Record<string, unknown>

const PATHS = ['prePath', 'postPath', 'replacementPath']

/** Some services give one item where a list belongs. */
function listOf(value: unknown): unknown[] {
  return value === undefined || value === null ? [] : [value].flat()
}

/** RFC 9537 §4.2: in a search, a redaction's paths start at the top of the response. */
function asResult(object: Json, member: string): Json {
  if (!Array.isArray(object.redacted)) return object
  const rebase = (key: string, value: unknown): unknown =>
    PATHS.includes(key) && typeof value === 'string' ? value.replace(/^\$/, () => `$.${member}[0]`) : value
  return { ...object, redacted: JSON.parse(JSON.stringify(object.redacted), rebase) }
}

/** `own` are the gateway's notices. They follow the registry's, so that no path into those changes. */
export function passOn(document: Json, { misencoded }: Resolved, question: Question, own: RdapNotice[]): RdapResponse {
  // An explanation would pass for this gateway's own.
  const { rdapConformance: given, notices, whois2rdap_explain: _theirs, ...rest } = document
  const conformance = listOf(given)
  // A search for a plain key was asked as a lookup.
  const member = question.query.type === 'search' ? undefined : resultsMember(question)
  return {
    rdapConformance: conformance.length > 0 ? conformance : ['rdap_level_0'],
    ...(member ? { [member]: [asResult(rest, member)] } : rest),
    notices: [...listOf(notices), ...own, ...misencoded.map(encodingNotice)],
  } as RdapResponse
}
