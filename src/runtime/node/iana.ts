/** The query to IANA's WHOIS server. */
import { forHost, type Outbound } from '../../config/outbound.js'
import type { Platform } from '../../platform/platform.js'
import type { Fault, Transport } from '../../platform/transport.js'
import { IANA } from '../../routing/router.js'
import { addressesOf } from './net/addresses.js'
import type { Resolve } from './net/resolver.js'

type AskIana = NonNullable<Platform['askIana']>

const failed = (fault: Fault): Error => new Error(fault.outcome, { cause: fault })

/** For a connection whose reset may look like a normal end. A server's name that is cut short names another server. */
function whole(text: string): string {
  if (!text.endsWith('\n')) throw failed({ outcome: 'reset' })
  return text
}

/** whoiser's `query` alone: its `tld` would ask DNS as well, which `connectTo` cannot redirect. */
function throughWhoiser(resolve: Resolve): AskIana {
  return async ({ host: name, port }, query, timeoutMs) => {
    const deadline = Date.now() + timeoutMs
    // Given a name, it would use `dns.lookup`.
    const [whoiser, addresses] = await Promise.all([import('whoiser'), addressesOf(resolve, name, timeoutMs)])
    for (const [index, host] of addresses.entries()) {
      const timeout = Math.ceil((deadline - Date.now()) / (index < addresses.length - 1 ? 2 : 1))
      const text = timeout > 0 ? await whoiser.query({ host, port, query, timeout }).catch(() => undefined) : undefined
      if (text !== undefined) return whole(text)
    }
    throw failed({ outcome: Date.now() < deadline ? 'unreachable' : 'timeout' })
  }
}

function throughTransport(transport: Transport, isEndUnsure: boolean): AskIana {
  return async ({ host, port }, query, timeoutMs) => {
    const reply = await transport({ host, port, server: IANA.host }, query, Date.now() + timeoutMs)
    if ('outcome' in reply) throw failed(reply)
    const text = new TextDecoder().decode(reply)
    return isEndUnsure ? whole(text) : text
  }
}

/** whoiser can take neither a local address nor a proxy. A rejection's `cause` is the `Fault`. */
export function ianaAsker(outbound: Outbound | undefined, resolve: Resolve, transport: Transport): AskIana {
  const isProxied = forHost(outbound?.proxy, IANA.host) !== undefined
  return isProxied || forHost(outbound?.localAddress, IANA.host)
    ? throughTransport(transport, isProxied)
    : throughWhoiser(resolve)
}
