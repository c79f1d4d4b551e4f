/** Many registries add a year by themselves at expiry, whether or not the holder has paid. Only the registrar knows. */
import type { Domain } from '../../parsers/record.js'
import { isBareDay } from '../../parsers/values/dates.js'
import type { Resolved } from '../upstream/result.js'
import { DAY_MS, dateOf } from './expiry.js'

/** For so long, the registrar can take the added year back. */
const GRACE_MS = 45 * DAY_MS
/** By so much, two servers' dates for one event can differ. */
export const SLACK_MS: number = 2 * DAY_MS

/** NaN, which compares as false, where the record has no such date. */
function timeOf(date: string | null): number {
  return Date.parse(date ?? '')
}

/** When the term ended, if the registry has just added a year. */
function anniversaryOf(domain: Domain): number {
  const date = new Date(timeOf(dateOf(domain, 'expiration')))
  return date.setUTCFullYear(date.getUTCFullYear() - 1)
}

export function isAutoRenewed({ status, ownStatuses }: Domain): boolean {
  const wanted = 'auto renew period'
  return status.includes(wanted) || ownStatuses.some(({ meanings }) => meanings.includes(wanted))
}

/** Verisign shows no status for it. A name that has been paid for can look the same. */
export function looksAutoRenewed(domain: Domain, now: number = Date.now()): boolean {
  const anniversary = anniversaryOf(domain)
  if (!(anniversary <= now && now - anniversary <= GRACE_MS)) return false
  // A name in its first year has not been renewed.
  if (anniversary - timeOf(dateOf(domain, 'registration')) < SLACK_MS) return false
  const updated = dateOf(domain, 'last changed')
  return updated !== null && timeOf(updated) + (isBareDay(updated) ? DAY_MS : 0) >= anniversary
}

/** Undefined where there is no doubt, or the registrar has settled it. */
export function renewalOf({ records, renewalDoubt }: Resolved, now: number): 'unpaid' | 'unconfirmed' | undefined {
  if (!renewalDoubt) return undefined
  const domain = records[0] as Domain
  const theirs = timeOf(dateOf(domain, 'registrar expiration'))
  if (theirs < now) return 'unpaid'
  // A registrar whose day ends some hours after the registry's may still be giving the old term.
  return renewalDoubt === 'open' || theirs - anniversaryOf(domain) < SLACK_MS ? 'unconfirmed' : undefined
}
