import { expect, test } from 'vitest'
import { byUrgency, csvCells, toRow } from '../../src/summary/row.js'
import type { Summary } from '../../src/summary/types.js'

const summary = (members: object) =>
  ({
    domain: 'shop.example',
    isRegistered: true,
    state: 'registered',
    daysLeft: null,
    noExpiryReason: null,
    dates: { expires: null },
    registrar: { name: null },
    status: [],
    warnings: [],
    concerns: [],
    nameservers: [],
    ...members,
  }) as unknown as Summary

const concern = (level: string, text: string) => ({ concerns: [{ code: 'lapsing', level, text }] })

const FAILURE = { domain: 'shop.example', error: 'It timed out.', errorCode: 504, title: 'Registry timed out' }

/** Most urgent first. */
const CASES = [
  [summary({ isRegistered: false, state: 'not-registered' }), 'critical', 'Not registered.'],
  [summary({ daysLeft: -1 }), 'critical', ''],
  [summary({ daysLeft: 5, ...concern('warning', 'Lapsing.') }), 'critical', 'Lapsing.'],
  [summary({ daysLeft: 6 }), 'critical', ''],
  [
    summary({ daysLeft: 330, ...concern('critical', 'Its deletion is under way.') }),
    'critical',
    'Its deletion is under way.',
  ],
  [summary({ daysLeft: 7 }), 'warning', ''],
  [summary({ daysLeft: 29 }), 'warning', ''],
  [summary({ daysLeft: 360, ...concern('warning', 'Lapsing.') }), 'warning', 'Lapsing.'],
  [FAILURE, 'unknown', 'It timed out.'],
  [summary({ daysLeft: 360, ...concern('unknown', 'Odd.') }), 'unknown', 'Odd.'],
  [summary({ noExpiryReason: 'incomplete' }), 'unknown', expect.stringContaining('incomplete')],
  [summary({ daysLeft: 30, warnings: ['Stale.'] }), 'ok', 'Stale.'],
  [summary({ daysLeft: 360, status: ['autoRenewPeriod'] }), 'ok', ''],
  [summary({ noExpiryReason: 'not-published' }), 'ok', 'The registry publishes no expiry date.'],
] as const

test.each(CASES)('%# has its level and note', (entry, level, note) => {
  expect(toRow(entry)).toMatchObject({ level, note })
})

test('rows sort by urgency', () => {
  const rows = CASES.map(([entry]) => toRow(entry))
  expect(rows.toReversed().sort(byUrgency)).toEqual(rows)
})

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['\t\r=1', "' =1"],
  ['＝1', "'＝1"],
  ['Names;=1+1', "Names;'=1+1"],
  ['Names-R-Us; Ltd', 'Names-R-Us; Ltd'],
])('the text %j is the cell %j, and a number stays a number', (name, cell) => {
  const cells = csvCells(toRow(summary({ daysLeft: -3, registrar: { name } })))
  expect([cells[3], cells[5]]).toEqual(['-3', cell])
})
