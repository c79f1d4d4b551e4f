/** What a person types, on the command line or the lookup page, to a question. */

import type { Lookup } from '../../parsers/parser.js'
import { parseUrl } from '../../parsers/values/url.js'
import { badRequest, Problem } from '../problem.js'
import { LOOKUP_TYPES, parseLookup, parsePath, parseSearch, type Question, SEARCH_PATHS } from './parse.js'
import { registrableOf } from './suffixes.js'

const NO_DOMAIN = badRequest('That is not a domain name, such as shop.example.')

/** An RDAP path such as `nameserver/ns1.shop.example` or `domains?name=sh*.example`. */
function fromPath(text: string): Question | Problem | undefined {
  const [, head, key, queryString] = /^\/?([a-z]+)(?:\/([^?]*))?(?:\?(.*))?$/s.exec(text) ?? []
  if (head === undefined) return undefined
  const parameters = new URLSearchParams(queryString)
  const path = SEARCH_PATHS.find((name) => name === head)
  if (path && queryString !== undefined) return parseSearch(path, parameters)
  const type = LOOKUP_TYPES.find((name) => name === head)
  return type && key !== undefined ? parsePath(type, key, parameters) : undefined
}

/** The host of a pasted URL, or the text itself. */
function hostOf(text: string): string {
  if (/^[a-z\d.-]+$/.test(text)) return text
  const isUrl = /^[a-z][a-z0-9+.-]*:\/\//i.test(text)
  if (!isUrl && !/^[^\s/:?#]+\.[^\s\d/:?#][^\s/:?#]*(?::\d+)?(?:[/?#]|$)/.test(text)) return text
  const url = parseUrl(isUrl ? text : `http://${text}`)
  return url && !/[\r\n\t]/.test(text) ? url.hostname.replace(/^\[|\]$/g, '') : text
}

function guessType(key: string): Lookup['type'] {
  if (/^(?:AS)?\d+$/i.test(key)) return 'autnum'
  if (/^(?:\d+\.[\d.]+|[0-9a-f]*:[0-9a-f]*:[^/]*)(?:\/\d*)?$/i.test(key)) return 'ip'
  return /[.。]/.test(key) ? 'domain' : 'entity'
}

/** `guessed` is false for an RDAP path, which says exactly what is meant. */
export function interpret(input: string): (Question & { guessed: boolean }) | Problem {
  const text = input.trim()
  const explicit = fromPath(text)
  if (explicit) return explicit instanceof Problem ? explicit : { ...explicit, guessed: false }
  const key = hostOf(text)
  const query = parseLookup(guessType(key), key)
  return query instanceof Problem ? query : { query, guessed: true }
}

function registrable(name: string, zoneOf: (name: string) => string): Question {
  const { domain, parent } = registrableOf(name, zoneOf(name))
  return { query: { type: 'domain', key: domain }, parent }
}

/** Like `interpret`, but a host name is reduced to its registrable domain. `zoneOf` gives the longest routed suffix. */
export function interpretRegistrable(input: string, zoneOf: (name: string) => string): Question | Problem {
  const question = interpret(input)
  if (question instanceof Problem) return question
  const { query, guessed } = question
  return guessed && query.type === 'domain' ? registrable(query.key, zoneOf) : question
}

/** The registrable domain of a name, a host name or a URL. Anything else is a 400. */
export function interpretDomain(input: string, zoneOf: (name: string) => string): Question | Problem {
  const host = hostOf(input.trim())
  // An e-mail address would pass for a URL with a user.
  const isName = guessType(host) === 'domain' && !/^[^/?#]*@/.test(input)
  const query = isName ? parseLookup('domain', host) : NO_DOMAIN
  if (query instanceof Problem) return query
  return query.key.includes('.') ? registrable(query.key, zoneOf) : NO_DOMAIN
}
