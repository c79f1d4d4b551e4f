/** A thin registry's pointer to the registrar. */
import { parseEndpoint, WHOIS_PORT } from '../config/endpoint.js'
import type { Target } from '../platform/transport.js'
import { isPublicHost } from '../routing/public-address.js'

/** Where a referral may lead: port 43 of a public host. The transport checks the address that the name resolves to. */
export function referralTarget(referral: string): Target | undefined {
  const endpoint = parseEndpoint(
    referral
      .trim()
      .replace(/^whois:\/\//i, '')
      .replace(/\/$/, ''),
  )
  return endpoint?.port === WHOIS_PORT && isPublicHost(endpoint.host) ? { ...endpoint, publicOnly: true } : undefined
}
