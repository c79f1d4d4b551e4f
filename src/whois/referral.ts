/** A thin registry's pointer to the registrar, and what is taken from there. */
import type { Contact, Domain } from '../../parsers/record.js'
import { canonicalIp } from '../../parsers/values/ip.js'
import { parseEndpoint, WHOIS_PORT } from '../config/endpoint.js'
import { isPublicAddress } from '../routing/special.js'
import type { Target } from './transport.js'

// A last label that is a number is an address to some resolvers (0x7f.1).
const PUBLIC_NAME = /\.(?!(?:localhost|local|internal|arpa)$)[a-z][a-z0-9-]*$/

/** Where a referral may lead: port 43 of a public host. The transport checks the address that the name resolves to. */
export function referralTarget(referral: string): Target | undefined {
  const endpoint = parseEndpoint(
    referral
      .trim()
      .replace(/^whois:\/\//i, '')
      .replace(/\/$/, ''),
  )
  if (endpoint?.port !== WHOIS_PORT) return undefined
  const isPublic = canonicalIp(endpoint.host) ? isPublicAddress(endpoint.host) : PUBLIC_NAME.test(endpoint.host)
  return isPublic ? { ...endpoint, publicOnly: true } : undefined
}

/** Adds the registrar's contacts and notes, and returns those contacts. The registry wins on all that it states. */
export function mergeRegistrar(domain: Domain, registrar: Domain, host: string): Contact[] {
  const known = new Set(domain.contacts.flatMap((contact) => contact.roles))
  const added = registrar.contacts.filter((contact) => contact.roles.some((role) => !known.has(role)))
  for (const contact of added) contact.roles = contact.roles.filter((role) => !known.has(role))
  domain.contacts = domain.contacts.concat(added)
  // Registries renew by themselves at expiry, so the registrar's date is a fact of its own (RFC 9083 §10.2.3).
  const expiry = registrar.events.find(({ action }) => action === 'registrar expiration' || action === 'expiration')
  if (expiry && !domain.events.some(({ action }) => action === 'registrar expiration')) {
    expiry.action = 'registrar expiration'
    domain.events.push(expiry)
  }
  if (registrar.unmapped.length > 0)
    domain.remarks.push({ title: `Other data from ${host}`, lines: registrar.unmapped })
  return added
}
