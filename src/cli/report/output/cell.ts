/** Text as the verdict and the table show it. */
import { toUnicodeName } from '../../../../parsers/values/names.js'
import type { Level, Row } from '../../../summary/row.js'

export interface TerminalStyle {
  /** Escapes what a terminal would act on. */
  printable(text: string): string
  hasColour: boolean
  /** The terminal's, if there is one. */
  width?: number
}

const COLOURS: Record<Level, number> = { critical: 31, warning: 33, unknown: 35, ok: 32 }

/** On one line, and with no `|`, after which Nagios reads performance data. */
export function cellText(text: string, { printable }: TerminalStyle): string {
  return printable(text.replace(/\s+/g, ' ').trim()).replaceAll('|', '¦')
}

export function readableName({ domain }: Row): string {
  return (/^[a-z\d.-]+$/.test(domain) && toUnicodeName(domain)) || domain
}

export function paint(text: string, level: Level, { hasColour }: TerminalStyle): string {
  return hasColour ? `\x1b[${COLOURS[level]}m${text}\x1b[39m` : text
}
