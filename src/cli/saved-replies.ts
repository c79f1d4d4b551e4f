/** The saved replies that a command's FILE|FOLDER operands stand for. */
import { readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { queryOfFile } from '../query/file-name.js'
import { readFile } from './files.js'
import { type Flags, pathFor, UsageError } from './options.js'

const IS_TEXT = /\.txt$/i

/** A file itself, or a folder's `.txt` files. Undefined for an operand that is neither, and so may be a query. */
export function filesOf(given: string, flags: Flags): string[] | undefined {
  const operand = pathFor(given, flags)
  const stats = statSync(operand, { throwIfNoEntry: false })
  if (!stats && IS_TEXT.test(operand)) throw new UsageError(`cannot read ${operand} (ENOENT)`)
  if (!stats?.isDirectory()) return stats && [operand]
  const files = readdirSync(operand).filter((file) => IS_TEXT.test(file))
  if (files.length === 0) throw new UsageError(`${operand} holds no .txt files`)
  return files.sort().map((file) => join(operand, file))
}

export function readSavedReply(file: string, flags: Flags): { query: string; reply: Uint8Array } {
  return { query: flags.query ?? queryOfFile(basename(file)), reply: readFile(file, 'saved reply') }
}
