import { createSocket } from 'node:dgram'
import dns from 'node:dns'
import { once } from 'node:events'
import { isIP } from 'node:net'
import { onTestFinished } from 'vitest'
import { parseIp } from '../../parsers/values/ip.js'

export type Zone = (name: string, type: 'A' | 'AAAA') => Records | Promise<Records>

/** Addresses of either family, of which those of the type asked for are sent. Nothing means no such name. */
type Records = string[] | 'stall' | undefined

function record(address: string, ttl: number) {
  const size = isIP(address) === 4 ? 4 : 16
  const head = Buffer.from([0xc0, 12, 0, size === 4 ? 1 : 28, 0, 1, 0, 0, 0, 0, 0, size])
  head.writeUInt32BE(ttl, 6)
  return Buffer.concat([head, Buffer.from((parseIp(address)?.first ?? 0n).toString(16).padStart(size * 2, '0'), 'hex')])
}

/** A DNS server on loopback. This process asks it from now on, and is never pointed back at the system's. */
export async function startDns(zone: Zone, ttl = 60) {
  const socket = createSocket('udp4')
  const queries: string[] = []
  let isOpen = true
  socket.on('message', async (query, peer) => {
    const labels: string[] = []
    let at = 12
    for (; query[at]; at += query[at] + 1) labels.push(query.toString('latin1', at + 1, at + 1 + query[at]))
    const name = labels.join('.').toLowerCase()
    const type = query.readUInt16BE(at + 1) === 1 ? 'A' : 'AAAA'
    queries.push(`${type} ${name}`)
    const addresses = await zone(name, type)
    if (addresses === 'stall' || !isOpen) return
    const answers = (addresses ?? []).filter((address) => isIP(address) === (type === 'A' ? 4 : 6))
    const head = Buffer.from([query[0], query[1], 0x81, addresses ? 0x80 : 0x83, 0, 1, 0, answers.length, 0, 0, 0, 0])
    const records = answers.map((address) => record(address, ttl))
    socket.send(Buffer.concat([head, query.subarray(12, at + 5), ...records]), peer.port, peer.address)
  })
  await once(socket.bind(0, '127.0.0.1').unref(), 'listening')
  const address = `127.0.0.1:${socket.address().port}`
  dns.setServers([address])
  onTestFinished(() => {
    isOpen = false
    socket.close()
  })
  /** The names of the A queries. */
  const names = () => queries.filter((query) => query.startsWith('A ')).map((query) => query.slice(2))
  return { address, queries, names }
}
