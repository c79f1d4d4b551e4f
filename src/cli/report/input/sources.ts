/** The names of a run, from its arguments, its files and standard input. */
import { statSync } from 'node:fs'
import { MAX_ECHO } from '../../../lookup/summary.js'
import { badRequest } from '../../../problem.js'
import { toFailure } from '../../../summary/summarise.js'
import type { SummaryFailure } from '../../../summary/types.js'
import { ListError } from './error.js'
import { nameIn } from './names.js'
import { onlyNames } from './phrase.js'
import { type NameList, readList } from './read.js'

export interface Gathered {
  names: string[]
  /** One for each row or argument that is no name. */
  failures: SummaryFailure[]
  doubts: string[]
}

const STANDARD_INPUT = '-'

function listIn(bytes: Buffer, label: string, column: string | undefined): NameList {
  try {
    return readList(bytes, column)
  } catch (error) {
    throw error instanceof ListError ? new ListError(`${label}: ${error.message}`) : error
  }
}

/** `report names.txt` would otherwise ask for a domain under .txt. */
function isFileName(operand: string): boolean {
  try {
    return !nameIn(operand)?.hasKnownTld && statSync(operand).isFile()
  } catch {
    return false
  }
}

export async function gatherNames(
  operands: string[],
  files: string[],
  column: string | undefined,
  read: (path: string) => Promise<Buffer>,
): Promise<Gathered> {
  const isImplied = operands.length + files.length === 0
  if (isImplied && process.stdin.isTTY)
    throw new ListError('report needs names, --file FILE or a piped list; see --help')
  if (column !== undefined && !isImplied && files.length === 0)
    throw new ListError('--column is for a list given with --file')
  const gathered: Gathered = { names: [], failures: [], doubts: [] }
  const fail = (text: string, sentence: string): void =>
    void gathered.failures.push(toFailure(text, badRequest(sentence)))

  for (const operand of operands) {
    if (isFileName(operand))
      throw new ListError(`${operand} is a file. To read the names in it, give --file ${operand}`)
    const names = onlyNames(operand)
    const echo = operand.slice(0, MAX_ECHO)
    if (names.length === 0) fail(echo, `The argument "${echo}" is not a domain name.`)
    for (const { text } of names) gathered.names.push(text)
  }
  for (const path of new Set(isImplied ? [STANDARD_INPUT] : files)) {
    const label = path === STANDARD_INPUT ? 'standard input' : path
    const { names, rejected, doubts } = listIn(await read(path), label, column)
    gathered.names = gathered.names.concat(names)
    for (const { line, text, reason } of rejected) fail(text, `Line ${line} of ${label} ${reason}`)
    for (const doubt of doubts) gathered.doubts.push(`${label}: ${doubt}`)
  }
  return gathered
}
