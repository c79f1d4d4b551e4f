import { canonicalIp } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'

export const WHOIS_PORT = 43

export interface Endpoint {
  host: string
  port: number
}

/** Reads `host`, `host:port` or `[v6]:port`. */
export function parseEndpoint(text: string): Endpoint | undefined {
  const [, v6, name, digits] = /^(?:\[([^\]]+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(text) ?? []
  const host = v6 === undefined ? toLdhName(name ?? '') : canonicalIp(v6)
  const port = Number(digits ?? WHOIS_PORT)
  return host && port >= 1 && port <= 65535 ? { host, port } : undefined
}
