/** Where a translation differs from the answer of the registry's own RDAP service. */
import type { WhoisRecord } from '../../parsers/record.js'
import { isBareDay } from '../../parsers/values/dates.js'
import { fold } from '../whois/comparing.js'
import { type Member, membersOf } from './members.js'

export interface Difference {
  member: string
  whois: string[]
  rdap: string[]
  /** It is in the dates, the statuses, the name servers or DNSSEC, and is more than a detail that WHOIS leaves out. */
  isFault: boolean
}

const HOUR_MS = 3_600_000

/** A bare day is in the registry's zone, which can be from 12 hours behind UTC to 14 ahead. */
function isOnDay(day: string, instant: string): boolean {
  const after = Date.parse(instant) - Date.parse(day)
  return after >= -14 * HOUR_MS && after < 36 * HOUR_MS
}

/** To the precision of the one that has less. */
function isSameDate(a: string, b: string): boolean {
  if (isBareDay(a) !== isBareDay(b)) return isBareDay(a) ? isOnDay(a, b) : isOnDay(b, a)
  const [first, second] = [Date.parse(a), Date.parse(b)]
  const unitMs = first % 60_000 === 0 || second % 60_000 === 0 ? 60_000 : 1000
  return Math.abs(first - second) < unitMs
}

function agree(a: Member, b: Member): boolean {
  const isSame = (x: string, y: string): boolean =>
    a.isDate ? isSameDate(x, y) : a.weight === 'never' ? fold(x) === fold(y) : x === y
  const covers = (one: Member, other: Member): boolean =>
    one.values.every((x) => other.values.some((y) => isSame(x, y)))
  return covers(a, b) && covers(b, a)
}

/** The faults come first. */
export function differences(translated: WhoisRecord, fetched: WhoisRecord): Difference[] {
  const [ours, theirs] = [membersOf(translated), membersOf(fetched)]
  return [...new Set([...ours.keys(), ...theirs.keys()])]
    .flatMap((member) => {
      const [whois, rdap] = [ours.get(member), theirs.get(member)]
      if (whois && rdap && agree(whois, rdap)) return []
      const weights = [whois?.weight, rdap?.weight]
      const isFault = weights.includes('always') || weights.every((weight) => weight === 'both')
      return { member, whois: whois?.values ?? [], rdap: rdap?.values ?? [], isFault }
    })
    .sort((a, b) => Number(b.isFault) - Number(a.isFault))
}
