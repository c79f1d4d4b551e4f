/** The one verdict on a registered name. A status is a concern unless it is known to be harmless. */
import type { Domain, Status, StatusKind } from '../../parsers/record.js'
import { toEpp } from '../../parsers/values/statuses.js'
import type { Resolved } from '../upstream/result.js'
import { dateOf, expiryOf } from './expiry.js'
import { renewalOf, SLACK_MS } from './renewal.js'
import type { Concern, ConcernCode } from './types.js'

/** Most urgent first. */
export const CONCERN_LEVELS: Record<ConcernCode, Concern['level']> = {
  'being-deleted': 'critical',
  'on-hold': 'critical',
  'renewal-unpaid': 'critical',
  'transfer-pending': 'warning',
  lapsing: 'warning',
  'renewal-unconfirmed': 'unknown',
  'status-unknown': 'unknown',
}

type Meaning = Status | StatusKind

/** `auto renew period` is judged by the registrar's date. */
const HARMLESS = new Set<Meaning>([
  'harmless',
  'active',
  'inactive',
  'associated',
  'validated',
  'locked',
  'proxy',
  'private',
  'removed',
  'obscured',
  'add period',
  'auto renew period',
  'renew period',
  'transfer period',
  'pending renew',
  'pending update',
  ...(['', 'client ', 'server '] as const).flatMap((who) =>
    (['delete', 'renew', 'transfer', 'update'] as const).map((what) => `${who}${what} prohibited` as const),
  ),
])

/** Of two with one code, the first is told. */
const DANGERS: [Meaning, ConcernCode, text: string][] = [
  ['redemption period', 'being-deleted', 'Deleted, but the holder can still restore it.'],
  ['pending restore', 'being-deleted', 'Deleted, and its restoration is not complete.'],
  ['pending delete', 'being-deleted', 'Its deletion is under way.'],
  ['server hold', 'on-hold', 'On hold: the registry has taken it out of the DNS.'],
  ['client hold', 'on-hold', 'On hold: the registrar has taken it out of the DNS.'],
  ['suspended', 'on-hold', 'On hold: it is suspended, and out of the DNS.'],
  ['pending transfer', 'transfer-pending', 'A transfer is under way.'],
  ['lapsing', 'lapsing', 'The registry says that it is lapsing.'],
]

const MAX_QUOTES = 3
const MAX_QUOTE_LENGTH = 100

interface Stated {
  word?: string
  meanings: Meaning[]
}

function quoted(statuses: Stated[]): string {
  const words = [...new Set(statuses.flatMap(({ word }) => word ?? []))]
  const quotes = words.slice(0, MAX_QUOTES).map((word) => {
    const characters = [...word.slice(0, 2 * MAX_QUOTE_LENGTH + 1)]
    return `"${characters.slice(0, MAX_QUOTE_LENGTH).join('')}${characters.length > MAX_QUOTE_LENGTH ? '...' : ''}"`
  })
  return quotes.join(', ') + (words.length > MAX_QUOTES ? ' and more' : '')
}

function ofStatuses({ status, ownStatuses }: Domain): Map<ConcernCode, string> {
  const texts = new Map<ConcernCode, string>()
  const isTelling = ({ meanings }: Stated): boolean => meanings.some((meaning) => !HARMLESS.has(meaning))
  const own = ownStatuses.filter(isTelling)
  const registered = status.filter((each) => !HARMLESS.has(each))
  const left = new Set<Stated>([...own, ...registered.map((each) => ({ word: toEpp(each), meanings: [each] }))])
  for (const [meaning, code, text] of left.size > 0 ? DANGERS : []) {
    const hasIt = ({ meanings }: Stated): boolean => meanings.includes(meaning)
    const stating = [...left].filter(hasIt)
    if (stating.length === 0) continue
    const quote = quoted(own.filter(hasIt))
    if (!texts.has(code)) texts.set(code, quote ? `${text} Its status is ${quote.replace(/\."$/, '"')}.` : text)
    for (const each of stating) left.delete(each)
  }
  if (left.size > 0) {
    const quote = quoted([...left]) || "its words are left out under this service's privacy policy"
    texts.set('status-unknown', `It has a status that is not known to be harmless: ${quote}.`)
  }
  return texts
}

/** Some registries give the day on which a name that nobody renews would go. Only an earlier one says that it will. */
function plannedDeletion(domain: Domain, now: number): string | undefined {
  const [date, expires] = [dateOf(domain, 'deletion'), expiryOf(domain)]
  if (!date || Date.parse(date) < now || (expires && Date.parse(date) - Date.parse(expires) > SLACK_MS))
    return undefined
  return `The registry will delete it on ${date.slice(0, 10)}.`
}

export function concernsOf(resolved: Resolved, now: number): Concern[] {
  const domain = resolved.records[0] as Domain
  const texts = ofStatuses(domain)
  const deletion = !texts.has('being-deleted') && plannedDeletion(domain, now)
  if (deletion) texts.set('lapsing', deletion)
  const renewal = renewalOf(resolved, now)
  if (renewal === 'unpaid') {
    const day = dateOf(domain, 'registrar expiration')?.slice(0, 10)
    texts.set('renewal-unpaid', `The renewal is unpaid: the registrar's term ended on ${day}.`)
  } else if (renewal)
    texts.set(
      'renewal-unconfirmed',
      'The registry may have renewed it by itself, and the registrar has not confirmed the renewal.',
    )
  if (texts.size === 0) return []
  return (Object.keys(CONCERN_LEVELS) as ConcernCode[]).flatMap((code) => {
    const text = texts.get(code)
    return text ? { code, level: CONCERN_LEVELS[code], text } : []
  })
}
