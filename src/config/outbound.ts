/** The proxy and local address of outbound connections, on Node: their validator and their settings. */
import * as v from 'valibot'
import { canonicalIp } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'
import type { Endpoint } from './endpoint.js'
import { dictionary, hostOrAll, object, option, textThat } from './values.js'

/** One value for every server, or values by WHOIS or RDAP host, with `"*"` for the rest and `false` for none. */
type ByHost = string | Record<string, string | false>

export interface OutboundOptions {
  /** The address of this machine to connect from. */
  localAddress?: ByHost
  /** A `socks5://`, `socks5h://` or `http://` URL, which may hold a user name and a password. */
  proxy?: ByHost
}

export interface ProxyServer extends Endpoint {
  /** As in curl, `socks5` is given addresses, and the others resolve names themselves. */
  protocol: 'socks5' | 'socks5h' | 'http'
  user: string
  password: string
}

export interface Outbound {
  localAddress: Map<string, string | false>
  proxy: Map<string, ProxyServer | false>
}

/** RFC 1929 §2. */
const MAX_SOCKS_CREDENTIAL_BYTES = 255

function parseProxy(text: string): ProxyServer | undefined {
  const protocol = /^(socks5h?|http):\/\/[^/?#]+\/?$/i.exec(text)?.[1]?.toLowerCase() as ProxyServer['protocol']
  if (!protocol) return undefined
  try {
    const url = new URL(text)
    const host = url.hostname.toLowerCase().replace(/^\[|\]$/g, '')
    const port = Number(url.port || (protocol === 'http' ? 80 : 1080))
    const user = decodeURIComponent(url.username)
    const password = decodeURIComponent(url.password)
    const fits = (part: string): boolean =>
      protocol === 'http' || new TextEncoder().encode(part).length <= MAX_SOCKS_CREDENTIAL_BYTES
    const isValid = /^[\w.:-]+$/.test(host) && port > 0 && fits(user) && fits(password)
    return isValid ? { protocol, host, port, user, password } : undefined
  } catch {
    return undefined
  }
}

function byHost(isValid: (text: string) => boolean, expected: string): v.GenericSchema<ByHost> {
  const value = textThat(isValid, expected)
  const orNone = v.union([value, v.literal(false)], `${expected}, or false`)
  return v.union([value, dictionary(hostOrAll, orNone)], `${expected}, or an object of them by host`)
}

export const outboundSchema: v.GenericSchema<OutboundOptions> = object({
  localAddress: option(
    'The address of this machine to connect from.',
    byHost((address) => canonicalIp(address) !== undefined, 'an IP address'),
  ),
  proxy: option(
    'The proxy to connect through.',
    byHost((url) => parseProxy(url) !== undefined, 'a socks5://, socks5h:// or http:// URL with no path'),
  ),
})

// The schema has checked each value.
function toMap<T>(parse: (text: string) => T | undefined, given: ByHost = {}): Map<string, T | false> {
  const entries = Object.entries(typeof given === 'string' ? { '*': given } : given)
  return new Map(entries.map(([host, value]) => [toLdhName(host) ?? host, value !== false && (parse(value) as T)]))
}

export function toOutbound({ localAddress, proxy }: OutboundOptions): Outbound {
  return { localAddress: toMap(canonicalIp, localAddress), proxy: toMap(parseProxy, proxy) }
}

/** The value that applies to a host, if any. */
export function forHost<T>(values: Map<string, T | false> | undefined, host: string): T | undefined {
  return (values?.get(host) ?? values?.get('*')) || undefined
}
