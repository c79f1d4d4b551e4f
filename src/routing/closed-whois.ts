/** WHOIS servers that are known to be dead or to end. Each one's TLD or registrar has an RDAP service. Not generated. */
import type { Route } from './router.js'
import { BUILT_IN_SERVICES } from './services.js'

/** Unreachable for months on end in 2026. */
const DEAD = new Set(['as', 'bbc', 'bridgestone', 'brother', 'canon', 'fj', 'iq', 'sb'])

const END_BY_TLD = new Map([['uk', Date.parse('2027-02-09')]])
/** An operator that ends WHOIS for all its TLDs, by its RDAP host. */
const END_BY_OPERATOR = new Map([['rdap.gmoregistry.net', Date.parse('2026-05-01')]])

/** Registrars' servers that were unreachable in November 2026, or said that they had closed. */
const CLOSED_REGISTRARS = new Set([
  'whois.corporatedomains.com',
  'whois.discount-domain.com',
  'whois.gabia.com',
  'whois.safenames.net',
  'whois.sav.com',
  'whois.webnic.cc',
  'whois.xtom.com',
])

export function isRegistrarClosed(host: string): boolean {
  return CLOSED_REGISTRARS.has(host)
}

export function isWhoisClosed(tld: string, now: number = Date.now()): boolean {
  const end = END_BY_TLD.get(tld) ?? END_BY_OPERATOR.get(BUILT_IN_SERVICES.operatorOf(tld))
  return DEAD.has(tld) || (end !== undefined && now >= end)
}

/** A server that the configuration names is taken to be open. */
export function leadsToClosedWhois({ tld, discoverable }: Route): boolean {
  return tld !== undefined && discoverable === true && isWhoisClosed(tld)
}
