/** Which parser reads a server's replies. */
import type { RegistryDefinition } from './domains/dialect/definition.js'
import { builtInRegistry, compileRegistry, domainParser } from './domains/index.js'
import { numberParser } from './numbers/index.js'
import type { Parser, Query } from './parser.js'

export type ParserFor = (host: string, query: Query) => Parser

const NUMBER_ZONE = /\.(?:in-addr|ip6|e164)\.arpa$/

/** `own` holds an operator's definitions by host. They win over the built-in ones. */
export function parserTable(own: Map<string, RegistryDefinition>): ParserFor {
  const compiled = new Map([...own].map(([host, definition]) => [host, compileRegistry(definition)]))
  return (host, query) => {
    const configured = compiled.get(host)
    if (configured) return configured
    const ofNumbers = numberParser(host)
    if (!ofNumbers) return domainParser(host)
    // Some hosts serve both names and numbers.
    const isForwardName = (query.type === 'domain' || query.type === 'nameserver') && !NUMBER_ZONE.test(query.key)
    return isForwardName && builtInRegistry(host) ? domainParser(host) : ofNumbers
  }
}
