import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { newNetwork } from '../../parsers/record.js'
import { PRIVACY_MODES, PRIVATE_FIELDS } from '../../src/config/config.js'
import { PRIVATE_ROLES } from '../../src/config/schema.js'
import { translate } from '../../src/index.js'
import { contact, withContacts } from '../support/present.js'
import { cardValue, entityIn, icann } from '../support/replies.js'
import { SAMPLES } from '../support/samples.js'
import { expectValid, redactionsIn, select } from '../support/valid-rdap.js'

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

describe('over all samples', () => {
  const entitiesIn = (body) =>
    select(body, '$..[?(@ && @.objectClassName=="entity")]').concat(body.objectClassName === 'entity' ? [body] : [])

  /** An entity's values by policy field, read from the RDAP alone. */
  function valuesOf({ handle, vcardArray: [, card] = ['vcard', []] }) {
    const of = (name: string, type?: string) =>
      card.filter((property) => property[0] === name && property[1].type === type)
    const texts = (name: string, type?: string) => of(name, type).map((property) => property[3])
    const organization = texts('org')
    return {
      handle: [handle],
      name: texts('fn').filter((name) => !organization.includes(name)),
      organization,
      street: of('adr').flatMap(([, { label }, , parts]) => [parts[2], label?.split('\n')[0]].flat()),
      phone: texts('tel', 'voice'),
      fax: texts('tel', 'fax'),
      email: texts('email'),
    }
  }

  function isWithheld(rules, field: string, roles: string[] = PRIVATE_ROLES) {
    return roles.some(
      (role) =>
        PRIVATE_ROLES.includes(role as never) &&
        (rules.roles[role] ?? rules.fields[field] ?? rules.default) !== 'as-published',
    )
  }

  const mode = fc.constantFrom(...PRIVACY_MODES)
  const some = (keys: readonly string[]) =>
    fc.dictionary(fc.constantFrom(...keys), mode, { maxKeys: 2, noNullPrototype: true })
  const policies = fc.record({
    default: fc.constantFrom('obscure', 'remove'),
    fields: some(PRIVATE_FIELDS),
    roles: some(PRIVATE_ROLES),
  })
  const examples = ['obscure', 'remove'].map((usual) => [{ default: usual, fields: {}, roles: {} }]) as never

  test.each(SAMPLES)(
    'nothing withheld from $name leaks, and every path resolves',
    ({ query, reply, server, config }) => {
      const view = (privacy, explain = false) =>
        translate(query, reply, { server, explain, config: { ...config, baseUrl: 'https://rdap.example', privacy } })
      const full = view('as-published').body
      fc.assert(
        fc.property(policies, (rules) => {
          const redacted = view(rules, true)
          expectValid(redacted)
          const values = entitiesIn(full).flatMap((entity) =>
            Object.entries(valuesOf(entity)).flatMap(([field, list]) =>
              list
                .filter(Boolean)
                .map((value) => ({ value, isSecret: isWithheld(rules, field, entity.roles), entity })),
            ),
          )
          // A value may also be public in its own right: as the query, a host name, a place, or another contact's.
          const isPublicRole = (entity) => entity.roles?.some((role) => !PRIVATE_ROLES.includes(role))
          const known = [
            decodeURIComponent(query),
            server,
            ...select(full, '$..ldhName'),
            ...select(full, '$..unicodeName'),
            ...select(full, '$..port43'),
          ]
          const places = entitiesIn(full).flatMap(({ vcardArray = ['vcard', []] }) =>
            vcardArray[1].filter(([name]) => name === 'adr').flatMap((adr) => adr[3].slice(3)),
          )
          const shown = entitiesIn(full)
            .filter(isPublicRole)
            .map(({ vcardArray, handle }) => [vcardArray, handle])
          const isPublic = JSON.stringify([
            known,
            places,
            shown,
            config.front,
            values.filter(({ isSecret }) => !isSecret).map(({ value }) => value),
          ]).toLowerCase()
          const text = JSON.stringify(redacted.body).toLowerCase()
          for (const { value, isSecret } of values) {
            const secret = JSON.stringify(value).slice(1, -1).toLowerCase()
            if (isSecret && secret.length > 3 && !secret.includes('*') && !isPublic.includes(secret))
              expect(text).not.toContain(secret)
          }
          const byRegistry = new Set(redactionsIn(full).map(({ prePath }) => prePath))
          for (const { prePath } of redactionsIn(redacted.body)) {
            if (prePath && !byRegistry.has(prePath)) expect(select(full, prePath), prePath).not.toEqual([])
          }
        }),
        { seed: 9537, numRuns: 5, examples },
      )
    },
  )
})
