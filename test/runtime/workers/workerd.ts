/** The real bundle in workerd. */
import { Miniflare, type SharedOptions, type WorkerOptions } from 'miniflare'
import { expect, onTestFinished } from 'vitest'
import type { Config } from '../../../src/config/config.js'
import { assertLoopback, client, PLAIN } from '../../support/gateway.js'
import { type Answer, startWhois } from '../../support/whois.js'
import { built, COLD, esModule } from './bundle.js'

export const UNBOUND = { durableObjects: {}, ratelimits: {} }

/** What workerd says of a script that breaks its rules, and the Worker of its own faults. */
const MISHAP = /uncaught|different request|had hung|disallowed|warm-up failed|internal error"/i

export const expectNoMishap = (logs: string[]) => expect(logs.filter((line) => MISHAP.test(line))).toEqual([])

export const pacingIn = (scriptName: string) => ({ PACING: { className: 'Upstream', scriptName, useSQLite: true } })

/** A prelude that ends a request marked `?hang-up` early, as Cloudflare does when its client goes. workerd does not. */
export const HANG_UP = `import worker from './index.js'
const answer = worker.fetch
worker.fetch = (request, ...rest) => {
  const response = answer(request, ...rest)
  return request.url.endsWith('?hang-up') ? scheduler.wait(50).then(() => new Response('', { status: 499 })) : response
}`

/** The bundle, after a script that can tamper with its globals and bindings. */
export function withPrelude(prelude: string): Partial<WorkerOptions> {
  return {
    modules: [
      esModule('main.js', `import './prelude.js'; export { default, Upstream } from './index.js'`),
      esModule('prelude.js', `import { env } from 'cloudflare:workers'; ${prelude}`),
      esModule('index.js', COLD),
    ],
  }
}

export function launch(workers: WorkerOptions[], shared: SharedOptions = {}) {
  const logs: string[] = []
  const miniflare = new Miniflare({
    cf: false,
    host: '127.0.0.1',
    handleStructuredLogs: ({ message }) => void logs.push(message),
    ...shared,
    workers,
  })
  return { miniflare, logs }
}

/**
 * One isolate for each of `isolates`, which override the options of wrangler.toml. They share their bindings, as one
 * Worker's isolates do. The first is reached through Miniflare's front, which sets Cloudflare's headers.
 */
export async function startIsolates(variable: unknown, isolates: Partial<WorkerOptions>[], shared: SharedOptions = {}) {
  const workers = isolates.map((overrides, i) => ({
    ...built.options,
    name: `isolate${i}`,
    bindings: variable === undefined ? {} : { WHOIS2RDAP_CONFIG: variable },
    ...(i > 0 && { durableObjects: pacingIn('isolate0'), unsafeDirectSockets: [{ host: '127.0.0.1' }] }),
    ...overrides,
  })) as WorkerOptions[]
  const { miniflare, logs } = launch(workers, shared)
  let stopped: Promise<void> | undefined
  const stop = () => (stopped ??= miniflare.dispose())
  onTestFinished(async () => {
    await stop()
    expectNoMishap(logs)
  })
  const urls = await Promise.all(
    workers.map(async ({ name }, i) => (await (i > 0 ? miniflare.unsafeGetDirectURL(name) : miniflare.ready)).origin),
  )
  const gets = urls.map(client)
  return { url: urls[0], get: gets[0], gets, logs, miniflare, stop }
}

export function startWorker(config: Config, overrides: Partial<WorkerOptions> = {}) {
  assertLoopback(config)
  return startIsolates(JSON.stringify(config), [overrides])
}

/** Isolates, with no warm-up, whose every connection goes to one WHOIS server. */
export async function startFleet(
  answer: Answer,
  config: Config,
  isolates: Partial<WorkerOptions>[],
  shared?: SharedOptions,
) {
  const whois = await startWhois(answer)
  const variable = { ...PLAIN, ...config, connectTo: { '*': whois.address } }
  const cold = isolates.map((overrides) => ({ modules: [esModule('index.js', COLD)], ...overrides }))
  return { whois, ...(await startIsolates(variable, cold, shared)) }
}
