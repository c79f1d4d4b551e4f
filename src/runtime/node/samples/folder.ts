/** Where the package keeps a host's samples, and what their names mean. */
import { existsSync } from 'node:fs'
import { Problem } from '../../../problem.js'
import { queryOfFile } from '../../../query/file-name.js'
import { interpret } from '../../../query/free-text.js'
import type { Question } from '../../../query/parse.js'

/** Found by way of package.json, since this module's depth differs between the source and the build. */
export function packageFolder(): URL {
  let folder = new URL('.', import.meta.url)
  while (!existsSync(new URL('package.json', folder)) && folder.pathname !== '/') folder = new URL('..', folder)
  return folder
}

export function samplesFolder(host: string): URL {
  return new URL(`samples/${host}/`, packageFolder())
}

export function questionOfSample(name: string): Question {
  const question = interpret(queryOfFile(name.replace(/\.json$/, '')))
  if (question instanceof Problem) throw new Error(`the sample ${name} is not named after a query`)
  return question
}
