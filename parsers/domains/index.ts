/** The parsers of domain registries and registrars. */
import { decode } from '../decode.js'
import type { Parser, Query, Reading, ReadOptions, Unsupported } from '../parser.js'
import { QUERY_KINDS, type RegistryDefinition } from './dialect/definition.js'
import { compileDialect, type Dialect } from './dialect/dialect.js'
import { fill } from './follow-ups.js'
import { readLookup } from './lookups.js'
import general from './registries/general.js'
import { REGISTRIES } from './registries/index.js'
import { readSearch } from './searches.js'

const LOOKUPS: Record<string, string> = {
  domain: 'domain lookups',
  nameserver: 'name server lookups',
  entity: 'entity lookups',
}
const PREFIX_SEARCHES = ['domains?name', 'nameservers?name', 'entities?fn', 'entities?handle']

function possibleOf({ queries }: RegistryDefinition): string {
  const kinds = QUERY_KINDS.filter((kind) => queries[kind] !== undefined)
  const list = kinds.map((kind) => LOOKUPS[kind] ?? `the search ${kind}`).join(', ')
  return `This server takes only: ${list || 'no query at all'}.`
}

function request(definition: RegistryDefinition, query: Query, noSuchType: Unsupported): string | Unsupported {
  const kind = query.type === 'search' ? query.search : query.type
  const template = kind === 'ip' || kind === 'autnum' ? undefined : definition.queries[kind]
  if (template === undefined) return noSuchType
  const star = query.type === 'search' ? query.key.indexOf('*') : -1
  if (star < 0) return fill(template, query.key)
  if (definition.wildcard === undefined || !PREFIX_SEARCHES.includes(kind)) {
    return {
      unsupported: 'pattern',
      possible: `This server takes the search ${kind} only with a whole value, without "*".`,
    }
  }
  // The server is asked for all that start so; what follows the star is matched on its results.
  return fill(template, query.key.slice(0, star).replace(/\.$/, '') + definition.wildcard)
}

function read(reply: Uint8Array, query: Query, dialect: Dialect, options: ReadOptions): Reading {
  if (query.type === 'search') return readSearch(reply, query, dialect, options)
  if (query.type === 'ip' || query.type === 'autnum') return { outcome: 'not-understood' }
  return readLookup(reply, query.type, query.key, dialect, options)
}

/** A parser for a definition. The work of compiling waits for its first reply. */
export function compileRegistry(definition: RegistryDefinition): Parser {
  let dialect: Dialect | undefined
  const noSuchType: Unsupported = { unsupported: 'type', possible: possibleOf(definition) }
  return {
    request: (query) => request(definition, query, noSuchType),
    decode: (reply) => decode(reply, definition.encoding),
    read(reply, query, options = {}) {
      dialect ??= compileDialect(definition)
      return read(reply, query, dialect, options)
    },
  }
}

let byHost: Map<string, RegistryDefinition> | undefined

export function builtInRegistry(host: string): RegistryDefinition | undefined {
  byHost ??= new Map(
    REGISTRIES.flatMap((definition) => definition.servers.map((server) => [server, definition] as const)),
  )
  return byHost.get(host.toLowerCase())
}

const parsers = new Map<RegistryDefinition, Parser>()

/** The parser of a server's built-in definition, or else the general one. */
export function domainParser(host: string): Parser {
  const definition = builtInRegistry(host) ?? general
  let parser = parsers.get(definition)
  if (!parser) {
    parser = compileRegistry(definition)
    parsers.set(definition, parser)
  }
  return parser
}
