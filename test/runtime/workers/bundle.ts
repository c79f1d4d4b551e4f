/** The bundle as it is deployed, and two slight changes to it that save the tests most of their time. */
import { readFileSync } from 'node:fs'
import { inject } from 'vitest'
import { type BuiltWorker, buildWorker } from '../../../scripts/worker.js'

const builtFile = inject('builtWorker')
export const built: BuiltWorker = builtFile ? JSON.parse(readFileSync(builtFile, 'utf8')) : await buildWorker()

export const esModule = (path: string, contents: string) => ({ type: 'ESModule' as const, path, contents })

function find(pattern: RegExp) {
  const found = pattern.exec(built.script)?.[0]
  if (!found) throw new Error(`the bundle has nothing like ${pattern}, so this file must follow a change in its source`)
  return found
}

const warmUp = find(/[\w$]+\([\w$]+\)\.catch\([^;]{0,60}warm-up failed/)
const createFetch = find(/(?<=\{fetch:await )[\w$]+(?=\()/)

const warmingUpIf = (condition: string) =>
  built.script.replace(warmUp, () => `Promise.resolve(), ${condition} && await ${warmUp}`)

/** With no warm-up, which is most of an isolate's start and changes no answer. */
export const COLD = warmingUpIf('false')

/** For host.js. */
export const WITH_FACTORY = `${warmingUpIf('!globalThis.isWarm')}\nexport { ${createFetch} as createFetch }`
