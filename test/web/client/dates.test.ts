import { expect, test } from 'vitest'
import { distance, formatDate } from '../../../src/web/client/dates.js'

test.each([
  ['2031-04-05T06:07:08Z', '5 Apr 2031, 06:07 UTC'],
  ['2031-04-05T06:07:08.25Z', '5 Apr 2031, 06:07 UTC'],
  ['2031-04-05T00:00:00Z', '5 Apr 2031'],
  ['2031-01-01T00:00:00+09:00', '1 Jan 2031, 00:00 UTC+09:00'],
  ['2031-12-31T23:30:00-03:00', '31 Dec 2031, 23:30 UTC-03:00'],
])("%s is shown on the registry's own day, as %s", (date, text) => {
  expect(formatDate(date)).toBe(text)
})

const NOW = Date.parse('2030-03-15T12:00:00Z')

test.each([
  ['2030-03-15T12:00:30Z', 'less than a minute left'],
  ['2030-03-15T12:59:59Z', '59 minutes left'],
  ['2030-03-15T22:00:00+09:00', '1 hour left'],
  ['2030-03-18T11:59:00Z', '2 days left'],
  ['2031-03-15T11:59:00Z', '11 months left'],
  ['2031-03-15T12:00:00Z', '1 year left'],
  ['2034-05-14T12:00:00Z', '4 years, 1 month left'],
  ['2030-03-15T00:00:00Z', 'today'],
  ['2030-03-12T11:00:00Z', 'passed 3 days ago'],
])('the time left until %s is never overstated: %s', (date, text) => {
  expect(distance(date, NOW, true)).toBe(text)
})

test('a date that is no deadline is only so long ago, or ahead', () => {
  expect(distance('2015-04-05T06:07:08Z', NOW, false)).toBe('14 years, 11 months ago')
  expect(distance('2030-03-20T12:00:00Z', NOW, false)).toBe('in 5 days')
})
