/** A thin registry's pointer to the registrar. */
import { canonicalIp } from '../../parsers/values/ip.js'
import { parseEndpoint, WHOIS_PORT } from '../config/endpoint.js'
import type { Target } from '../platform/transport.js'
import { isPublicAddress } from '../routing/special.js'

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
