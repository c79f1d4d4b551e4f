/** Which parser reads a server's replies. */
import type { RegistryDefinition } from './domains/dialect/definition.js'
import type { BuiltInRegistry } from './domains/dialect/quirks.js'
import { builtInRegistry, compileRegistry, domainParser } from './domains/index.js'
import { vetted } from './messages/vetted.js'
import { NUMBER_SERVERS, numberParser } from './numbers/index.js'
import type { Parser, Query } from './parser.js'
import { memo } from './values/memo.js'

export type ParserFor = (host: string, query: Query) => Parser

const NUMBER_ZONE = /\.(?:in-addr|ip6|e164)\.arpa$/

const MAX_HOSTS = 2000

/** `own` holds an operator's definitions by host. They win over the built-in ones. */
export function parserTable(own: Map<string, RegistryDefinition>): ParserFor {
  const parsersOf = memo((host): { ofNames: Parser; ofNumbers: Parser } => {
    const configured = own.get(host)
    const definition: BuiltInRegistry | undefined = configured ?? builtInRegistry(host)
    const names = {
      own: [host, ...(definition?.servers ?? []), ...(definition?.quirks?.mentions ?? [])],
      listed: NUMBER_SERVERS,
    }
    const ofNames = vetted(configured ? compileRegistry(configured) : domainParser(host), names)
    const numbers = configured ? undefined : numberParser(host)
    const ofNumbers = numbers ? vetted(numbers, names) : ofNames
    // Some hosts serve both names and numbers.
    return { ofNames: definition ? ofNames : ofNumbers, ofNumbers }
  }, MAX_HOSTS)
  return (host, { type, key }) => {
    const isForwardName = (type === 'domain' || type === 'nameserver') && !NUMBER_ZONE.test(key)
    return parsersOf(host)[isForwardName ? 'ofNames' : 'ofNumbers']
  }
}
