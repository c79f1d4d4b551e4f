import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect, type Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { connect as connectSecurely } from 'node:tls'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { takeRefusals } from '../../../src/runtime/node/refusals.js'
import { scratch, serve } from '../../support/cli.js'
import { PLAIN, startPair } from '../../support/gateway.js'
import { found } from '../../support/replies.js'
import { expectValid } from '../../support/valid-rdap.js'
import { closedAddress } from '../../support/whois.js'

const LOOKUP = 'GET /domain/lantern.io HTTP/1.1\r\nHost: a\r\n\r\n'

function certificate() {
  const file = scratch()
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem'
  execFileSync('openssl', request.split(' '), { cwd: file(), stdio: 'ignore' })
  return { cert: file('cert.pem'), key: file('key.pem') }
}

/** Every response up to the close. A stray or missing byte fails the parse of a body. */
async function responses(socket: Socket) {
  let rest = ''
  await once(
    socket.setEncoding('latin1').on('data', (chunk) => (rest += chunk)),
    'close',
  )
  const all = []
  while (rest) {
    const start = rest.indexOf('\r\n\r\n') + 4
    const [line, ...fields] = rest.slice(0, start - 4).split('\r\n')
    const headers = new Headers(fields.map((field) => field.split(/: (.*)/, 2)))
    const end = start + Number(headers.get('content-length'))
    all.push({ status: Number(line.split(' ')[1]), headers, body: JSON.parse(rest.slice(start, end)) })
    rest = rest.slice(end)
  }
  return all
}

describe.each(['http', 'https'])('over %s', (scheme) => {
  async function start() {
    const tls = scheme === 'https' ? certificate() : undefined
    const { url } = await startPair((query) => sleep(200, found(query)), { tls })
    const options = { host: '127.0.0.1', port: Number(new URL(url).port) }
    return (request: string) => {
      const socket = tls ? connectSecurely({ ...options, ca: readFileSync(tls.cert) }) : connect(options)
      socket.write(request)
      return socket
    }
  }

  test.each([
    ['a malformed request line', 'GET /domain/a b.io HTTP/1.1\r\n\r\n', [400]],
    ['a malformed header', 'GET /help HTTP/1.1\r\nHost a\r\n\r\n', [400]],
    ['an overlong request line', `GET /domain/${'a'.repeat(20_000)} HTTP/1.1\r\nHost: a\r\n\r\n`, [414]],
    ['a request line of megabytes', `GET /domain/${'a'.repeat(4e6)} HTTP/1.1\r\nHost: a\r\n\r\n`, [414, 431]],
    ['overlong headers', `GET /help HTTP/1.1\r\nHost: a\r\nCookie: ${'a'.repeat(20_000)}\r\n\r\n`, [431]],
    ['a missing Host', 'GET /help HTTP/1.1\r\n\r\n', [400]],
    ['an unknown expectation', 'GET /help HTTP/1.1\r\nHost: a\r\nExpect: much\r\n\r\n', [417]],
    ['CONNECT', 'CONNECT 127.0.0.1:43 HTTP/1.1\r\nHost: a\r\n\r\n', [405]],
  ])('%s gets an RDAP error', async (_, request, statuses) => {
    const [answer, ...more] = await responses((await start())(request))
    expect(statuses).toContain(answer.status)
    expect(answer.body.errorCode).toBe(answer.status)
    expectValid(answer)
    expect(answer.headers.get('content-type')).toContain('application/rdap+json')
    expect(answer.headers.get('access-control-allow-origin')).toBe('*')
    expect(more).toEqual([])
  })

  test.each([
    ['HTTP/1.0 needs no Host', 'GET /help HTTP/1.0\r\n\r\n', [200]],
    ['an error waits for the answers in flight', `${LOOKUP}${LOOKUP}nonsense\r\n\r\n`, [200, 200, 400]],
    ['so does the answer to CONNECT', `${LOOKUP}CONNECT 127.0.0.1:43 HTTP/1.1\r\nHost: a\r\n\r\n`, [200, 405]],
    [
      'a malformed body gets no second answer',
      LOOKUP.replace(/\r\n$/, 'Transfer-Encoding: chunked\r\n\r\nzz\r\n'),
      [200],
    ],
  ])('%s', async (_, request, statuses) => {
    expect((await responses((await start())(request))).map(({ status }) => status)).toEqual(statuses)
  })

  test('an error after a finished answer is sent at once', async () => {
    const socket = (await start())(LOOKUP)
    const all = responses(socket)
    await once(socket, 'data')
    socket.write('nonsense\r\n\r\n')
    expect((await all).map(({ status }) => status)).toEqual([200, 400])
  })
})

test('a request that is too slow gets an RDAP error, its rest is not served, and its connection is closed', async () => {
  const server = createServer({ headersTimeout: 100, requestTimeout: 100, connectionsCheckingInterval: 20 })
  const { admit } = takeRefusals(server)
  const admitted: boolean[] = []
  server.on('request', (request, response) => admitted.push(admit(request, response)))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const socket = connect({ host: '127.0.0.1', port: server.address().port, allowHalfOpen: true })
  const all = responses(socket)
  const [accepted] = await once(server, 'connection')
  socket.write('GET /help HTTP/1.1\r\n')
  await once(socket, 'end')
  socket.write('Host: a\r\n\r\n')
  await vi.waitFor(() => expect(accepted.destroyed).toBe(true), 10_000)
  socket.destroy()
  expect(await all).toMatchObject([{ status: 408, body: { errorCode: 408 } }])
  expect(admitted).not.toContain(true)
})

test('plain text to the HTTPS port is dropped, and a stalled handshake does not hold up SIGTERM', async () => {
  const config = { ...PLAIN, tls: certificate(), timeoutMs: 200, connectTo: { '*': await closedAddress() } }
  const { url, child, exited } = await serve(config)
  const open = () => connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {})
  await once(open(), 'connect')
  const plain = open().resume()
  plain.write(LOOKUP)
  await new Promise((resolve) => plain.on('close', resolve))
  child.kill('SIGTERM')
  expect(await exited).toBe(0)
})
