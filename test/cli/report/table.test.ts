import { expect, test } from 'vitest'
import { printable } from '../../../src/cli/options.js'
import { tableOf } from '../../../src/cli/report/output/table.js'
import type { Row } from '../../../src/summary/row.js'

const row = (domain: string, registrar: string, note = ''): Row => ({
  domain,
  level: 'warning',
  state: 'registered',
  daysLeft: 12,
  expires: '2031-04-05T06:07:08Z',
  registrar,
  note,
})
const ROWS = [
  row('shop.example', 'Harbour Names Inc.'),
  row(
    'xn--r8jz45g.example',
    '株式会社みなとドメイン登録サービスセンター東京支店',
    'The registrar gives an earlier expiry than the registry.',
  ),
  row(`${'long'.repeat(15)}.example`, 'Quince Registrations and Hosting Services of Northby, Limited'),
]
const draw = (rows: Row[], width?: number, hasColour = false) =>
  [...tableOf(rows, { printable, hasColour, width })].join('')
const columnsOf = (line: string) => line.replace(/[\u3040-\u9fff]/g, '..').length
const letters = (text: string) => [...text.replace(/\s|REGISTRAR|NOTE|EXPIRES/g, '')].sort().join('')

test.each([30, 40, 60, 80, 100, 132, 200])('fits %i columns, and cuts nothing', (width) => {
  const table = draw(ROWS, width)
  expect(table.split('\n').filter((line) => columnsOf(line) > width)).toEqual([])
  expect(letters(table)).toBe(letters(draw(ROWS)))
})

test('has a line for each name where there is no terminal, lined up after wide characters', () => {
  const lines = draw(ROWS).trimEnd().split('\n').slice(1)
  expect(lines.map((line) => columnsOf(line.slice(0, line.indexOf('2031'))))).toEqual([85, 85, 85])
  expect(lines[1]).toMatch(/ 例え.example .* \(xn--r8jz45g.example\)$/)
})

test('puts a note under its row where it has no room beside it', () => {
  expect(draw([row('shop.example', 'Harbour Names Inc.', 'The registrar gives an earlier expiry.')], 80)).toBe(
    `LEVEL    DOMAIN        DAYS  EXPIRES     REGISTRAR
WARNING  shop.example    12  2031-04-05  Harbour Names Inc.
         The registrar gives an earlier expiry.
`,
  )
})

test('colours the level, and moves nothing by it', () => {
  expect(draw(ROWS, 80, true)).toBe(draw(ROWS, 80).replaceAll('WARNING', '\x1b[33mWARNING\x1b[39m'))
})
