/**
 * npm run bench:edge [-- NAME...]. Linux only: /proc gives the CPU time of workerd's main thread, which runs all scripts.
 * One process holds many isolates, as on Cloudflare, so a first request finds its isolate new but the process warm.
 */
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { cpus } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { Miniflare, type WorkerOptions } from 'miniflare'
import { buildWorker } from '../scripts/worker.js'
import { SAMPLES } from '../test/support/samples.js'
import { listenWhois } from '../test/support/whois.js'
import { median } from './processes.js'
import { usualReply } from './replies.js'

const ISOLATES = 15
/** A shared core now and then adds several milliseconds to any request, so a registry's figure is a median. */
const TRIES_PER_REGISTRY = 5
const WARM_LOOKUPS = 200
const EMPTY = 'export default { fetch: () => new Response("{}") }'

const { script, options } = await buildWorker()
const whois = await listenWhois(usualReply)
const config = {
  connectTo: { '*': whois.address },
  nativeRdap: 'never',
  followReferrals: false,
  pacing: { '*': { perSecond: 1e6, burst: 1e6 } },
}
/** What workerd itself spends on a request and a socket. */
const RELAY = `import { connect } from 'cloudflare:sockets'
export default {
  async fetch() {
    const socket = connect('${whois.address}')
    await socket.writable.getWriter().write(new TextEncoder().encode('lantern.io\\r\\n'))
    return new Response(await new Response(socket.readable).arrayBuffer())
  },
}`
const running = (contents: string) => ({ modules: [{ type: 'ESModule' as const, path: 'index.js', contents }] })
const alone = { durableObjects: {}, ratelimits: {} }
const bound = { durableObjects: { PACING: { className: 'Upstream', scriptName: 'worker0', useSQLite: true } } }

function workerdPid(): string {
  const children = readdirSync('/proc/self/task').flatMap((task) =>
    readFileSync(`/proc/self/task/${task}/children`, 'utf8').split(' '),
  )
  const pid = children.find((child) => child && readFileSync(`/proc/${child}/comm`, 'utf8').startsWith('workerd'))
  if (!pid) throw new Error('workerd is not running')
  return pid
}

/** Runs `measure` on new isolates. One more, the first, is there to warm the process. */
async function withIsolates<T>(
  count: number,
  overrides: Partial<WorkerOptions>,
  measure: (run: { urls: string[]; cpuMs(): Promise<number>; cost(url: string): Promise<number> }) => Promise<T>,
): Promise<T> {
  const workers = Array.from({ length: count + 1 }, (_, i) => ({
    ...options,
    name: `worker${i}`,
    bindings: { WHOIS2RDAP_CONFIG: config },
    // Miniflare's own entry and cache are JavaScript in the same thread, and would be counted.
    unsafeDirectSockets: [{ host: '127.0.0.1' }],
    cache: false,
    ...overrides,
  })) as WorkerOptions[]
  const miniflare = new Miniflare({ cf: false, host: '127.0.0.1', workers, handleStructuredLogs: () => {} })
  try {
    const urls = await Promise.all(workers.map(async ({ name }) => (await miniflare.unsafeGetDirectURL(name)).origin))
    const pid = workerdPid()
    const cpuMs = async (): Promise<number> => {
      // Lets the work that follows a response end.
      await sleep(20)
      return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6
    }
    const cost = async (url: string): Promise<number> => {
      const before = await cpuMs()
      const response = await fetch(url, { headers: { 'CF-Connecting-IP': '192.0.2.1' } })
      await response.arrayBuffer()
      if (response.status !== 200) throw new Error(`${url} gave ${response.status}`)
      return (await cpuMs()) - before
    }
    return await measure({ urls, cpuMs, cost })
  } finally {
    await miniflare.dispose()
  }
}

function report(name: string, values: number[]): void {
  console.log(`${name.padEnd(58)} median ${median(values).toFixed(1)} ms, most ${Math.max(...values).toFixed(1)} ms`)
}

async function startUp(): Promise<void> {
  const atReady = (overrides: Partial<WorkerOptions>) => withIsolates(ISOLATES, overrides, ({ cpuMs }) => cpuMs())
  const empty = { ...alone, ...running(EMPTY) }
  const values: number[] = []
  for (let run = 0; run < 3; run++) values.push(((await atReady(alone)) - (await atReady(empty))) / (ISOLATES + 1))
  report('start-up of an isolate, over that of an empty Worker', values)
}

function usual(name: string, overrides: Partial<WorkerOptions>): Promise<void> {
  return withIsolates(ISOLATES, overrides, async ({ urls: [warmer, ...urls], cost }) => {
    const each = async (count: number, urlOf: (i: number) => string): Promise<number[]> => {
      const values: number[] = []
      for (let i = 0; i < count; i++) values.push(await cost(urlOf(i)))
      return values
    }
    const warm = await each(WARM_LOOKUPS, (i) => `${warmer}/domain/name${i}.io`)
    report(`${name}: uncached, first in an isolate`, await each(ISOLATES, (i) => `${urls[i]}/domain/first${i}.io`))
    report(`${name}: uncached, second`, await each(ISOLATES, (i) => `${urls[i]}/domain/second${i}.io`))
    report(`${name}: uncached, warm`, warm.slice(WARM_LOOKUPS / 2))
    report(`${name}: repeated, warm`, await each(50, () => `${warmer}/domain/name0.io`))
  })
}

/** Each registry's longest record, so that every layout, encoding and time zone is met by an isolate new to it. */
async function registries(): Promise<void> {
  const records = SAMPLES.filter(
    ({ config, name, server, expected }) =>
      !config.registries && name.startsWith(server) && JSON.parse(readFileSync(expected, 'utf8')).objectClassName,
  ).sort((a, b) => a.reply.length - b.reply.length)
  const longest = [...new Map(records.map((sample) => [sample.server, sample])).values()]
  const servers = Object.fromEntries(longest.map(({ server }, i) => [`zone${i}.test`, server]))
  const left = Array.from({ length: TRIES_PER_REGISTRY }, () => longest).flat()
  const tries = new Map(longest.map(({ server }) => [server, [] as number[]]))
  while (left.length > 0) {
    const batch = left.splice(0, ISOLATES)
    const overrides = { ...alone, bindings: { WHOIS2RDAP_CONFIG: { ...config, servers } } }
    await withIsolates(batch.length, overrides, async ({ urls: [warmer, ...urls], cost }) => {
      for (const [i, { server, query, reply }] of batch.entries()) {
        for (const url of [warmer, urls[i]]) {
          const replies = [reply]
          whois.answer = () => replies.shift() ?? ''
          const ms = await cost(`${url}/${query}?server=${server}`)
          if (url !== warmer) tries.get(server)?.push(ms)
        }
      }
    })
  }
  const costs = new Map([...tries].map(([server, values]) => [server, median(values)]))
  report(`no bindings: ${costs.size} registries, each first in an isolate`, [...costs.values()])
  const over = [...costs].filter(([, ms]) => ms > 10).sort(([, a], [, b]) => b - a)
  const worst = over.slice(0, 8).map(([server, ms]) => `, ${server} ${ms.toFixed(1)}`)
  console.log(`  ${over.length} over 10 ms${worst.join('')}`)
  const singles = [...tries.values()].flat()
  console.log(`  single tries over 10 ms: ${singles.filter((ms) => ms > 10).length} of ${singles.length}`)
}

async function fetched(): Promise<void> {
  const answer = readFileSync('samples/rdap.nic.test/domain_shop.test.json', 'utf8')
  const rdap = createServer(({ url = '' }, response) =>
    response.end(answer.replace(/shop\.test/gi, url.slice(url.lastIndexOf('/') + 1))),
  )
  await once(rdap.listen(0, '127.0.0.1'), 'listening')
  const rdapConnectTo = { '*': `http://127.0.0.1:${(rdap.address() as AddressInfo).port}` }
  const bindings = { WHOIS2RDAP_CONFIG: { ...config, nativeRdap: 'prefer', nativeRdapVia: 'fetch', rdapConnectTo } }
  const asked = whois.queries.length
  await usual('fetched, with bindings', { ...bound, bindings })
  rdap.close().closeAllConnections()
  if (whois.queries.length > asked) throw new Error('a fetch failed, and WHOIS was measured in its place')
}

const kB = (bytes: number): string => `${Math.round(bytes / 1000)} kB`
console.log(`${cpus().length} cores of ${cpus()[0]?.model}`)
console.log(`bundle: ${kB(Buffer.byteLength(script))}, ${kB(gzipSync(script).length)} gzipped`)
const BENCHMARKS: Record<string, () => Promise<void>> = {
  start: startUp,
  floor: () => usual('a bare relay', { ...alone, ...running(RELAY) }),
  alone: () => usual('no bindings', alone),
  bound: () => usual('with bindings', bound),
  fetched,
  registries,
}
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
  const benchmark = BENCHMARKS[name]
  if (!benchmark) throw new Error(`expected one of ${Object.keys(BENCHMARKS).join(', ')}`)
  await benchmark()
}
whois.stop()
