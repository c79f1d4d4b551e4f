import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { Worker } from 'node:worker_threads'
import { onTestFinished } from 'vitest'

/** A TCP server on a loopback address, until the test ends. */
export async function startServer(onSocket: (socket: Socket) => unknown, host = '127.0.0.1', port = 0) {
  const sockets = new Set<Socket>()
  const peers: (string | undefined)[] = []
  const server = createServer((socket) => {
    sockets.add(socket)
    peers.push(socket.remoteAddress)
    onSocket(socket.on('error', () => {}).on('close', () => sockets.delete(socket)))
  })
  await once(server.listen({ host, port }), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  return { port: (server.address() as AddressInfo).port, peers, open: () => sockets.size }
}

export const answering = (reply: string) => (socket: Socket) => socket.once('data', () => socket.end(reply))

const SLEEPER = `
const { parentPort, workerData: { host, port, gate } } = require('node:worker_threads')
const server = require('node:net').createServer((socket) => {
  socket.on('error', () => {}).once('data', () => socket.end('distant'))
})
server.listen({ host, port, backlog: 1 }, () => {
  parentPort.postMessage(server.address().port)
  Atomics.wait(gate, 0, 0)
})`

/** A listener whose backlog is full, so that Linux drops each SYN. After `wake`, the one sent again gets through. */
export async function startBlackHole(host: string, port = 0) {
  const gate = new Int32Array(new SharedArrayBuffer(4))
  const worker = new Worker(SLEEPER, { eval: true, workerData: { host, port, gate } })
  const [bound] = await once(worker, 'message')
  const fillers = [connect(bound, host), connect(bound, host)].map((socket) => socket.on('error', () => {}))
  await Promise.all(fillers.map((socket) => once(socket, 'connect')))
  const wake = () => {
    Atomics.store(gate, 0, 1)
    Atomics.notify(gate, 0)
  }
  onTestFinished(async () => {
    for (const socket of fillers) socket.destroy()
    wake()
    await worker.terminate()
  })
  return { port: bound as number, wake }
}

/** Whether this machine has the IPv6 loopback address. */
export const HAS_IPV6 = await new Promise<boolean>((resolve) => {
  const server = createServer().on('error', () => resolve(false))
  server.listen(0, '::1', () => server.close(() => resolve(true)))
})
