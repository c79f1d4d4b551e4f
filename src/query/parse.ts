/** RFC 9082 keys and patterns to validated queries. Nothing that passes can add a flag or an operator to a WHOIS query. */

import { type Lookup, type Query, SEARCHES, type SearchType } from '../../parsers/parser.js'
import { parseAsNumber } from '../../parsers/values/autnum.js'
import { BITS, canonicalIp, formatIp, parsePrefix, toPrefixes } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'
import { badPattern, badRequest, Problem } from '../problem.js'

export const LOOKUP_TYPES = ['domain', 'nameserver', 'entity', 'ip', 'autnum'] as const
export const SEARCH_PATHS = ['domains', 'nameservers', 'entities'] as const

/** A validated request. */
export interface Question {
  query: Query
  /** Set for a search, also where its pattern is a plain key and `query` is therefore a lookup. */
  search?: { type: SearchType; pattern: string }
  /** The registry that the client names, unchecked. */
  server?: string
  /** For a typed name that may be only a host: the domain that is meant if the registry does not have the name. */
  parent?: string
}

const HANDLE = /^[a-z0-9](?:[\w.:-]{0,98}[a-z0-9_])?$/i
const HANDLE_PREFIX = /^[a-z0-9][\w.:-]{0,98}\*$/i
const NAME_WORD = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}.,'&-]*$/u

function endsInNumber(name: string): boolean {
  return (name.at(-1) as string) <= '9' && /(?:^|\.)\d+$/.test(name)
}

function hostKey(text: string): string | Problem {
  const name = toLdhName(text)
  return name && !endsInNumber(name) ? name : badRequest('That is not a valid domain name.')
}

function parseIpKey(text: string): Lookup | Problem {
  // RFC 9082 §3.1.1: a zone identifier is ignored.
  const range = parsePrefix(text.includes(':') ? text.replace(/%[\w.-]+(?=\/|$)/, '') : text)
  if (!range) return badRequest('That is not an IP address or prefix.')
  const length = range.first === range.last ? BITS[range.version] : toPrefixes(range)[0]?.length
  const address = formatIp(range.version, range.first)
  return { type: 'ip', key: length === BITS[range.version] ? address : `${address}/${length}`, ...range }
}

/** `text` is already percent-decoded. */
export function parseLookup(type: Lookup['type'], text: string): Lookup | Problem {
  if (type === 'ip') return parseIpKey(text)
  if (type === 'entity') {
    return HANDLE.test(text)
      ? { type, key: text }
      : badRequest('A handle has only letters, digits and inner . : _ or -.')
  }
  if (type === 'autnum') {
    const number = parseAsNumber(text)
    return number !== undefined
      ? { type, key: `${number}`, number }
      : badRequest('An AS number is from 0 to 4294967295.')
  }
  const key = hostKey(text)
  return key instanceof Problem ? key : { type, key }
}

/** A lookup from its path segment, still percent-encoded. */
export function parsePath(type: Lookup['type'], encoded: string, parameters?: URLSearchParams): Question | Problem {
  let key: string
  try {
    key = encoded.includes('%') ? decodeURIComponent(encoded) : encoded
  } catch {
    return badRequest('The path is not percent-encoded UTF-8.')
  }
  const query = parseLookup(type, key)
  return query instanceof Problem ? query : { query, server: parameters?.get('server') ?? undefined }
}

function namePattern(pattern: string): string | Problem {
  const [head = '', tail = ''] = pattern.split('*')
  if (!toLdhName(`${head}a${tail}`)) return badRequest('That is not a domain name pattern.')
  if (!/^[a-z0-9.-]*[a-z0-9-]$/i.test(head) || /^[^.]/.test(tail)) {
    return badPattern('The * must end a label that has ASCII text before it, as in exam* or exam*.com.')
  }
  const suffix = toLdhName(tail.slice(1))
  return `${head.toLowerCase()}*${suffix ? `.${suffix}` : ''}`
}

function fullNamePattern(pattern: string): string | Problem {
  if (/\*./s.test(pattern)) return badPattern('The * must come last, as in Exam*.')
  const words = pattern.normalize('NFKC').replace('*', '').split(' ').filter(Boolean)
  if (pattern.length > 100 || words.length === 0 || !words.every((word) => NAME_WORD.test(word))) {
    return badRequest(
      "A name has up to 100 characters, in words that start with a letter or digit and may hold . , ' & or -.",
    )
  }
  return words.join(' ') + (pattern.endsWith('*') ? '*' : '')
}

function searchKey(type: SearchType, pattern: string): string | Problem {
  const stars = pattern.split('*').length - 1
  if (type === 'domains?nsIp' || type === 'nameservers?ip') {
    return stars > 0
      ? badPattern('A search by address takes one whole address.')
      : (canonicalIp(pattern) ?? badRequest('That is not an IP address.'))
  }
  if (stars > 1 || pattern.startsWith('*')) return badPattern('A pattern may have one *, after at least one character.')
  if (type === 'entities?fn') return fullNamePattern(pattern)
  if (type !== 'entities?handle') return stars === 0 ? hostKey(pattern) : namePattern(pattern)
  if (!pattern.endsWith('*')) return badPattern('The * must come last, as in EXAM*.')
  return HANDLE_PREFIX.test(pattern) ? pattern : badRequest('That is not a handle pattern.')
}

const LOOKUP_OF: Partial<Record<SearchType, Lookup['type']>> = {
  'domains?name': 'domain',
  'nameservers?name': 'nameserver',
  'entities?handle': 'entity',
}

export function parseSearch(path: (typeof SEARCH_PATHS)[number], parameters: URLSearchParams): Question | Problem {
  const possible = SEARCHES.filter((search) => search.startsWith(`${path}?`))
  const given = possible.flatMap((type) =>
    parameters.getAll(type.slice(path.length + 1)).map((pattern) => ({ type, pattern })),
  )
  const [first] = given
  if (!first?.pattern || given.length > 1)
    return badRequest(`Give exactly one of ${possible.map((type) => `/${type}=`).join(', ')}.`)
  const { type, pattern } = first
  const server = parameters.get('server') ?? undefined
  const lookupType = LOOKUP_OF[type]
  if (lookupType && !pattern.includes('*')) {
    const query = parseLookup(lookupType, pattern)
    return query instanceof Problem ? query : { query, search: { type, pattern: query.key }, server }
  }
  const key = searchKey(type, pattern)
  return key instanceof Problem
    ? key
    : { query: { type: 'search', search: type, key }, search: { type, pattern: key }, server }
}

/** The canonical path of a question, with no leading slash. `server` adds `?server=`. */
export function pathOf({ query, search }: Question, server?: string): string {
  const path = search ? `${search.type}=${encodeURIComponent(search.pattern)}` : `${query.type}/${query.key}`
  return server ? `${path}${search ? '&' : '?'}server=${server}` : path
}
