/** Where an RDAP service's redirect or link may lead. */
import { parseUrl } from '../../parsers/values/url.js'
import type { Settings } from '../config/settings.js'
import { isPublicHost } from '../routing/public-address.js'
import type { Hop } from './get.js'

const MAX_URL_LENGTH = 2048

export type Configured = Pick<Settings, 'rdapServers' | 'rdapConnectTo'>

function isConfigured({ origin, hostname }: URL, { rdapServers, rdapConnectTo }: Configured): boolean {
  const urls = [...rdapServers.values(), ...rdapConnectTo.values()]
  return rdapConnectTo.has(hostname) || urls.some((url) => new URL(url).origin === origin)
}

/**
 * The origin that the lookup began at, a configured one, or port 80 or 443 of a public host. The transport checks the
 * address that such a host's name resolves to.
 */
export function redirectTarget(
  location: string | undefined,
  from: URL,
  start: URL,
  configured: Configured,
): Hop | undefined {
  const url = location && location.length <= MAX_URL_LENGTH && parseUrl(location, from)
  if (!url) return undefined
  url.hash = ''
  if (!/^https?:$/.test(url.protocol) || url.username || url.password) return undefined
  if (url.origin === start.origin || isConfigured(url, configured)) return { url }
  return url.port === '' && isPublicHost(url.hostname) ? { url, publicOnly: true } : undefined
}
