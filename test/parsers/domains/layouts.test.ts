/** Text, and the tree that it gives. */
import { expect, test } from 'vitest'
import { compileDialect } from '../../../parsers/domains/dialect/dialect.js'
import { toTree } from '../../../parsers/domains/layouts/index.js'
import { toLines } from '../../../parsers/domains/layouts/lines.js'
import { readRpsl } from '../../../parsers/domains/layouts/rpsl.js'

const linesOf = (lines) => toLines(`${lines.join('\n')}\n`, 100)

function outline(node) {
  if (node.type === 'block') return { [`${node.of} ${node.head?.label ?? ''}`.trim()]: node.lines.map(outline) }
  const own = node.type === 'field' ? `${node.label.trim()} = ${node.value}` : `${node.type}: ${node.text}`
  return [own, ...(node.more ?? []).map(({ text }) => text)].join(' | ')
}

function treeOf(lines, definition = {}) {
  const { grouping, nodes } = toTree(linesOf(lines), compileDialect({ servers: [], queries: {}, ...definition }), false)
  return [grouping, nodes.map(outline)]
}

test('flat pairs have no blocks, and a value goes on over the lines under it', () => {
  const lines = [
    'Welcome',
    '',
    'Domain: shop.example',
    'nserver: ns1.shop.example',
    '   192.0.2.1',
    'Colour: blue',
    '',
    'Use it with care.',
  ]
  expect(treeOf(lines)).toEqual([
    'pairs',
    [
      'prose: Welcome',
      'Domain = shop.example',
      'nserver = ns1.shop.example | 192.0.2.1',
      'Colour = blue',
      'prose: Use it with care.',
    ],
  ])
})

test('a section holds what is indented under its heading, whatever that says', () => {
  expect(treeOf(['Registrant:', '    Expires: 2099-01-01', '    12 Quince Row', 'Expires: 2027-06-04'])).toEqual([
    'sections',
    [{ 'contact Registrant': ['text: Expires: 2099-01-01', 'text: 12 Quince Row'] }, 'Expires = 2027-06-04'],
  ])
})

test('a section with labels and no indent ends at the record’s next field', () => {
  expect(treeOf(['Holder', 'Name: Ada Bell', 'Changed: 2020-01-02', 'Expires: 2027-06-04'])[1]).toEqual([
    { 'contact Holder': ['Name = Ada Bell', 'Changed = 2020-01-02'] },
    'Expires = 2027-06-04',
  ])
})

test('a contact that is said to have no labels holds its whole paragraph', () => {
  const lines = ['Owner:', 'Name servers', 'Status: serverHold', '', 'Status: ok']
  expect(treeOf(lines, { layout: 'sections', unlabelled: ['registrant'] })[1]).toEqual([
    { 'contact Owner': ['text: Name servers', 'text: Status: serverHold'] },
    'Status = ok',
  ])
})

const OBJECTS = [
  'domain: shop.example',
  'tech-c: AB1',
  'nsset: S1',
  '',
  'person: Ada Bell',
  'nic-hdl: AB1',
  'registrar: R1',
  '',
  'nsset: S1',
  'nserver: ns1.dns.example',
]

test('each object is a block, with its own registrar inside it', () => {
  expect(treeOf(OBJECTS)).toEqual([
    'objects',
    [
      ...['domain = shop.example', 'tech-c = AB1', 'nsset = S1'],
      { contact: ['person = Ada Bell', 'nic-hdl = AB1', 'registrar = R1'] },
      { 'set nsset': ['nserver = ns1.dns.example'] },
    ],
  ])
})

test.each(['pairs', 'sections'])('a reply that does not fit %s is read in the layout that it shows', (layout) => {
  expect(treeOf(OBJECTS, { layout })).toEqual(treeOf(OBJECTS))
})

test.each([
  ['brackets', 'a. [Colour]  blue'],
  ['columns', 'Colour\tblue'],
  ['equals', 'Colour = blue'],
  ['colons', 'Colour....: blue'],
])('the layout %s finds a label that is not known, and a known one with a colon', (layout, line) => {
  expect(treeOf(['Domain: shop.example', line], { layout })[1][1]).toMatch(/^Colour\.* = blue$/)
})

test.each([
  ['Domain  name    shop.example', 'Domain  name = shop.example'],
  ['Expires    on   2031-02-03', 'Expires    on = 2031-02-03'],
  ['Expiry date 3 Feb 2031', 'Expiry date = 3 Feb 2031'],
  ['Name server ns1.shop.example 192.0.2.1', 'Name server = ns1.shop.example 192.0.2.1'],
  ['Status clientHold', 'Status = clientHold'],
  ['Domain shop.example is a fine name', 'prose: Domain shop.example is a fine name'],
  ['Registered users get more', 'prose: Registered users get more'],
])('spaces alone part the label of %j only where it is one', (line, node) => {
  expect(treeOf([line])[1]).toEqual([node])
})

test('RPSL needs no vocabulary', () => {
  const lines = ['% Hello', '', 'inetnum: 192.0.2.0/24', 'descr: one', '  status: two', '+three', '% Bye']
  expect(readRpsl(linesOf(lines)).map(outline)).toEqual([
    'prose: % Hello',
    { object: ['inetnum = 192.0.2.0/24', 'descr = one | status: two | +three'] },
    'prose: % Bye',
  ])
})
