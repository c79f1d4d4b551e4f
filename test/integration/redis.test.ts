/** Two gateway processes and a real redis-server. */
import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { runAlone, serve } from '../support/cli.js'
import { record, startRdap } from '../support/rdap-server.js'
import { startRedis } from '../support/redis.js'
import { found, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { type Answer, closedAddress, startWhois } from '../support/whois.js'

const connected = (gateway, times: number) =>
  vi.waitFor(() => expect(gateway.output.stdout.split('redis connected')).toHaveLength(times + 1), 10_000)

async function startTwo(answer: Answer, config = {}, second = {}) {
  const { child: redis, port, url, command } = await startRedis()
  const whois = await startWhois(answer)
  const shared = {
    redis: url,
    connectTo: { '*': whois.address },
    nativeRdap: 'never' as const,
    ...config,
  }
  const [a, b] = await Promise.all([serve(shared), serve({ ...shared, ...second })])
  await Promise.all([connected(a, 1), connected(b, 1)])
  return { a, b, whois, redis, port, command }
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

test('instances share a fetched answer too', async () => {
  const rdap = await startRdap(record)
  const config = { nativeRdap: 'fallback', nativeRdapVia: 'fetch', rdapConnectTo: { '*': rdap.url } }
  const { a, b } = await startTwo(found, config, { privacy: 'remove' })
  expect((await a.get('/domain/lantern.dev')).text).toContain('Mirela')
  await sleep(100)
  const second = await b.get('/domain/lantern.dev')
  expect([second.status, second.headers.get('cache-status')]).toEqual([200, 'whois2rdap; hit; detail=shared'])
  expect(second.text).not.toContain('Mirela')
  expect(rdap.paths).toHaveLength(1)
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

const KEY = 'whois2rdap:v1:whois.nic.io:43/domain/lantern.io'
const PATH = '/domain/lantern.io'
const failuresOf = async ({ get }, use: string) =>
  Number(new RegExp(`redis_failures_total\\{use="${use}"\\} (\\d+)`).exec((await get('/metrics')).text)?.[1] ?? 0)

test('a command that fails is counted each time, and logged without a flood', async () => {
  const { a, command } = await startTwo(found)
  await command('config', 'set', 'maxmemory', 1)
  await command('acl', 'setuser', 'default', '-eval', '-evalsha')
  for (let i = 0; i < 3; i++) expect((await a.get(`/domain/name${i}.io`)).status).toBe(200)
  for (const use of ['cache', 'pacing', 'clients']) {
    await vi.waitFor(async () => expect(await failuresOf(a, use), use).toBeGreaterThanOrEqual(3), 5000)
    expect(a.output.stdout.split(`"event":"redis command failed","use":"${use}"`), use).toHaveLength(2)
  }
  expect(a.output.stdout).toContain('OOM command not allowed')
})

test('after a failover, instances leave the replica and share their limits again', async () => {
  const [old, promoted, whois] = await Promise.all([startRedis(), startRedis(), startWhois(found)])
  // As a managed service's address does, this leads each new connection to the primary of the day.
  let primary = old
  const endpoint = createServer((socket) => {
    const upstream = connect(Number(primary.port), '127.0.0.1')
    for (const end of [socket, upstream]) end.on('error', () => end.destroy())
    socket.pipe(upstream).pipe(socket)
  })
  await once(endpoint.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void endpoint.close())
  const config = {
    redis: `redis://127.0.0.1:${(endpoint.address() as AddressInfo).port}`,
    connectTo: { '*': whois.address },
    nativeRdap: 'never' as const,
    pacing: { 'whois.nic.sh': { perSecond: 0.01, burst: 1 } },
  }
  const both = await Promise.all([serve(config), serve(config)])
  await Promise.all(both.map((gateway) => connected(gateway, 1)))
  primary = promoted
  await old.command('replicaof', '127.0.0.1', promoted.port)
  for (const { get } of both) expect((await get(PATH)).status).toBe(200)
  await Promise.all(both.map((gateway) => connected(gateway, 2)))
  expect(both[0].output.stdout).toContain('READONLY')
  expect([(await both[0].get('/domain/one.sh')).status, (await both[1].get('/domain/two.sh')).status]).toEqual([
    200, 429,
  ])
})

test('instances lengthen one back-off together', async () => {
  const { a, b, command } = await startTwo(() => THROTTLED)
  const pause = 'whois2rdap:pacing:{identity-digital}:pause'
  for (const [{ get }, seconds] of [
    [a, 30],
    [b, 60],
  ] as const) {
    await get(PATH)
    await vi.waitFor(async () => expect(await command('ttl', pause)).toBeCloseTo(seconds, -1), 5000)
    await command('del', pause)
  }
})

describe("a domain that one instance saw deleted is not another's stale record", () => {
  async function staleAtB() {
    const two = await startTwo(found, { cache: { ttlSeconds: 1, notFoundTtlSeconds: 1 }, pacing: false })
    await two.b.get(PATH)
    await sleep(1100)
    two.whois.answer = () => ''
    expect((await two.b.get(PATH)).body.notices[0].title).toBe('Stale answer')
    async function deleteAtA() {
      two.whois.answer = () => NOT_FOUND
      expect((await two.a.get(PATH)).status).toBe(404)
      two.whois.answer = () => ''
      await sleep(100)
    }
    return { ...two, deleteAtA }
  }

  test('once the 404 has expired', async () => {
    const { b, deleteAtA } = await staleAtB()
    await deleteAtA()
    await sleep(1100)
    expect((await b.get(PATH)).status).toBe(502)
  })

  test('once Redis has gone', async () => {
    const { b, deleteAtA, redis } = await staleAtB()
    await deleteAtA()
    redis.kill('SIGKILL')
    await once(redis, 'exit')
    expect((await b.get(PATH)).status).toBe(502)
  })

  test('when Redis was too full for the 404', async () => {
    const { b, deleteAtA, command } = await staleAtB()
    await command('config', 'set', 'maxmemory', 1)
    await deleteAtA()
    await vi.waitFor(async () => expect(await command('exists', KEY)).toBe(0), 5000)
    expect((await b.get(PATH)).status).toBe(502)
  })

  test('when that happened while the other waited for the registry', async () => {
    const { b, whois, deleteAtA } = await staleAtB()
    const held = new Promise<Socket>((hold) => {
      whois.answer = (_, socket) => hold(socket)
    })
    const waiting = b.get(PATH)
    const socket = await held
    await deleteAtA()
    await sleep(50)
    socket.end()
    expect([404, 502]).toContain((await waiting).status)
  })
})

test('a key of the wrong type is a miss, and is written anew', async () => {
  const { a, command } = await startTwo(found)
  await command('lpush', KEY, 'noise')
  expect((await a.get(PATH)).status).toBe(200)
  await vi.waitFor(async () => expect(await command('type', KEY)).toBe('string'), 5000)
})

test('a report keeps to a shared quota at a rate that is no whole number', async () => {
  const [{ url }, whois] = await Promise.all([startRedis(), startWhois(found)])
  const pacing = { '*': { perSecond: 4.7, quota: { queries: 3, seconds: 86_400 } } }
  const config = { redis: url, connectTo: { '*': whois.address }, nativeRdap: 'never', pacing }
  for (const n of [1, 2])
    expect((await runAlone(['report', `a${n}.it`, `b${n}.it`], { config })).stderr).not.toContain('command failed')
  expect(whois.queries).toHaveLength(3)
})

test('what Redis holds from before its clock was set back shuts nobody out for longer', async () => {
  const { a, command } = await startTwo(found, { rateLimit: { requests: 50, seconds: 60 } })
  const HOUR = 3_600_000
  await command('SET', 'whois2rdap:clients:127.0.0.1', 99, 'PX', HOUR)
  await command('SET', 'whois2rdap:pacing:{whois.nic.it}:due', Date.now() + HOUR, 'PX', HOUR)
  await command('SET', 'whois2rdap:pacing:{identity-digital}:pause', 30, 'PX', HOUR)
  expect((await a.get('/domain/lantern.it')).status).toBe(200)
  expect((await a.get('/domain/lantern.io')).headers.get('retry-after')).toBe('30')
})

test('a ban that comes during a short pause reaches the other instance', async () => {
  const answer = (query) => (query.includes('slow') ? sleep(400, 'Limit exceeded. Try again in 2 hours.\n') : THROTTLED)
  const { a, b, whois } = await startTwo(answer)
  const slow = a.get('/domain/slow.it')
  await vi.waitFor(() => expect(whois.queries).toHaveLength(1))
  await Promise.all([slow, a.get('/domain/quick.it')])
  await vi.waitFor(async () =>
    expect(Number((await b.get('/domain/c.it')).headers.get('retry-after'))).toBeGreaterThan(7000),
  )
})
