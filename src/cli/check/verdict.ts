/** Whether a reply passes the check. */
import type { Findings } from './findings.js'

/** `warned`: it passes, though a date, status or name server was not read. */
export type Verdict = 'passed' | 'warned' | 'failed'

/** A saved reply passes with any outcome that its definition has a phrase for. A lookup needs one of the first four. */
const UNDERSTOOD = [
  'found',
  'not-found',
  'reserved',
  'not-held',
  'invalid',
  'throttled',
  'refused',
  'retired',
  'not-served',
  'unavailable',
]

export function verdictOn(
  { outcome, replies }: Findings,
  { isFile, isStrict }: Record<'isFile' | 'isStrict', boolean>,
): Verdict {
  if (!UNDERSTOOD.slice(0, isFile ? undefined : 4).includes(outcome)) return 'failed'
  if (outcome !== 'found') return 'passed'
  const hasUnread = replies.some(({ unread }) => unread.length > 0)
  const hasUnused = replies.some(({ lines, omitted }) => omitted || lines.some(({ fate }) => fate === 'unused'))
  if (isStrict) return hasUnread || hasUnused ? 'failed' : 'passed'
  return hasUnread ? 'warned' : 'passed'
}
