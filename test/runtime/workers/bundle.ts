/** The bundle as it is deployed, and two slight changes to it that save the tests most of their time. */
import { readFileSync } from 'node:fs'
import { inject } from 'vitest'
import { type BuiltWorker, buildWorker } from '../../../scripts/worker.js'

const builtFile = inject('builtWorker')
export const built: BuiltWorker = builtFile ? JSON.parse(readFileSync(builtFile, 'utf8')) : await buildWorker()

export const esModule = (path: string, contents: string) => ({ type: 'ESModule' as const, path, contents })

/** Wrangler keeps each function's name in a call beside it. */
function minified(name: string) {
  const found = new RegExp(`\\(([\\w$]+),"${name}"\\)`).exec(built.script)?.[1]
  if (!found) throw new Error(`the bundle has no function named ${name}`)
  return found
}

function warmingUpIf(condition: string) {
  const warmUp = minified('warmUp')
  return `${warmUp} = ((real) => async (settings) => ${condition} && real(settings))(${warmUp});\n${built.script}`
}

/** With no warm-up, which is most of an isolate's start and changes no answer. */
export const COLD = warmingUpIf('false')

/** For host.js. */
export const WITH_FACTORY = `${warmingUpIf('!globalThis.isWarm')}\nexport { ${minified('gatewayOf')} as gatewayOf }`
