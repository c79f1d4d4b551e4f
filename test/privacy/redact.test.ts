import { describe, expect, test } from 'vitest'
import { newNetwork } from '../../parsers/record.js'
import { translate } from '../../src/index.js'
import { contact, withContacts } from '../support/present.js'
import { cardValue, entityIn, icann } from '../support/replies.js'
import { redactionsIn } from '../support/valid-rdap.js'

const under = (privacy, reply = icann('lantern.io', { extra: 'Holder Note: ring Mirela first\n' })) =>
  translate('lantern.io', reply, { config: { privacy } }).body

describe('a privacy policy', () => {
  test('"remove" keeps the city and the registrar, and says what went', () => {
    const body = under('remove')
    const registrant = entityIn(body, 'registrant')
    expect(registrant.status).toEqual(['removed'])
    expect(registrant.handle).toBeUndefined()
    expect([cardValue(registrant, 'fn'), cardValue(registrant, 'adr')]).toEqual([
      '',
      ['', '', '', 'Northby', '', 'NB1 2ZZ', ''],
    ])
    expect(cardValue(entityIn(entityIn(body, 'registrar'), 'abuse'), 'email')).toBe('abuse@harbour.example')
    expect(redactionsIn(body).map(({ name, method }) => `${name.type} ${method}`)).toEqual(
      expect.arrayContaining([
        'Registrant Name emptyValue',
        'Registrant Email removal',
        'Registry Registrant ID removal',
        'Tech Phone removal',
      ]),
    )
    expect(JSON.stringify(body)).not.toMatch(/Mirela|Tallow|Osric|Lantern Works/i)
  })

  test('"obscure" shows a first character', () => {
    const registrant = entityIn(under('obscure'), 'registrant')
    expect(registrant.status).toEqual(['obscured'])
    expect([cardValue(registrant, 'fn'), cardValue(registrant, 'email'), registrant.handle]).toEqual([
      'M***',
      'm***@l***',
      'C***',
    ])
  })

  test("takes a role's field over the role, the role over the field, and the field over the default", () => {
    const body = under({
      default: 'remove',
      fields: { email: 'obscure', name: 'obscure' },
      roles: { technical: 'as-published', registrant: { name: 'as-published' } },
    })
    const registrant = entityIn(body, 'registrant')
    expect(['fn', 'email', 'tel'].map((name) => cardValue(registrant, name))).toEqual([
      'Mirela Quintavel',
      'm***@l***',
      undefined,
    ])
    expect(cardValue(entityIn(body, 'technical'), 'email')).toBe('osric@hosting.example')
  })

  test('withholds an organisation that only repeats the withheld name', () => {
    const reply = icann('lantern.io', {
      contacts: 'Registrant Name: Mirela Quintavel\nRegistrant Organization: MIRELA QUINTAVEL\n',
    })
    expect(JSON.stringify(under({ fields: { name: 'remove' } }, reply))).not.toMatch(/mirela/i)
  })

  test('leaves out the names of only those networks that hold a withheld value', () => {
    const long = 'The Worshipful Company of Lantern Keepers and Wick Trimmers'
    const names = ['NET-MIRELA-QUINTAVEL-2', 'NET-MIRELA', `${long} East`, 'HARBOUR']
    const networks = names.map((name) => ({ ...newNetwork(4, 0n, 255n), name }))
    const holder = contact(['registrant'], { name: 'Mirela Quintavel', organization: long, networks })
    const [shown] = withContacts([holder], { privacy: 'remove' }).entities
    const handle = '0.0.0.0 - 0.0.0.255'
    expect(shown.networks.map(({ name }) => name)).toEqual([handle, 'NET-MIRELA', handle, 'HARBOUR'])
  })

  test('keeps the abuse role of a contact that stands in two lists', () => {
    const desk = contact(['technical', 'abuse'], { emails: ['desk@harbour.example'] })
    const body = withContacts([contact(['registrant'], { contacts: [desk] }), desk], { privacy: 'remove' })
    for (const owner of [body, entityIn(body, 'registrant')]) {
      const emails = ['abuse', 'technical'].map((role) => cardValue(entityIn(owner, role), 'email'))
      expect(emails).toEqual(['desk@harbour.example', undefined])
    }
  })

  test("leaves the registry's words out of errors", () => {
    const reply = 'WHOIS LIMIT EXCEEDED\r\n'
    expect(JSON.stringify(under('as-published', reply))).toContain('LIMIT EXCEEDED')
    expect(JSON.stringify(under('remove', reply))).not.toContain('LIMIT EXCEEDED')
  })
})

test.each([
  ['City', 'MIRELA QUINTAVEL', 'Quintavel'],
  ['City', '12 Tallow Lane, Northby', 'Tallow'],
  ['City', '7 Wick Yard', 'Wick'],
  ['Postal Code', 'c/o Miréla Quintavel', 'Quintavel'],
  ['Country', 'Osric Vandermolen', 'Osric'],
])('a withheld value is not shown in the %s %j', (label, value, word) => {
  const reply = icann('lantern.io')
    .replace(new RegExp(`(?<=Registrant ${label}: ).*`), value)
    .replace('Tech Phone', 'Tech Street: 7 Wick Yard, Flat B\r\nTech Phone')
  for (const mode of ['remove', 'obscure']) {
    const body = under(mode, reply)
    expect(JSON.stringify(body).toLowerCase()).not.toContain(word.toLowerCase())
    expect(redactionsIn(body).map(({ name }) => name.type ?? name.description)).toContain(`Registrant ${label}`)
  }
})

test('nested contacts with a public and a private role are each split once', () => {
  const nested = (depth: number) =>
    contact(['abuse', 'technical'], { name: `Desk ${depth}`, contacts: depth > 1 ? [nested(depth - 1)] : [] })
  const text = JSON.stringify(withContacts([nested(20)], { privacy: 'remove' }))
  expect([text.match(/"objectClassName":"entity"/g).length, text.match(/Desk \d+/g).length]).toEqual([40, 20])
})

test('a withheld name is not shown in an organisation, nor in the city of a contact that has nothing else', () => {
  const contacts = [
    contact(['registrant'], { name: 'Ada Quill', organization: 'Ada Quill Consulting' }),
    contact(['technical'], { name: 'Rui Fern', organization: 'Moss Hosting' }),
    contact(['billing'], { address: { city: 'Ada Quill' } }),
  ]
  const text = JSON.stringify(withContacts(contacts, { privacy: { fields: { name: 'remove' } } }))
  expect([text.includes('Quill'), text.includes('Moss Hosting')]).toEqual([false, true])
})
