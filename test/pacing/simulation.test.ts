/** The benchmark's simulation, for a few minutes at each registry. */
import { expect, test } from 'vitest'
import { mostSeen, simulate } from '../../bench/simulation/day.js'
import { REGISTRIES } from '../../bench/simulation/registries.js'
import { allowForComputing } from '../support/patience.js'

allowForComputing()

test.each(REGISTRIES)(
  'a greedy client takes $name to no limit, and leaves the others their turns',
  async (registry) => {
    const isSlow = registry.name === '.es' || registry.limits.some(([, , seconds = 0]) => seconds > 60)
    const minutes = isSlow ? 10 : 2
    const [observed] = await simulate(43, minutes * 60_000, [{ ...registry, modestPerDay: 3000 }])
    for (const limit of registry.limits) expect(mostSeen(observed, limit), `${limit}`).toBeLessThanOrEqual(limit[0])
    expect(mostSeen(observed, registry.limits[0])).toBeGreaterThanOrEqual(registry.limits[0][0] / 4)
    expect(observed.modest.answered).toBeGreaterThan(observed.modest.asked / 3)
  },
)
