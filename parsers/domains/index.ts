/** The parsers of domain registries and registrars. */
import { decode } from '../decode.js'
import type { Parser, Query, Reading, ReadOptions, Unsupported } from '../parser.js'
import type { RegistryDefinition } from './dialect/definition.js'
import { compileDialect, type Dialect } from './dialect/dialect.js'
import { readLookup } from './lookups.js'
import general from './registries/general.js'
import { REGISTRIES } from './registries/index.js'
import { possibleOf, request } from './request.js'
import { readSearch } from './searches.js'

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
    isDefined: true,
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
