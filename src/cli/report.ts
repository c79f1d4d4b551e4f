/** `report`: the expiry of every name in a list. */
import { setFlagsFromString } from 'node:v8'
import type { Settings } from '../config/settings.js'
import { type Level, THRESHOLDS, type Thresholds } from '../summary/row.js'
import { readInput, readText } from './files.js'
import { withLookups } from './lookup.js'
import { type Command, type Flags, loadSettings, UsageError } from './options.js'
import type { Baseline } from './report/baseline/baseline.js'
import { ListError } from './report/input/error.js'
import { gatherNames } from './report/input/sources.js'
import type { TerminalStyle } from './report/output/cell.js'
import { FORMATS } from './report/output/formats.js'
import { Printer } from './report/output/printer.js'
import { runReport } from './report/run.js'
import { harmless, hasColour } from './terminal.js'

/** The monitoring plugins' codes. */
const EXIT_CODES: Record<Level, number> = { ok: 0, warning: 1, critical: 2, unknown: 3 }
/** Each name is asked for once, so answers kept in memory would only pile up. */
const CACHE_BYTES = 64 * 1024
const MAX_DAYS = 36_500
/** Well within what a timer can count. */
const MAX_WAIT_SECONDS = 7 * 86_400

function wholeNumber(flags: Flags, flag: 'warn-days' | 'critical-days' | 'max-wait', max: number): number | undefined {
  const text = flags[flag]
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text)
  throw new UsageError(`--${flag} takes a whole number of ${flag === 'max-wait' ? 'seconds' : 'days'} from 0 to ${max}`)
}

/** A default gives way to the threshold that is given. */
function thresholdsOf(flags: Flags): Thresholds {
  const warn = wholeNumber(flags, 'warn-days', MAX_DAYS)
  const criticalDays =
    wholeNumber(flags, 'critical-days', MAX_DAYS) ?? Math.min(THRESHOLDS.criticalDays, warn ?? Infinity)
  const warnDays = warn ?? Math.max(THRESHOLDS.warnDays, criticalDays)
  if (criticalDays > warnDays) throw new UsageError('--critical-days cannot be more than --warn-days')
  return { warnDays, criticalDays }
}

/** Only ndjson shows contacts, so the other formats need not go at the registrars' pace too. */
function forReport(settings: Settings, { format }: Flags): Settings {
  const { cache, followReferrals } = settings
  return {
    ...settings,
    cache: cache && { ...cache, maxBytes: Math.min(cache.maxBytes, CACHE_BYTES) },
    followReferrals: followReferrals && (format === 'ndjson' || 'for-expiry'),
  }
}

async function baselineOf({ baseline: path, accept = false }: Flags): Promise<Baseline | undefined> {
  if (path === undefined) {
    if (accept) throw new UsageError('--accept needs --baseline FILE')
    return undefined
  }
  if (path === '' || path === '-') throw new UsageError('--baseline needs the name of a file')
  const { Baseline } = await import('./report/baseline/baseline.js')
  return new Baseline({ path, readText: (file) => readText(file, 'baseline') }, accept)
}

export const report: Command = async (operands, flags) => {
  // A report mostly waits, so it can afford to collect its garbage early. Otherwise a long list's piles up to 50 MB.
  setFlagsFromString('--optimize-for-size')
  const thresholds = thresholdsOf(flags)
  const maxWaitSeconds = wholeNumber(flags, 'max-wait', MAX_WAIT_SECONDS)
  // A monitoring system or a mail gets no colour, whatever FORCE_COLOR says.
  const { isTTY, columns } = process.stdout
  const terminalStyle: TerminalStyle = {
    printable: harmless,
    hasColour: isTTY && hasColour(),
    width: columns || undefined,
  }
  const format = FORMATS.get(flags.format ?? 'text')?.(terminalStyle, thresholds)
  if (!format) throw new UsageError(`report's --format is one of ${[...FORMATS.keys()].join(', ')}`)
  const baseline = await baselineOf(flags)
  const list = await gatherNames(operands, flags.file ?? [], flags.column, (path) => readInput(path, 'list')).catch(
    (error: unknown) => {
      throw error instanceof ListError ? new UsageError(harmless(error.message)) : error
    },
  )
  const settings = forReport(await loadSettings(flags), flags)
  return withLookups(settings, async ({ service, defer }) => {
    const options = { format, printer: new Printer(harmless), thresholds, maxWaitSeconds, baseline }
    const { level, wasStopped } = await runReport({ service, settings, defer }, list, options)
    // A query under way cannot be called back, and would keep the process until it timed out.
    if (wasStopped) process.exit(EXIT_CODES[level])
    return EXIT_CODES[level]
  })
}
