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

const PARSERS = new Map(
  REGISTRIES.flatMap((registry) => {
    const parser = toParser(registry, REGISTRIES)
    return registry.servers.map((host) => [host, parser] as const)
  }),
)

export const NUMBER_SERVERS: string[] = [...PARSERS.keys()]

function registryAt(host: string): NumberRegistry | undefined {
  return REGISTRIES.find(({ servers }) => servers.includes(host))
}

export function personCounter(host: string): PersonCounter | undefined {
  return registryAt(host)?.persons
}

/** What an earlier release sent to `host` in place of `line`: the same, unless it has changed. */
export function formerLine(host: string, line: string): string {
  return registryAt(host)?.formerLine?.(line) ?? line
}

export function numberParser(host: string): Parser | undefined {
  return PARSERS.get(host)
}
