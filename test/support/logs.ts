import { connect } from 'node:net'
import { expect, vi } from 'vitest'
import { PLAIN } from './gateway.js'
import { closedAddress } from './whois.js'

/** Their log lines are several times what a pipe, a socket or a terminal holds. */
export const REQUESTS = 6000

export const loggingConfig = async () => ({ ...PLAIN, accessLog: true, connectTo: { '*': await closedAddress() } })

/** Sends that many requests down one connection, and waits for all their answers. */
export async function flood(url: string) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').setEncoding('latin1')
  let text = ''
  socket.on('data', (chunk) => (text += chunk)).write('HEAD /help HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(REQUESTS))
  await vi.waitFor(() => expect(text.split('HTTP/1.1 200').length - 1).toBe(REQUESTS), 20_000)
  socket.destroy()
}
