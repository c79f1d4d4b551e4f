/** The number registries' parsers, by WHOIS host. */
import type { Parser, PersonCounter } from '../parser.js'
import { toParser } from './parser.js'
import afrinic from './registries/afrinic.js'
import apnic from './registries/apnic.js'
import arin from './registries/arin.js'
import iana from './registries/iana.js'
import jpnic from './registries/jpnic.js'
import krnic from './registries/krnic.js'
import lacnic from './registries/lacnic.js'
import registroBr from './registries/registro-br.js'
import type { NumberRegistry } from './registries/registry.js'
import ripe from './registries/ripe.js'
import twnic from './registries/twnic.js'

const REGISTRIES: NumberRegistry[] = [afrinic, apnic, arin, iana, jpnic, krnic, lacnic, registroBr, ripe, twnic]

const BY_HOST = new Map(
  REGISTRIES.flatMap((registry) => {
    const parser = toParser(registry, REGISTRIES)
    return registry.servers.map((host) => [host, { registry, parser }] as const)
  }),
)

export const NUMBER_SERVERS: string[] = [...BY_HOST.keys()]

export function personCounter(host: string): PersonCounter | undefined {
  return BY_HOST.get(host)?.registry.persons
}

/** What an earlier release sent to `host` in place of `line`: the same, unless it has changed. */
export function formerLine(host: string, line: string): string {
  return BY_HOST.get(host)?.registry.formerLine?.(line) ?? line
}

export function numberParser(host: string): Parser | undefined {
  return BY_HOST.get(host)?.parser
}
