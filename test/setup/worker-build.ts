/** Builds the Worker once for all the files of a run, if one of them needs it. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { buildWorker } from '../../scripts/worker.js'

export default async function setup({ vitest }: TestProject) {
  // In watch mode the source changes between runs, so the tests build it themselves.
  if (vitest.config.watch || !vitest.state.getPaths().some((path) => path.includes('/test/runtime/workers/'))) return
  const built = await buildWorker()
  const folder = mkdtempSync(join(tmpdir(), 'whois2rdap-built-'))
  writeFileSync(join(folder, 'worker.json'), JSON.stringify(built))
  vitest.provide('builtWorker', join(folder, 'worker.json'))
  return () => rmSync(folder, { recursive: true })
}
