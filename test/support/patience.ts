import { vi } from 'vitest'

/** Call it at the top of a file whose tests compute for seconds, which a busy machine stretches tenfold. */
export const allowForComputing = () => vi.setConfig({ testTimeout: 120_000 })
