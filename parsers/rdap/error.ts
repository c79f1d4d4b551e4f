/** An error response (RFC 9083 §6). */
import { withoutAddresses } from '../values/legal-text.js'
import { linesOf, shortForm } from './json.js'
import type { Members } from './members.js'

/** The title and the description. */
export function errorLines(members: Members): string[] {
  return [...new Set(linesOf(members.peek('title')).concat(linesOf(members.peek('description'))))]
}

/** Those as one short line, if the JSON is RDAP. A refusal may name the gateway's address. */
export function errorMessage(members: Members): string | undefined {
  const [first, ...rest] = members.has('errorCode', 'rdapConformance') ? errorLines(members) : []
  if (first === undefined) return undefined
  const text = [/[.:!]$/.test(first) || rest.length === 0 ? first : `${first}:`, ...rest].join(' ')
  return withoutAddresses(shortForm(text))
}
