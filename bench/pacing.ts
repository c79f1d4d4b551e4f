/** A simulated day: what each registry was sent, and what the modest clients got beside a greedy one. */
import { mostSeen, simulate, type Tally } from './simulation/day.js'

const SEED = Number(process.env.SEED ?? 43)

function share({ asked, answered }: Tally): string {
  return `${(Math.floor((1000 * answered) / asked) / 10).toFixed(1)}% of ${asked}`
}

export async function pacing(): Promise<void> {
  const all = await simulate(SEED)
  console.log(`pacing: a day with seed ${SEED}`)
  for (const observed of all) {
    const { registry, modest, contested } = observed
    console.log(`  ${registry.name}: modest clients got ${share(modest)}; beside the greedy one, ${share(contested)}`)
    for (const limit of registry.limits) {
      const [allowed, what, seconds] = limit
      const most = mostSeen(observed, limit)
      console.log(
        `    at most ${most} of ${allowed} ${what}${seconds ? ` in ${seconds} s` : ''}${most > allowed ? ': OVER THE LIMIT' : ''}`,
      )
      if (most > allowed) process.exitCode = 1
    }
  }
  const sum = (key: keyof Tally): number => all.reduce((total, { modest }) => total + modest[key], 0)
  console.log(`  In all, modest clients got ${share({ asked: sum('asked'), answered: sum('answered') })}`)
}
