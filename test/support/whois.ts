import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { onTestFinished } from 'vitest'

/** Returns the reply, or nothing if it deals with the socket itself. */
export type Answer = (query: string, socket: Socket) => unknown

/** A WHOIS server on loopback. `answer` can be replaced while it runs. */
export async function listenWhois(answer: Answer) {
  const sockets = new Set<Socket>()
  const server = createServer((socket) => {
    let received = ''
    sockets.add(socket)
    whois.mostOpen = Math.max(whois.mostOpen, [...sockets].filter((open) => !open.writableEnded).length)
    socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket))
    socket.on('data', async (chunk) => {
      const wasWhole = received.includes('\n')
      received += chunk
      whois.raw += chunk
      if (wasWhole || !received.includes('\n')) return
      const query = received.replace(/\r\n$/, '')
      whois.queries.push(query)
      whois.times.push(Date.now())
      const reply = await whois.answer(query, socket)
      if (typeof reply === 'string' || reply instanceof Uint8Array) socket.end(reply)
    })
  })
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 1024 }), 'listening')
  const { port } = server.address() as AddressInfo
  const whois = {
    answer,
    port,
    address: `127.0.0.1:${port}`,
    queries: [] as string[],
    times: [] as number[],
    raw: '',
    mostOpen: 0,
    open: () => sockets.size,
    stop() {
      server.close()
      for (const socket of sockets) socket.destroy()
    },
  }
  return whois
}

/** Like `listenWhois`, and stopped when the test ends. */
export async function startWhois(answer: Answer) {
  const whois = await listenWhois(answer)
  onTestFinished(whois.stop)
  return whois
}

/**
 * A loopback address at which nothing listens. Its port is below those that the system hands out, so that no server of
 * another test gets it meanwhile.
 */
export async function closedAddress(): Promise<string> {
  const port = randomInt(11_000, 32_000)
  const server = createServer()
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    if (error.code === 'EADDRINUSE') return closedAddress()
    throw error
  }
  server.close()
  return `127.0.0.1:${port}`
}
