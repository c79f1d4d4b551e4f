// Bundles the project's own modules, so that start-up reads a few files instead of one for each registry.
import { chmodSync, rmSync } from 'node:fs'
import { build } from 'esbuild'
import './make-page.mjs'

rmSync('dist/chunks', { recursive: true, force: true })
await build({
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
})
chmodSync('dist/cli.js', 0o755)
