import { expect, test } from 'vitest'
import { readDate } from '../../../parsers/values/dates.js'

test.each([
  ['2021-03-04T05:06:07.89Z', '2021-03-04T05:06:07.89Z'],
  ['2021-03-04T05:06:07-0700', '2021-03-04T05:06:07-07:00'],
  ['2021-03-04 05:06:07+03', '2021-03-04T05:06:07+03:00'],
  ['2021-03-04 05:06:07 (UTC+8)', '2021-03-04T05:06:07+08:00'],
  ['2021/03/04 05:06:07 (JST)', '2021-03-04T05:06:07+09:00'],
  ['2021-01-04 05:06:07 CLST', '2021-01-04T05:06:07-03:00'],
  ['Thu Mar  4 05:06:07 GMT 2021', '2021-03-04T05:06:07Z'],
  ['March 4, 2021 5:06 pm', '2021-03-04T17:06:00Z'],
  ['20210304050607', '2021-03-04T05:06:07Z'],
])('keeps the offset that %s states', (text, date) => {
  expect(readDate(text, { timeZone: 'UTC' })).toBe(date)
})

test.each([
  '20210304',
  '2021. 03. 04.',
  '2021-Mar-04.',
  '04-MAR-2021',
  '4.3.2021',
  'Thursday 4th Mar 2021',
  '4 de marzo de 2021',
])('reads the bare day %s as midnight UTC in any zone', (text) => {
  expect(readDate(text, { timeZone: 'Asia/Tokyo' })).toBe('2021-03-04T00:00:00Z')
})

test.each([
  ['2021-01-15 12:00:00', '2021-01-15T12:00:00+02:00'],
  ['2021-07-15 12:00:00', '2021-07-15T12:00:00+03:00'],
  ['2021-03-28 02:30:00', '2021-03-28T02:30:00+02:00'],
  ['2021-03-28 04:30:00', '2021-03-28T04:30:00+03:00'],
  ['15.7.2021 12:00:00 (EET)', '2021-07-15T12:00:00+03:00'],
])('reads %s in the registry’s zone, with summer time', (text, date) => {
  expect(readDate(text, { timeZone: 'Europe/Helsinki' })).toBe(date)
})

test('reads an ambiguous day only when told the order', () => {
  expect(readDate('04/06/2003')).toBeUndefined()
  expect(readDate('24/06/2003')).toBe('2003-06-24T00:00:00Z')
  expect(readDate('04/06/2003', { dateOrder: 'day-first' })).toBe('2003-06-04T00:00:00Z')
  expect(readDate('04/06/2003', { dateOrder: 'month-first' })).toBe('2003-04-06T00:00:00Z')
})

test.each([
  'before Aug-1996',
  '2021-02-30',
  '2021-02-30T00:00:00Z',
  '0001-01-01T00:00:00Z',
  '2021-03-04 25:00',
  '2021-03-04 05:06 XYZ',
  '16/09/03',
])('gives no date for %s', (text) => {
  expect(readDate(text)).toBeUndefined()
})
