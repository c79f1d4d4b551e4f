/** TLDs whose WHOIS server is in the tables, but is known to be dead or to end. Each has an RDAP service. Not generated. */
import type { Route } from './router.js'
import { BUILT_IN_SERVICES } from './services.js'

/** Unreachable for months on end in 2026. */
const DEAD = new Set(['as', 'bbc', 'bridgestone', 'brother', 'canon', 'fj'])

const END_BY_TLD = new Map([['uk', Date.parse('2027-02-09')]])
/** An operator that ends WHOIS for all its TLDs, by its RDAP host. */
const END_BY_OPERATOR = new Map([['rdap.gmoregistry.net', Date.parse('2026-05-01')]])

export function isWhoisClosed(tld: string, now: number = Date.now()): boolean {
  const end = END_BY_TLD.get(tld) ?? END_BY_OPERATOR.get(BUILT_IN_SERVICES.operatorOf(tld))
  return DEAD.has(tld) || (end !== undefined && now >= end)
}

/** A server that the configuration names is taken to be open. */
export function leadsToClosedWhois({ tld, discoverable }: Route): boolean {
  return tld !== undefined && discoverable === true && isWhoisClosed(tld)
}
