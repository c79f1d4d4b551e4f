/** Servers that answer HTTP byte by byte, well or badly. */
import type { Socket } from 'node:net'
import { gzipSync } from 'node:zlib'
import { expect, vi } from 'vitest'
import { startServer } from '../../support/sockets.js'

export type Act = (socket: Socket) => unknown

export const CHUNKED = 'Transfer-Encoding: chunked'
export const GZIP = 'Content-Encoding: gzip'
export const ZIPPED = gzipSync('hello')

export const raw = (status: number, headers: string[], body: string | Buffer = '') =>
  Buffer.concat([Buffer.from([`HTTP/1.1 ${status} X`, ...headers, '', ''].join('\r\n')), Buffer.from(body)])
export const whole = (status: number, body: string | Buffer, ...headers: string[]) =>
  raw(status, [`Content-Length: ${body.length}`, ...headers], body)

export const sends = (bytes: string | Buffer) => (socket: Socket) => socket.write(bytes)
export const ends = (bytes: string | Buffer) => (socket: Socket) => socket.end(bytes)
export const resets = (bytes: Buffer) => (socket: Socket) =>
  socket.write(bytes, () => setTimeout(() => socket.resetAndDestroy(), 50))
export const floods = (first: string | Buffer, again: string) => (socket: Socket) => {
  const more = () => socket.write(again.repeat(5000), 'latin1', (error) => error || setImmediate(more))
  socket.write(first, more)
}
export const drips = (first: string | Buffer) => (socket: Socket) => {
  const timer = setInterval(() => socket.write('a'), 20)
  socket.on('close', () => clearInterval(timer)).write(first)
}

/** Meets the requests with `acts` in turn, whichever connection they come on. */
export async function startRaw(...acts: Act[]) {
  const server = await startServer((socket) => socket.on('data', () => acts.shift()?.(socket)))
  return { ...server, url: `http://127.0.0.1:${server.port}` }
}

export const allClosed = (server: { open(): number }) => vi.waitFor(() => expect(server.open()).toBe(0), 5000)
