/** An invented registry with a name in each state that a monitor has to tell apart. */
import { crlf, icann, inDays, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'

/** Half a day more, so that the count holds for as long as a test runs. */
export const inWholeDays = (days: number) => inDays(days + 0.5)

const withStatus = (status: string) => (name: string) =>
  icann(name, { expiry: inWholeDays(300), extra: `Domain Status: ${status}\n` })

const REPLIES: Record<string, (name: string) => string> = {
  'redemption.io': withStatus('redemptionPeriod'),
  'deleting.io': withStatus('pendingDelete'),
  'held.io': withStatus('clientHold'),
  'moving.io': withStatus('pendingTransfer'),
  'incomplete.io': (name) => icann(name, { expiry: '' }),
  'statusless.io': (name) => icann(name, { expiry: inWholeDays(400) }).replace(/Domain Status: .*\r\n/, ''),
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
  return REPLIES[name]?.(name) ?? icann(name, { expiry: inWholeDays(direction === 'ago' ? -days : +days) })
}
