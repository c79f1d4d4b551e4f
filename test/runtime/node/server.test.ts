import { once } from 'node:events'
import { type AddressInfo, connect, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../support/cli.js'
import { startPair } from '../../support/gateway.js'
import { found } from '../../support/replies.js'
import { startWhois } from '../../support/whois.js'

test("an idle connection is kept for longer than a load balancer's 60 s", async () => {
  const { get } = await startPair(found)
  expect((await get('/help')).headers.get('keep-alive')).toBe('timeout=75')
})

test.each(['', 'GET /help HTTP/1.1\r\nHo'])(
  'SIGTERM waits for a lookup, and not for a connection that has sent %j',
  async (sent) => {
    const whois = await startWhois((query) => gateway.child.kill() && sleep(600, found(query)))
    // Longer than a test may take.
    const gateway = await serve({ connectTo: { '*': whois.address }, timeoutMs: 100_000 })
    const silent = connect(Number(new URL(gateway.url).port), '127.0.0.1').on('error', () => {})
    await once(silent, 'connect')
    silent.write(sent)
    expect([(await gateway.get('/domain/lantern.io')).status, await gateway.exited]).toEqual([200, 0])
  },
)

test.each([
  ['localhost', true],
  ['127.0.0.1', false],
])('rediss://%s sends its name: %s', async (host, isNamed) => {
  const redis = createServer()
  onTestFinished(() => void redis.close())
  await once(redis.listen(0, '127.0.0.1'), 'listening')
  const hello = once(redis, 'connection').then(([socket]) =>
    once(
      socket.on('error', () => {}),
      'data',
    ),
  )
  await startPair(found, { redis: `rediss://${host}:${(redis.address() as AddressInfo).port}` })
  const [bytes] = await hello
  expect([bytes[0], bytes.includes(host)]).toEqual([22, isNamed])
})
