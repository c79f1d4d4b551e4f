/** Who a request comes from. */
import { LRUCache } from 'lru-cache'
import { contains, formatIp, type IpRange, parseIp } from '../../parsers/values/ip.js'

/** A dual-stack listener reports IPv4 peers as `::ffff:192.0.2.1`, and some proxies add a port. */
function plain(address: string): string {
  if (!address.includes(':')) return address
  return (
    /^(?:::ffff:)?(\d+\.[\d.]+)(?::\d+)?$/i.exec(address)?.[1] ??
    /^\[(.*)\]/.exec(address)?.[1] ??
    address.replace(/%.*/, '')
  )
}

export class Clients {
  /** Reading an address costs more than the rest of a cached answer. */
  private readonly known = new LRUCache<string, { address?: string; bucket?: string; isProxy: boolean }>({
    max: 10_000,
    memoMethod: (text) => {
      const ip = parseIp(plain(text))
      if (!ip) return { isProxy: false }
      const address = formatIp(ip.version, ip.first)
      const bucket = ip.version === 4 ? address : `${formatIp(6, (ip.first >> 64n) << 64n)}/64`
      return { address, bucket, isProxy: this.proxies.some((proxy) => contains(proxy, ip)) }
    },
  })

  constructor(private readonly proxies: IpRange[]) {}

  isProxy(peer: string | undefined): boolean {
    return this.proxies.length > 0 && peer !== undefined && this.known.memo(peer).isProxy
  }

  /**
   * The last hop that is not a trusted proxy: all before it is the client's own claim.
   * `bucket` is what the client is limited by, which for IPv6 is its /64.
   */
  identify(peer: string, forwardedFor?: string): { address?: string; bucket?: string } {
    let client = this.known.get(peer) ?? this.known.memo(peer)
    if (forwardedFor === undefined) return client
    const hops = forwardedFor.split(',')
    while (client.isProxy && hops.length > 0) {
      const hop = this.known.memo((hops.pop() as string).trim().slice(0, 64))
      if (!hop.address) break
      client = hop
    }
    return client
  }
}
