/** Mixed traffic through the real lookup, with its default settings, on a virtual clock and with no socket. */
import { setImmediate as nextTurn } from 'node:timers/promises'
import { install } from '@sinonjs/fake-timers'
import { toSettings } from '../../src/config/settings.js'
import { statusOf } from '../../src/lookup/result.js'
import { LookupService } from '../../src/lookup/service.js'
import type { Transport } from '../../src/platform/transport.js'
import { Problem } from '../../src/problem.js'
import { interpret } from '../../src/query/free-text.js'
import { type Limit, REGISTRIES, type Registry } from './registries.js'

const DAY_MS = 86_400_000
const GREEDY_PER_SECOND = 20
const MODEST_CLIENTS = 500
/** The most by which the network delays one query more than another. */
const JITTER_MS = 100

export interface Tally {
  asked: number
  answered: number
}

export interface Observed {
  registry: Registry
  /** When each query arrived, and each person was given. */
  queries: number[]
  persons: number[]
  open: number
  mostOpen: number
  modest: Tally
  /** The modest clients' requests while the greedy one was at this registry. */
  contested: Tally
}

/** Park and Miller's generator. */
function seeded(seed: number): () => number {
  let state = seed
  return () => {
    state = (state * 48_271) % 2_147_483_647
    return state / 2_147_483_647
  }
}

/** The most that a registry saw of what a limit counts, in any window. */
export function mostSeen(observed: Observed, [, what, seconds = 0]: Limit): number {
  if (what === 'connections') return observed.mostOpen
  const times = observed[what].toSorted((a, b) => a - b)
  let most = 0
  for (let first = 0, last = 0; last < times.length; last++) {
    while (times[last] - times[first] >= seconds * 1000) first++
    most = Math.max(most, last - first + 1)
  }
  return most
}

/** The greedy client visits each registry once, for an equal part of the time, and asks for a new name each time. */
export async function simulate(seed: number, durationMs = DAY_MS, registries = REGISTRIES): Promise<Observed[]> {
  const random = seeded(seed)
  const clock = install({ now: 0, toFake: ['Date', 'setTimeout', 'clearTimeout'] })
  const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, Math.round(ms)))
  const all = registries.map((registry): Observed => {
    const [modest, contested] = [0, 0].map(() => ({ asked: 0, answered: 0 }))
    return { registry, queries: [], persons: [], open: 0, mostOpen: 0, modest, contested }
  })
  const tour = all.map((observed) => ({ observed, place: random() })).sort((a, b) => a.place - b.place)
  const greedyAt = () => tour[Math.floor((Date.now() / durationMs) * tour.length)]?.observed
  const byHost = new Map<string | undefined, Observed>()

  const transport: Transport = async ({ host }, line) => {
    const observed = byHost.get(host) as Observed
    observed.mostOpen = Math.max(observed.mostOpen, ++observed.open)
    const arrivesIn = Math.round(10 + random() * JITTER_MS)
    const reply = observed.registry.answer(line)
    observed.queries.push(Date.now() + arrivesIn)
    for (const _ of reply.matchAll(/^person:/gm)) observed.persons.push(Date.now() + arrivesIn)
    await sleep(arrivesIn + 20 + random() * 200)
    observed.open--
    return Buffer.from(reply)
  }
  const service = new LookupService(toSettings({}), { transport, peerAddress: () => undefined, log: () => {} })

  let requests = 0
  async function ask(observed: Observed, id: string, tallies: Tally[]): Promise<void> {
    const question = interpret(observed.registry.path(++requests * 7 + Math.floor(random() * 7)))
    const route = question instanceof Problem ? question : service.router.route(question)
    if (question instanceof Problem || route instanceof Problem)
      throw new Error(`${observed.registry.name} has no route`)
    byHost.set(route.server?.host, observed)
    const status = statusOf(await service.lookUp({ question, client: { id, isGone: () => false } }))
    for (const tally of tallies) {
      tally.asked++
      if (status === 200) tally.answered++
    }
  }

  async function modestAt(observed: Observed): Promise<void> {
    for (;;) {
      await sleep((-Math.log(random()) * DAY_MS) / observed.registry.modestPerDay)
      if (Date.now() >= durationMs) return
      const tallies = greedyAt() === observed ? [observed.modest, observed.contested] : [observed.modest]
      ask(observed, `modest ${Math.floor(random() * MODEST_CLIENTS)}`, tallies)
    }
  }

  async function greedy(): Promise<void> {
    for (let observed = greedyAt(); observed; observed = greedyAt()) {
      ask(observed, 'greedy', [])
      await sleep(1000 / GREEDY_PER_SECOND)
    }
  }

  try {
    const traffic = Promise.all([greedy(), ...all.map(modestAt)])
    for (await nextTurn(); clock.countTimers() > 0; await nextTurn()) clock.next()
    await traffic
    return all
  } finally {
    clock.uninstall()
  }
}
