/** The way out to the WHOIS servers, on Node: its validator, and its settings. */
import * as v from 'valibot'
import { canonicalIp } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'
import { dictionary, hostOrAll, object, option, textThat } from './values.js'

/** One value for every server, or values by WHOIS host, with `"*"` for the rest and `false` for none. */
type ByHost = string | Record<string, string | false>

export interface OutboundOptions {
  /** The address of this machine to connect from. */
  localAddress?: ByHost
  /** A `socks5://` or `http://` URL. */
  proxy?: ByHost
}

export type Outbound = Record<keyof OutboundOptions, Map<string, string | false>>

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
    byHost((url) => URL.canParse(url) && /^(?:socks5|http):\/\/./i.test(url), 'a socks5:// or http:// URL'),
  ),
})

function toMap(given: ByHost = {}): Map<string, string | false> {
  const entries = Object.entries(typeof given === 'string' ? { '*': given } : given)
  return new Map(entries.map(([host, value]) => [toLdhName(host) ?? host, value]))
}

export function toOutbound({ localAddress, proxy }: OutboundOptions): Outbound {
  return { localAddress: toMap(localAddress), proxy: toMap(proxy) }
}
