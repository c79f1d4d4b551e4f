import { describe, expect, test } from 'vitest'
import { contact, foundWith, present, withContacts } from '../support/present.js'
import { cardValue, linkTo } from '../support/replies.js'
import { select } from '../support/valid-rdap.js'

const IANA_ID = { type: 'IANA Registrar ID', identifier: '9999' }
const registrar = (rest = {}) => contact(['registrar'], { name: 'Harbour Names', publicIds: [IANA_ID], ...rest })

describe('a registrar', () => {
  test('has its IANA ID as its handle, and no self link', () => {
    const [entity] = withContacts([registrar()]).entities
    expect([entity.handle, entity.publicIds, entity.links]).toEqual(['9999', [IANA_ID], undefined])
  })

  test("keeps the registry's handle as a public ID, which is no object tag", () => {
    const body = withContacts([registrar({ handle: 'HN1-FRNIC' })])
    expect(body.entities[0]).toMatchObject({
      handle: '9999',
      publicIds: [IANA_ID, { type: 'Registry Handle', identifier: 'HN1-FRNIC' }],
    })
    expect(body.rdapConformance).toEqual(['rdap_level_0'])
  })

  test('keeps the handle that it was looked up by', () => {
    expect(present(foundWith(registrar({ handle: 'HN1' })), {}, 'entity/HN1').handle).toBe('HN1')
  })

  test('gets no handle where a redaction says that it has none', () => {
    const body = withContacts([registrar({ withheld: [{ field: 'handle', how: 'removed' }] })])
    expect(body.entities[0].handle).toBeUndefined()
  })

  test('does not lend its ID or its site to its private role under a privacy policy', () => {
    const both = registrar({ roles: ['registrar', 'technical'], url: 'https://harbour.example' })
    const [technical, shown] = withContacts([both], { privacy: 'remove' }).entities
    expect(JSON.stringify(technical)).not.toMatch(/9999|harbour/i)
    expect([shown.handle, linkTo(shown, 'about')]).toEqual(['9999', 'https://harbour.example'])
  })
})

describe('a web site', () => {
  test.each(['registrar', 'reseller'] as const)('of a %s is an about link, and stays in the jCard', (role) => {
    const [entity] = withContacts([contact([role], { url: 'https://harbour.example' })]).entities
    expect(entity.links).toEqual([
      {
        value: 'https://rdap.example/domain/lantern.io',
        rel: 'about',
        href: 'https://harbour.example',
        type: 'text/html',
      },
    ])
    expect(cardValue(entity, 'url')).toBe('https://harbour.example')
  })

  test('is linked by its URI, not its IRI', () => {
    const [entity] = withContacts([registrar({ url: 'https://bücher.example/ü' })]).entities
    expect(linkTo(entity, 'about')).toBe('https://xn--bcher-kva.example/%C3%BC')
  })

  test("is no link if it is a holder's, or a reseller's that a policy withholds", () => {
    const site = { name: 'Moss', url: 'https://moss.example' }
    expect(withContacts([contact(['registrant'], site)]).entities[0].links).toBeUndefined()
    expect(JSON.stringify(withContacts([contact(['reseller'], site)], { privacy: 'remove' }))).not.toContain('moss.')
  })
})

describe('a jCard', () => {
  test('is left out of a bare handle, also where a policy masks that', () => {
    const bare = () => [contact(['technical'], { handle: 'OV12' })]
    expect(withContacts(bare()).entities[0]).not.toHaveProperty('vcardArray')
    expect(withContacts(bare(), { privacy: 'obscure' }).entities[0]).not.toHaveProperty('vcardArray')
  })

  test.each(['name', 'organization'] as const)('keeps its empty fn where the %s is withheld', (field) => {
    const body = withContacts([contact(['registrant'], { handle: 'MQ1', withheld: [{ field, how: 'removed' }] })])
    expect(cardValue(body.entities[0], 'fn')).toBe('')
  })
})

describe('entities with no handle', () => {
  const mixed = () => [
    contact(['registrant'], { name: 'Mirela', withheld: [{ field: 'name', how: 'obscured' }] }),
    contact(['billing'], { name: 'Osric' }),
    contact(['technical'], { handle: 'T1', name: 'Tamsin' }),
    registrar(),
  ]
  const rolesOf = ({ entities }) => entities.map(({ roles }) => roles[0])
  const ORDER = ['technical', 'registrar', 'registrant', 'billing']

  test('come last, in the order of the reply, at every level', () => {
    const body = withContacts([...mixed(), contact(['reseller'], { contacts: mixed() })])
    expect([rolesOf(body), rolesOf(body.entities[4])]).toEqual([[...ORDER, 'reseller'], ORDER])
    expect(body.redacted.flatMap(({ postPath }) => select(body, postPath))).toEqual(['Mirela', 'Mirela'])
  })

  test('keep their places under a privacy policy, so that a prePath finds what was removed', () => {
    const body = withContacts(mixed(), { privacy: { fields: { handle: 'remove' } } })
    expect(rolesOf(body)).toEqual(ORDER)
    expect(select(withContacts(mixed()), body.redacted[0].prePath)).toEqual(['T1'])
  })
})
