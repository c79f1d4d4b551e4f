import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { LongestFirst } from './test/setup/order.js'
import { THRIFTY } from './test/support/v8.js'

const patience = { testTimeout: 30_000, hookTimeout: 60_000 }

export default defineConfig({
  test: {
    // Many tests wait out a real deadline or rate, which takes no core.
    maxWorkers: 8,
    globalSetup: ['test/setup/state-folder.ts'],
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/integration/**'],
          ...patience,
          // A process imports the product once, and keeps its compiled code from one file to the next.
          isolate: false,
          setupFiles: ['test/setup/restore.ts'],
          globalSetup: ['test/setup/worker-build.ts'],
          // Each child process and each workerd would read these certificates, and no test may depend on them.
          env: { NODE_EXTRA_CA_CERTS: '' },
          execArgv: THRIFTY,
        },
      },
      {
        test: {
          name: 'integration',
          include: ['test/integration/**/*.test.ts'],
          ...patience,
          maxWorkers: Math.max(1, availableParallelism() - 1),
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
})
