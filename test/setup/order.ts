import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** The files that take longest. Those that mostly wait are mixed with those that compute, so that no core idles. */
const LONGEST = [
  'runtime/workers/behaviour',
  'runtime/node/behaviour',
  'list/list',
  'pacing/simulation',
  'privacy/properties',
  'runtime/workers/tiers',
  'bad-input',
  'runtime/node/resolver',
  'every-tld',
  'cli/report/command',
  'runtime/workers/shared-pacing',
  'numbers/registry',
  'runtime/node/http',
  'runtime/node/log',
  'properties',
  'cli/query',
  'runtime/',
  'openapi',
  'monitors',
  'presentation',
  'cli/',
]

function rankOf({ moduleId }: TestSpecification): number {
  const rank = LONGEST.findIndex((part) => moduleId.includes(`/${part}`))
  return rank < 0 ? LONGEST.length : rank
}

/** Vitest's own order goes by the last run's times, which a fresh checkout lacks. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b))
  }
}
