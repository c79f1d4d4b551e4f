/** An invented registry with a name in each state that a monitor has to tell apart. */
import { DAY_MS } from '../../src/summary/expiry.js'
import { crlf, icann, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'

/** Half a day more, so that the count holds for as long as a test runs. */
export const inDays = (days: number) => new Date(Date.now() + (days + 0.5) * DAY_MS).toISOString()

const withStatus = (status: string) => (name: string) =>
  icann(name, { expiry: inDays(300), extra: `Domain Status: ${status}\n` })

const REPLIES: Record<string, (name: string) => string> = {
  'redemption.io': withStatus('redemptionPeriod'),
  'deleting.io': withStatus('pendingDelete'),
  'incomplete.io': (name) => icann(name, { expiry: '' }),
  'statusless.io': (name) => icann(name, { expiry: inDays(400) }).replace(/Domain Status: .*\r\n/, ''),
  'free.io': () => NOT_FOUND,
  'reserved.io': () => crlf('This name is reserved by the Registry.\n'),
  'throttled.io': () => THROTTLED,
  'garbled.io': () => crlf('The quick brown fox.\n'),
  'kranich.de': (name) =>
    `Domain: ${name}\nNserver: ns1.hosting.example\nStatus: connect\nChanged: 2024-07-03T00:14:52+02:00\n`,
}

/** `in20.io` expires in 20 days, `ago3.io` has -3 left, and any name not listed above has 400. */
export function registry(query: string) {
  const name = nameIn(query)
  const [, direction, days = 400] = /^(in|ago)(\d+)\./.exec(name) ?? []
  return REPLIES[name]?.(name) ?? icann(name, { expiry: inDays(direction === 'ago' ? -days : +days) })
}
