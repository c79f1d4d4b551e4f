/** Status words, to IANA's registered values. */

import { STATUSES, type Status } from '../record.js'
import { fold } from './fold.js'

/** These say something else of a domain than they do in RDAP, or describe contacts. */
const NOT_BY_NAME: Status[] = ['proxy', 'private', 'removed', 'obscured', 'administrative']

/** RFC 8056 §2: each EPP status is its RDAP value in camel case, but for `ok` and `linked`. */
const EXACT = new Map<string, Status>([
  ...STATUSES.filter((status) => !NOT_BY_NAME.includes(status)).map((status) => [fold(status), status] as const),
  ['ok', 'active'],
  ['linked', 'associated'],
])

/** The registered value that a word stands for with nothing lost: an EPP or RDAP status in any spelling. */
export function exactStatus(word: string): Status | undefined {
  return EXACT.get(word) ?? EXACT.get(fold(word))
}

/** RFC 8056 §2, backwards. */
export function toEpp(status: Status): string {
  if (status === 'active') return 'ok'
  return status === 'associated' ? 'linked' : status.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase())
}
