import { describe, expect, test } from 'vitest'
import {
  autnumAnswer,
  card,
  entityAnswer,
  networkAnswer,
  property,
  registrarAnswer,
} from '../../support/rdap-answers.js'
import { contactWith, domainWith, entityWith, recordOf } from './read.js'

test('reads an entity with its resources', () => {
  const json = entityAnswer({ networks: [networkAnswer()], autnums: [autnumAnswer()] })
  expect(recordOf(json, 'entity/MQ1-EXAMPLE')).toMatchObject({
    handle: 'MQ1-EXAMPLE',
    kind: 'individual',
    name: 'Marta Quillfeather',
    organization: 'Quince Orchards',
    address: { street: ['12 Quince Row'], city: 'Pomona', region: 'CA', postalCode: '91766', cc: 'US' },
    phones: ['+1.5555550142'],
    emails: ['marta@quince.example'],
    networks: [{ name: 'ORCHARD-NET' }],
    autnums: [{ first: 64496 }],
    unmapped: [],
  })
})

test.each([
  [
    ['Registrant', 'tech'],
    ['registrant', 'technical'],
  ],
  ['technical, billing', ['technical', 'billing']],
  [['zone'], []],
  [['registrar contact', 'abuse-c', 'sponsoring registrar'], []],
  [undefined, []],
])('roles %j are %j', (roles, expected) => {
  expect(entityWith({ roles, publicIds: registrarAnswer().publicIds }).roles).toEqual(expected)
})

test("reads a registrar's site and WHOIS server", () => {
  const links = [{ rel: 'about', href: 'https://larkspur.example/' }]
  expect(entityWith(registrarAnswer({ links, port43: 'WHOIS.larkspur.example' }))).toMatchObject({
    url: 'https://larkspur.example/',
    whoisServer: 'whois.larkspur.example',
  })
})

describe('a jCard', () => {
  const fn = property('fn', ' Marta\t')

  test.each([
    [['vcard', property('version', '4.0'), fn]],
    [[fn]],
    [['vcard', [[fn]]]],
    [card(['FN', [], 'text', 'Marta'], null)],
  ])('may be as odd as %j', (vcardArray) => {
    expect(entityWith({ vcardArray })).toMatchObject({ name: 'Marta', unmapped: [] })
  })

  test('has no value where it has null or nothing', () => {
    expect(contactWith(['fn', {}, 'text'], property('email', null), property('org', 'N/A'))).toMatchObject({
      name: undefined,
      organization: undefined,
      emails: [],
      withheld: [],
      unmapped: [],
    })
  })

  test('tells faxes from phones', () => {
    const contact = contactWith(
      property('tel', 'fax:+1.5555550143', { Type: ['FAX'] }),
      property('tel', 'tel:+1.5555550142;ext=7'),
    )
    expect(contact).toMatchObject({ phones: ['+1.5555550142;ext=7'], faxes: ['+1.5555550143'] })
  })

  test('keeps what fits no field', () => {
    const contact = contactWith(fn, property('fn', 'Other'), property('title', 'Grower'), property('tel', 'ask'), [
      'fn',
      'x',
    ])
    expect(contact.unmapped).toEqual(['vcardArray: ["fn","x"]', 'fn: Other', 'title: Grower', 'tel: ask'])
  })

  test('has a second script', () => {
    const adr = (city: string) => property('adr', ['', '', '', city, '', '', 'UA'], { altid: '1' })
    const contact = contactWith(fn, property('fn', 'Марта', { altid: '1', language: 'uk' }), adr('Lviv'), adr('Львів'))
    expect(contact).toMatchObject({
      address: { city: 'Lviv' },
      local: { name: 'Марта', lang: 'uk', address: { city: 'Львів' } },
      unmapped: [],
    })
  })

  test.each([
    property('adr', ['12 Quince Row', 'Pomona', 'United States']),
    property('adr', null, { label: '12 Quince Row\nPomona\nUnited States' }),
  ])('does not guess the parts of an address (%#)', (...adr) => {
    expect(contactWith(adr).address).toEqual({ label: ['12 Quince Row', 'Pomona', 'United States'], cc: 'US' })
  })

  test('keeps a postal code that is also given as a fax', () => {
    const adr = property('adr', ['', '', '', '', '', '91766', ''])
    expect(contactWith(property('tel', '91766', { type: 'fax' }), adr).address?.postalCode).toBe('91766')
  })

  test('takes the country from its code where the two differ', () => {
    expect(contactWith(property('adr', ['', '', '', '', '', '', 'Georgia'], { cc: 'US' }))).toMatchObject({
      address: { cc: 'US', country: undefined },
      unmapped: ['adr country: Georgia'],
    })
  })
})

describe('placeholders', () => {
  test('are withheld fields, and never values', () => {
    const hidden = 'REDACTED FOR PRIVACY'
    const vcardArray = card(
      property('fn', hidden),
      property('tel', `tel:${hidden}`),
      property('email', 'redacted@nic.example'),
      property('adr', ['', '', hidden, hidden, 'CA', '', '']),
    )
    const contact = entityWith({ handle: 'REDACTED-BY-NIC', vcardArray })
    expect(contact.withheld.map(({ field }) => field)).toEqual(['handle', 'name', 'phone', 'email', 'street', 'city'])
    expect(contact.status).toEqual(['removed'])
    expect(JSON.stringify(contact)).not.toMatch(/redacted/i)
  })

  test('a web form stands in for an address', () => {
    expect(contactWith(property('email', 'https://larkspur.example/form'))).toMatchObject({
      emails: [],
      contactUri: 'https://larkspur.example/form',
      status: ['removed'],
    })
  })

  test('a remark alone can mark a contact', () => {
    expect(entityWith({ remarks: [{ type: 'object redacted due to authorization' }] }).status).toEqual(['removed'])
  })
})

describe('RFC 9537', () => {
  const entry = (type: string, method?: string, prePath?: string) => ({ name: { type }, method, prePath })
  const bare = entityAnswer({ handle: undefined, vcardArray: card(property('fn', '')) })
  const redactedBy = (entity, ...redacted) => domainWith({ entities: [entity], redacted }).contacts[0]

  test.each([
    [entry('Registrant Name', 'emptyValue'), 'name'],
    [entry('Registry Registrant ID'), 'handle'],
    [
      entry(
        'Registrant Phone Ext',
        'removal',
        "$.entities[?(@.roles[0]=='registrant')].vcardArray[1][?(@[1].type=='voice')]",
      ),
      'phoneExt',
    ],
    [entry('Ort', 'emptyValue', "$.entities[?(@.roles[0]=='registrant')].vcardArray[1][?(@[0]=='adr')][3][3]"), 'city'],
    [entry('Courriel', 'removal', "$.entities[0].vcardArray[1][?(@[0]=='email')]"), 'email'],
  ])('%j withholds the %s', (redaction, field) => {
    expect(redactedBy(bare, redaction)).toMatchObject({ status: ['removed'], withheld: [{ field, how: 'removed' }] })
  })

  test('a value that is shown was not removed', () => {
    expect(redactedBy(entityAnswer(), entry('Registrant Name', 'removal'))).toMatchObject({
      name: 'Marta Quillfeather',
      withheld: [],
    })
  })

  test('a replaced name is no value, and a replaced address is a relay', () => {
    const contact = redactedBy(
      entityAnswer(),
      entry('Registrant Name', 'replacementValue'),
      entry('Registrant Email', 'replacementValue'),
    )
    expect(contact).toMatchObject({
      name: undefined,
      emails: ['marta@quince.example'],
      withheld: [
        { field: 'name', how: 'removed' },
        { field: 'email', how: 'obscured' },
      ],
    })
  })

  test('a contact that is withheld whole is an empty one, but never a registrar', () => {
    expect(
      domainWith({ entities: [], redacted: [entry('Administrative Contact'), entry('Registrar Name')] }),
    ).toMatchObject({
      contacts: [{ roles: ['administrative'], status: ['removed'] }],
      unmapped: ['redacted: Registrar Name'],
    })
  })

  test("the domain's own handle can be withheld", () => {
    for (const members of [
      { redacted: [entry('Domain handle', 'replacementValue', '$.handle')] },
      { handle: 'REDACTED' },
    ])
      expect(domainWith(members)).toMatchObject({ handle: undefined, handleWithheld: true })
  })
})
