/** What standard output can show. */
import { styleText } from 'node:util'
import { escaped, printable } from './options.js'
import type { Terminal } from './query/layout.js'

const USUAL_COLUMNS = 80
const MIN_COLUMNS = 40
const MAX_COLUMNS = 120

/** Node's `hasColors` takes an unknown TERM, or a variable named CI, for no colour, and warns if both of these are set. */
export function hasColour(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env
  if (FORCE_COLOR !== undefined) return !['0', 'false'].includes(FORCE_COLOR)
  return process.stdout.isTTY === true && !NO_COLOR && TERM !== 'dumb'
}

/** `printable`, and also the marks of direction and Unicode's own line breaks. JSON keeps its meaning. */
export function harmless(text: string): string {
  return printable(text).replace(/[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, escaped)
}

export function standardOutput(): Terminal {
  const isColoured = hasColour()
  return {
    columns: Math.min(MAX_COLUMNS, Math.max(MIN_COLUMNS, process.stdout.columns || USUAL_COLUMNS)),
    harmless,
    // Only some releases of Node look at the stream themselves.
    paint: (tone, text) => (tone && isColoured ? styleText(tone, text, { validateStream: false }) : text),
  }
}

const PATIENT_MS = 1500

/** Says on a terminal what is waited for, if that takes long, and erases it afterwards. */
export async function whileWaiting<T>(subject: string, work: Promise<T>): Promise<T> {
  const { stderr, stdout, env } = process
  // In a pipeline, the terminal may be a pager's.
  if (!stderr.isTTY || !stdout.isTTY || env.TERM === 'dumb') return work
  let isShown = false
  const timer = setTimeout(() => {
    isShown = true
    stderr.write(harmless(`Waiting for ${subject}...`).slice(0, (stderr.columns || USUAL_COLUMNS) - 1))
  }, PATIENT_MS)
  try {
    return await work
  } finally {
    clearTimeout(timer)
    if (isShown) stderr.write('\r\x1b[K')
  }
}
