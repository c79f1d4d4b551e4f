/** Files and standard input, read up to a limit. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'

const MB = 2 ** 20
/** The most that is read of each kind of file. A longer one is the wrong file. */
const MAX_MB = { list: 20, configuration: 20, 'saved reply': 20, baseline: 400 } as const
type Kind = keyof typeof MAX_MB

/** With a code, it is told in a sentence, and with no stack. */
class FileError extends Error {
  readonly code = 'FILE'
}

function checkSize(size: number, label: string, kind: Kind): void {
  if (size > MAX_MB[kind] * MB) throw new FileError(`${label} is over ${MAX_MB[kind]} MB, the limit for a ${kind}`)
}

function unreadable(error: unknown, label: string): Error {
  return error instanceof FileError ? error : new FileError(`cannot read ${label} (${(error as FileError).code})`)
}

/** A pipe or a device does not state its size, so the bytes are counted too. */
export function readFile(path: string, kind: Kind): Buffer {
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    const stated = fstatSync(file).size
    checkSize(stated, path, kind)
    const chunks: Buffer[] = []
    for (let size = 0; ; ) {
      const chunk = Buffer.allocUnsafe(Math.max(stated - size, 65_536))
      const count = readSync(file, chunk)
      if (count === 0) return Buffer.concat(chunks)
      size += count
      checkSize(size, path, kind)
      chunks.push(Buffer.from(chunk.subarray(0, count)))
    }
  } catch (error) {
    throw unreadable(error, path)
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

/** A file, or standard input for `-`. */
export async function readInput(path: string, kind: Kind): Promise<Buffer> {
  if (path !== '-') return readFile(path, kind)
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      size += chunk.length
      checkSize(size, 'standard input', kind)
      chunks.push(chunk)
    }
  } catch (error) {
    throw unreadable(error, 'standard input')
  }
  return Buffer.concat(chunks)
}

/** Windows PowerShell saves text as UTF-16. Undefined for bytes that are neither that nor UTF-8. */
export function readText(path: string, kind: Kind): string | undefined {
  const bytes = readFile(path, kind)
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.subarray(0, 2).toString('hex')]
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}
