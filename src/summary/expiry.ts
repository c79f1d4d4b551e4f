/** The date on which a domain expires, and the days until then. */
import type { Domain, EventAction } from '../../parsers/record.js'

export const DAY_MS = 86_400_000

export function dateOf({ events }: Domain, wanted: EventAction): string | null {
  return events.find(({ action }) => action === wanted)?.date ?? null
}

export function expiryOf(domain: Domain): string | null {
  return dateOf(domain, 'expiration') ?? dateOf(domain, 'registrar expiration')
}

export function daysUntil(date: string, now: number): number {
  return Math.floor((Date.parse(date) - now) / DAY_MS)
}
