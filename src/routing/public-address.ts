/** The guard on addresses and names that a registry's reply sends the gateway to. */
import { parseIp } from '../../parsers/values/ip.js'
import { specialRange } from './special.js'

/** Whether an untrusted referral or redirect may lead to this address. */
export function isPublicAddress(address: string): boolean {
  const ip = parseIp(address)
  if (!ip || specialRange(ip)) return false
  if (ip.version === 4) return true
  const isGlobalUnicast = ip.first >> 125n === 1n
  // ISATAP (RFC 5214) carries an IPv4 address after the interface identifier 0:5efe or 200:5efe.
  const isIsatap = ((ip.first >> 32n) & 0xfcffffffn) === 0x5efen
  return isGlobalUnicast && !isIsatap && !address.includes('.')
}

// A last label that is a number is an address to some resolvers (0x7f.1).
const PUBLIC_NAME = /\.(?!(?:localhost|local|internal|arpa)$)[a-z][a-z0-9-]*$/

/** The same for a lower-case name or an address, also as a URL has them, as far as its text shows. */
export function isPublicHost(written: string): boolean {
  const host = written.replace(/^\[|[\].]$/g, '')
  return parseIp(host) ? isPublicAddress(host) : PUBLIC_NAME.test(host)
}
