import type { OutboundOptions } from '../../src/config/outbound.js'
import { toSettings } from '../../src/config/settings.js'
import type { LogEntry } from '../../src/platform/platform.js'
import type { Target } from '../../src/platform/transport.js'
import { type DialOptions, dialer } from '../../src/runtime/node/net/dial.js'
import { nodeTransport } from '../../src/runtime/node/socket.js'

/** Node's transport. `ask` gives the reply as text, or the fault's outcome. */
export function asker(outbound?: OutboundOptions, options: DialOptions = {}) {
  const logs: LogEntry[] = []
  const log = (entry: LogEntry) => void logs.push(entry)
  const transport = nodeTransport(dialer({ outbound: toSettings({ outbound }).outbound, log, ...options }))
  const ask = async (target: Target, timeoutMs = 8000) => {
    const reply = await transport(target, 'lantern.io', Date.now() + timeoutMs)
    return reply instanceof Uint8Array ? Buffer.from(reply).toString() : reply.outcome
  }
  return { ask, logs }
}
