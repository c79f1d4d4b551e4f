/** Two gateway processes and a real redis-server. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { serve } from '../support/cli.js'
import { found, THROTTLED } from '../support/replies.js'
import { type Answer, closedAddress, startWhois } from '../support/whois.js'

async function startRedis(port: string) {
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', '--appendonly', 'no'])
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  child.stdout.on('data', (chunk) => (output += chunk))
  await once(child, 'spawn')
  await vi.waitFor(() => expect(output).toContain('Ready to accept'), 10_000)
  return child
}

const connected = (gateway, times: number) =>
  vi.waitFor(() => expect(gateway.output.stdout.split('redis connected')).toHaveLength(times + 1), 10_000)

async function startTwo(answer: Answer, config = {}, second = {}) {
  const address = await closedAddress()
  const port = address.split(':')[1] as string
  const redis = await startRedis(port)
  const whois = await startWhois(answer)
  const shared = {
    redis: `redis://${address}`,
    connectTo: { '*': whois.address },
    nativeRdap: 'never' as const,
    ...config,
  }
  const [a, b] = await Promise.all([serve(shared), serve({ ...shared, ...second })])
  await Promise.all([connected(a, 1), connected(b, 1)])
  return { a, b, whois, redis, port }
}

test("instances share the registry's bytes, each under its own privacy policy", async () => {
  const { a, b, whois } = await startTwo(found, {}, { privacy: 'remove' })
  expect((await a.get('/domain/lantern.io')).text).toContain('Mirela')
  await sleep(100)
  const second = await b.get('/domain/lantern.io')
  expect(second.headers.get('cache-status')).toBe('whois2rdap; hit; detail=shared')
  expect(second.text).not.toContain('Mirela')
  expect(whois.queries).toHaveLength(1)
})

test('instances share the connection limit', async () => {
  const { a, b, whois } = await startTwo((query) => sleep(80, found(query)), {
    pacing: { '*': { connections: 1, perSecond: 1000 } },
  })
  const answers = await Promise.all([a, b, a, b, a, b].map(({ get }, i) => get(`/domain/name${i}.io`)))
  expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(200))
  expect(whois.mostOpen).toBe(1)
})

test('instances share the rate', async () => {
  const { a, b } = await startTwo(found, { pacing: { '*': { perSecond: 0.01, burst: 1 } } })
  expect([(await a.get('/domain/one.io')).status, (await b.get('/domain/two.io')).status]).toEqual([200, 429])
})

test('instances share the back-off', async () => {
  const { a, b, whois } = await startTwo(() => THROTTLED)
  await a.get('/domain/one.io')
  await sleep(100)
  expect((await b.get('/domain/two.io')).status).toBe(429)
  expect(whois.queries).toEqual(['one.io'])
})

test('instances share the client limit', async () => {
  const { a, b } = await startTwo(found, { rateLimit: { requests: 3 } })
  const statuses: number[] = []
  for (const { get } of [a, b, a, b]) statuses.push((await get('/help')).status)
  expect(statuses).toEqual([200, 200, 200, 429])
})

test('gateways keep answering when Redis is killed midway, and share again when it is back', async () => {
  const { a, b, whois, redis, port } = await startTwo((query) => sleep(100, found(query)))
  await a.get('/domain/before.io')
  const inFlight = b.get('/domain/during.io')
  await vi.waitFor(() => expect(whois.queries).toContain('during.io'), { timeout: 5000, interval: 5 })
  redis.kill('SIGKILL')
  expect((await inFlight).status).toBe(200)
  expect((await a.get('/domain/before.io')).headers.get('cache-status')).toBe('whois2rdap; hit')
  expect((await b.get('/domain/without.io')).status).toBe(200)

  await startRedis(port)
  await Promise.all([connected(a, 2), connected(b, 2)])
  await a.get('/domain/after.io')
  await sleep(100)
  expect((await b.get('/domain/after.io')).headers.get('cache-status')).toContain('detail=shared')
})

test('gateways keep answering while Redis hangs', async () => {
  const { a, redis } = await startTwo(found)
  redis.kill('SIGSTOP')
  expect((await a.get('/domain/lantern.io')).status).toBe(200)
})

test('a gateway starts, answers and stops with no Redis there', async () => {
  const whois = await startWhois(found)
  const { get, child, exited } = await serve({
    redis: `redis://${await closedAddress()}`,
    connectTo: { '*': whois.address },
  })
  expect((await get('/domain/lantern.io')).status).toBe(200)
  child.kill('SIGTERM')
  expect(await exited).toBe(0)
})
