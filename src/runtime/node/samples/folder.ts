/** Where the package keeps a host's samples, and what their names mean. */
import { Problem } from '../../../problem.js'
import { queryOfFile } from '../../../query/file-name.js'
import { interpret } from '../../../query/free-text.js'
import type { Question } from '../../../query/parse.js'
import { packageFolder } from './package-folder.js'

export function samplesFolder(host: string): URL {
  return new URL(`samples/${host}/`, packageFolder())
}

export function questionOfSample(name: string): Question {
  const question = interpret(queryOfFile(name.replace(/\.json$/, '')))
  if (question instanceof Problem) throw new Error(`the sample ${name} is not named after a query`)
  return question
}
