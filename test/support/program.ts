import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { onTestFinished } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { assertLoopback } from './gateway.js'

const LIBRARY = new URL('../../dist/index.js', import.meta.url)

/** Runs code that has the built `lookup`, `lookupAll` and `config`, and resolves when its process has ended by itself. */
export function runProgram(code: string, config: Config) {
  assertLoopback(config)
  const source = `import { lookup, lookupAll } from '${LIBRARY}'\nconst config = ${JSON.stringify(config)}\n${code}`
  const running = promisify(execFile)(process.execPath, ['--input-type=module', '-e', source])
  onTestFinished(() => void running.child.kill('SIGKILL'))
  return running
}
