/** Throughput, memory and start-up of the built gateway, each beside its baseline. */
import { load, type Throughput } from './load.js'
import { type Child, median, start, startGateway } from './processes.js'

const ROUNDS = 7
const SECONDS = 3

/** Rounds alternate between the servers, so that a noisy spell hits both. Each has a new process, since they vary. */
async function race(
  title: string,
  baseline: () => Promise<Child>,
  gateways: Record<string, () => Promise<Child>>,
  names: number | 'new',
): Promise<void> {
  const children = Object.entries({ baseline, ...gateways })
  const runs = children.map(() => [] as Throughput[])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, begin]] of children.entries()) {
      const child = await begin()
      await load(child, SECONDS, names)
      runs[index]?.push(await load(child, SECONDS, names))
      await child.stop()
    }
  }
  console.log(title)
  for (const [index, [name]] of children.entries()) {
    const own = runs[index] ?? []
    const ratios = own.map(({ perCpuSecond }, round) => perCpuSecond / (runs[0]?.[round]?.perCpuSecond as number))
    const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((n) => n.toFixed(2))
    const rate = (key: keyof Throughput): string => median(own.map((run) => run[key])).toFixed(0)
    const ratio = index === 0 ? '' : `, ratio ${middle} (rounds: ${least} to ${most})`
    console.log(`  ${name}: ${rate('perCpuSecond')} a CPU second${ratio}; ${rate('perSecond')} a second by the clock`)
  }
}

export async function cached(whoisPort: number): Promise<void> {
  const gateway = await startGateway(whoisPort)
  const response = await fetch(`${gateway.url}/domain/name1000.io`)
  const headers = Object.fromEntries(
    [...response.headers].filter(([name]) => !['date', 'connection', 'keep-alive'].includes(name)),
  )
  const env = { RESPONSE: JSON.stringify({ headers, text: await response.text() }) }
  await gateway.stop()
  const bare = (): Promise<Child> => start('bench/children/bare.mjs', [], env)
  const gateways = { gateway: () => startGateway(whoisPort), 'with access log': () => startGateway(whoisPort, true) }
  await race('Cached answers, against bare node:http (target: at least 0.85)', bare, gateways, 1)
  await race('The same for 1,000 names in turn', bare, { gateway: gateways.gateway }, 1000)
}

export async function uncached(whoisPort: number): Promise<void> {
  const whoiser = (): Promise<Child> => start('bench/children/whoiser.mjs', [], { WHOIS_PORT: `${whoisPort}` })
  await race(
    'Uncached lookups, against Hono with whoiser (target: at least 0.9)',
    whoiser,
    { gateway: () => startGateway(whoisPort) },
    'new',
  )
}

export async function memory(whoisPort: number): Promise<void> {
  const gateway = await startGateway(whoisPort, true)
  console.log('Resident memory (target: flat, and under 250 MB)')
  let done = 0
  for (const count of [20_000, 100_000, 200_000]) {
    while (done < count) done += (await load(gateway, 1, 'new')).answers
    const { rss, peak } = await gateway.usage()
    console.log(`  after ${done} names: ${(rss / 1e6).toFixed(0)} MB (peak ${(peak / 1e6).toFixed(0)} MB)`)
  }
  await gateway.stop()
}

export async function startUp(whoisPort: number): Promise<void> {
  const times: [number[], number[]] = [[], []]
  for (let round = 0; round < 11; round++) {
    for (const [index, begin] of [
      () => start('bench/children/empty.mjs', []),
      () => startGateway(whoisPort, true),
    ].entries()) {
      const child = await begin()
      times[index]?.push(child.startMs)
      await child.stop()
    }
  }
  const [empty, gateway] = times.map(median) as [number, number]
  console.log('Start to first answer, against an empty Hono server (target: under 3)')
  console.log(
    `  baseline: ${empty.toFixed(0)} ms; gateway, to a translated lookup: ${gateway.toFixed(0)} ms (${(gateway / empty).toFixed(2)})`,
  )
}
