/** The line that asks a domain registry for a query. */
import type { Query, Unsupported } from '../parser.js'
import { toUnicodeName } from '../values/names.js'
import { QUERY_KINDS, type RegistryDefinition } from './dialect/definition.js'
import { fill } from './follow-ups.js'

const LOOKUPS: Record<string, string> = {
  domain: 'domain lookups',
  nameserver: 'name server lookups',
  entity: 'entity lookups',
}
const PREFIX_SEARCHES = ['domains?name', 'nameservers?name', 'entities?fn', 'entities?handle']
const BY_NAME = ['domain', 'nameserver', 'domains?name', 'domains?nsLdhName', 'nameservers?name']

export function possibleOf({ queries }: RegistryDefinition): string {
  const kinds = QUERY_KINDS.filter((kind) => queries[kind] !== undefined)
  const list = kinds.map((kind) => LOOKUPS[kind] ?? `the search ${kind}`).join(', ')
  return `This server takes only: ${list || 'no query at all'}.`
}

/** An A-label can hide a leading hyphen, which a server would read as a flag. No registry allows such a name. */
function toULabels(name: string): string {
  const unicode = toUnicodeName(name)
  return unicode === undefined || unicode.startsWith('-') ? name : unicode
}

export function request(definition: RegistryDefinition, query: Query, noSuchType: Unsupported): string | Unsupported {
  const kind = query.type === 'search' ? query.search : query.type
  const template = kind === 'ip' || kind === 'autnum' ? undefined : definition.queries[kind]
  if (template === undefined) return noSuchType
  const wantsULabels = definition.idn === 'u-label' && BY_NAME.includes(kind)
  const star = query.type === 'search' ? query.key.indexOf('*') : -1
  if (star < 0) return fill(template, wantsULabels ? toULabels(query.key) : query.key)
  if (definition.wildcard === undefined || !PREFIX_SEARCHES.includes(kind)) {
    return {
      unsupported: 'pattern',
      possible: `This server takes the search ${kind} only with a whole value, without "*".`,
    }
  }
  const start = query.key.slice(0, star).replace(/\.$/, '')
  // The start of an A-label is not the start of any U-label.
  if (wantsULabels && start.includes('xn--'))
    return { unsupported: 'pattern', possible: 'This server knows no A-labels, so none can stand before the "*".' }
  // The server is asked for all that start so; what follows the star is matched on its results.
  return fill(template, start + definition.wildcard)
}
