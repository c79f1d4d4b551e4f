/** The servers run in this process, so their data and their reset are both there when the client next reads. */
import type { Socket } from 'node:net'
import { expect, test } from 'vitest'
import { nodeTransport } from '../../../src/runtime/node/socket.js'
import { startPair } from '../../support/gateway.js'
import { found } from '../../support/replies.js'
import { startServer } from '../../support/sockets.js'
import { startWhois } from '../../support/whois.js'

const cutAfter = (text: string) => (_: string, socket: Socket) =>
  void socket.write(text, () => socket.resetAndDestroy())

const ask = (port: number) => nodeTransport()({ host: '127.0.0.1', port }, 'lantern.de', Date.now() + 5000)

test('a reset that comes together with the data is no normal end', async () => {
  const { port } = await startWhois(cutAfter('Domain: lantern.de\n'))
  expect(await ask(port)).toEqual({ outcome: 'reset' })
})

test('a reply that was ended in good order stands, though the query then meets a closed socket', async () => {
  const { port } = await startServer((socket) => socket.write('Closed today\n', () => socket.destroy()))
  expect(await ask(port)).toEqual(new TextEncoder().encode('Closed today\n'))
})

test("a server's name that a reset cuts short in IANA's reply is not asked", async () => {
  const iana = await startWhois(cutAfter('domain: NEWTLD\nstatus: ACTIVE\nwhois: whois.nic.ne'))
  const { get, whois } = await startPair(found, { connectTo: { 'whois.iana.org': iana.address } })
  expect((await get('/domain/lantern.newtld')).status).not.toBe(200)
  expect([iana.queries, whois.queries]).toEqual([['newtld'], []])
})
