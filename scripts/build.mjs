// Bundles the project's own modules, so that start-up reads a few files instead of one for each registry.
import { chmodSync, rmSync } from 'node:fs'
import { build } from 'esbuild'
import './generate.mjs'

const common = { outdir: 'dist', bundle: true, packages: 'external', format: 'esm', logLevel: 'warning' }

rmSync('dist/chunks', { recursive: true, force: true })
await Promise.all([
  build({
    ...common,
    entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    platform: 'node',
    target: 'node20',
  }),
  // By itself, so that it shares no chunk with code that imports Node's modules.
  build({
    ...common,
    entryPoints: { worker: 'src/runtime/workers/library.ts' },
    platform: 'neutral',
    target: 'es2023',
  }),
])
chmodSync('dist/cli.js', 0o755)
