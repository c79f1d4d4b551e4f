import { defineConfig } from 'vitest/config'

// Apart from the other suites, since it needs the runtimes that `npm run test:runtimes` downloads.
export default defineConfig({
  test: { include: ['test/portability/*.check.ts'], testTimeout: 60_000, globalSetup: ['test/setup/state-folder.ts'] },
})
