import { expect, test } from 'vitest'
import { MAX_CONTACT_VALUES, MAX_ITEMS, MAX_LINES } from '../../../parsers/numbers/common/limits.js'
import { NUMBER_SERVERS } from '../../../parsers/numbers/index.js'
import { asText, bytesOf, read } from './support.js'

const RIPE = 'whois.ripe.net'
const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('')
const autnum = (attributes, objects = '') =>
  `aut-num: AS64496\n${attributes}source: RIPE\n\n${objects}% This query was served by a sample\n`

test('refuses a reply of more lines than any real one, in a follow-up too', () => {
  const blank = '\n'.repeat(MAX_LINES)
  for (const host of NUMBER_SERVERS) expect(read(host, 'ip 192.0.2.1', blank).outcome).toBe('too-many-lines')
  const [followUp] = read(RIPE, 'domain 2.0.192.in-addr.arpa').followUps
  expect(followUp.merge(bytesOf(blank)).outcome).toBe('too-many-lines')
})

test('keeps contacts, objects and values past their limits as text', () => {
  const count = MAX_ITEMS + 1
  const role = `role: Desk\nnic-hdl: C0\n${times(count, (i) => `e-mail: m${i}@a.example\n`)}source: RIPE\n\n`
  const routes = times(count, (i) => `route: 192.0.2.0/24\norigin: AS${i}\nsource: RIPE\n\n`)
  const references = times(count, (i) => `tech-c: C${i}\n`)
  const { record } = read(RIPE, 'autnum 64496', autnum(references, role + routes))
  const [desk] = record.contacts
  expect([record.contacts.length, record.remarks.length]).toEqual([MAX_ITEMS, MAX_ITEMS])
  expect(record.unmapped).toEqual(expect.arrayContaining([`tech-c: C${MAX_ITEMS}`, `origin: AS${MAX_ITEMS}`]))
  expect(desk.emails).toHaveLength(MAX_CONTACT_VALUES)
  expect(desk.unmapped).toContain(`e-mail: m${MAX_ITEMS}@a.example`)
})

test('describes a contact once, however many others refer to it', () => {
  const roles = times(50, (i) => `role: Desk\nnic-hdl: C${i}\ntech-c: BIG\nsource: RIPE\n\n`)
  const references = times(50, (i) => `tech-c: C${i}\n`)
  const reply = autnum(references, `${roles}person: Ann Example\nnic-hdl: BIG\nsource: RIPE\n\n`)
  expect(asText(read(RIPE, 'autnum 64496', reply)).match(/Ann Example/g)).toHaveLength(1)
})
