/** No withheld value reaches a client, from a translated answer or a fetched one. */
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PRIVACY_MODES, PRIVATE_FIELDS } from '../../src/config/config.js'
import { PRIVATE_ROLES } from '../../src/config/schema.js'
import { translate } from '../../src/index.js'
import { allowForComputing } from '../support/patience.js'
import { presentFetched } from '../support/present.js'
import { SAMPLES } from '../support/samples.js'
import { expectValid, redactionsIn, select } from '../support/valid-rdap.js'

allowForComputing()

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

/** `unredacted` is the answer whose positions a `prePath` gives. */
function expectNoLeak({ query, server, config }, view, full, unredacted = full) {
  const entities = entitiesIn(full)
  const held = entities.flatMap((entity) =>
    Object.entries(valuesOf(entity)).flatMap(([field, list]) =>
      list.filter(Boolean).map((value) => ({ value, field, roles: entity.roles })),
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
  const places = entities.flatMap(({ vcardArray = ['vcard', []] }) =>
    vcardArray[1].filter(([name]) => name === 'adr').flatMap((adr) => adr[3].slice(3)),
  )
  const shown = entities.filter(isPublicRole).map(({ vcardArray, handle }) => [vcardArray, handle])
  const byRegistry = new Set(redactionsIn(unredacted).map(({ prePath }) => prePath))
  return fc.assert(
    fc.asyncProperty(policies, async (rules) => {
      const redacted = await view(rules)
      expectValid(redacted)
      const values = held.map(({ value, field, roles }) => ({ value, isSecret: isWithheld(rules, field, roles) }))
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
      for (const { prePath } of redactionsIn(redacted.body)) {
        if (prePath && !byRegistry.has(prePath)) expect(select(unredacted, prePath), prePath).not.toEqual([])
      }
    }),
    { seed: 9537, numRuns: 5, examples },
  )
}

const translated = ({ query, reply, server, config }, privacy, explain = false) =>
  translate(query, reply, { server, explain, config: { ...config, baseUrl: 'https://rdap.example', privacy } })

test.each(SAMPLES)('nothing withheld from $name leaks, and every path resolves', (sample) =>
  expectNoLeak(sample, (rules) => translated(sample, rules, true), translated(sample, 'as-published').body),
)

/** Repeats each object's data in every place where a registry's JSON may have free text. */
function talkative(body) {
  return JSON.parse(JSON.stringify(body), (_, value) => {
    if (!value?.objectClassName) return value
    const said = JSON.stringify([value.handle, value.vcardArray, value.entities?.map(({ vcardArray }) => vcardArray)])
    const href = `https://rdap.lantern.example/entity/${value.handle}`
    return {
      ...value,
      lantern0_copy: said,
      status: [...(value.status ?? []), said],
      remarks: [{ title: said, type: said, description: [said] }],
      notices: [{ title: said, description: [said] }],
      links: [{ rel: 'self', value: href, href, title: said }],
      events: [
        ...(value.events ?? []).map((event) => ({ ...event, eventActor: said })),
        { eventAction: said, eventDate: said },
      ],
      vcardArray: value.vcardArray && ['vcard', [...value.vcardArray[1], ['note', {}, 'text', said]]],
    }
  })
}

test.each(SAMPLES)('nothing withheld leaks from a fetched answer with the data of $name', async (sample) => {
  const { status, body: full } = translated(sample, 'as-published')
  const query = sample.query.replace(/^(domain|nameserver)s\?name=([^*%]+)$/, '$1/$2')
  const document = talkative(full)
  const view = (privacy, options = {}) => presentFetched(document, query, { privacy }, { explain: true, ...options })
  const rebuilt = await view('as-published', { rebuild: true })
  expect(rebuilt.status).toBe(status === 200 ? 200 : 502)
  await expectNoLeak(sample, view, full, rebuilt.body)
})

test('of a fetched answer, only the members that a policy shows can carry text past it', async () => {
  const card = (...properties) => ['vcard', [['version', {}, 'text', '4.0'], ...properties]]
  const link = { value: 'https://a.example/', rel: 'about', href: 'https://a.example/', type: 'text/html', title: 'A' }
  const common = {
    status: ['active'],
    lang: 'en',
    port43: 'whois.lantern.example',
    links: [link],
    remarks: [{ title: 'A', type: 'B', description: ['C'], links: [link] }],
    events: [{ eventAction: 'registration', eventActor: 'A', eventDate: '2020-01-02T03:04:05Z' }],
    publicIds: [{ type: 'Tax number', identifier: '123' }],
  }
  const holder = {
    ...common,
    objectClassName: 'entity',
    handle: 'C1',
    roles: ['registrant'],
    asEventActor: [{ eventAction: 'last changed', eventDate: '2020-01-02T03:04:05Z' }],
    vcardArray: card(
      ['fn', { language: 'en' }, 'text', 'Osric Vandermolen'],
      ['n', {}, 'text', ['Vandermolen', 'Osric', '', '', '']],
      ['kind', {}, 'text', 'individual'],
      ['lang', {}, 'language-tag', 'en'],
      ['org', {}, 'text', 'Wick Ltd'],
      ['title', {}, 'text', 'Keeper'],
      ['adr', { cc: 'GB', label: '1 Row' }, 'text', ['Box 1', 'Flat 2', '1 Row', 'Northby', 'Shire', 'NB1', 'Britain']],
      ['tel', { type: 'voice' }, 'uri', 'tel:+44.2079460456'],
      ['email', {}, 'text', 'osric@hosting.example'],
      ['url', {}, 'uri', 'https://osric.example/'],
      ['contact-uri', {}, 'uri', 'https://form.example/'],
    ),
  }
  const document = {
    ...common,
    rdapConformance: ['rdap_level_0'],
    objectClassName: 'domain',
    handle: 'D1',
    ldhName: 'lantern.dev',
    unicodeName: 'lantern.dev',
    variants: [{ relation: ['registered'], idnTable: 'A', variantNames: [{ ldhName: 'lantem.dev' }] }],
    nameservers: [
      { ...common, objectClassName: 'nameserver', ldhName: 'ns1.hosting.example', ipAddresses: { v4: ['192.0.2.1'] } },
    ],
    secureDNS: {
      delegationSigned: true,
      dsData: [{ keyTag: 1, algorithm: 13, digestType: 2, digest: 'AB'.repeat(32) }],
    },
    entities: [{ ...holder, entities: [{ ...holder, roles: ['keeper'] }] }],
    redacted: [
      { name: { description: 'A' }, reason: { description: 'B' }, prePath: '$.entities[0]', method: 'removal' },
    ],
    notices: common.remarks,
  }
  const paths = (value, path: string[] = []) =>
    typeof value === 'object' ? Object.entries(value).flatMap(([key, inner]) => paths(inner, [...path, key])) : [path]
  const leaks = new Set()
  for (const path of paths(document)) {
    for (const text of ['Mirela Quintavel', 'mirela@lantern.example', 'https://mirela.example/']) {
      const changed = JSON.parse(JSON.stringify(document))
      path.slice(0, -1).reduce((owner, key) => owner[key], changed)[path.at(-1)] = text
      const { body } = await presentFetched(changed, 'domain/lantern.dev', { privacy: 'remove' }, { explain: true })
      if (/mirela/i.test(JSON.stringify(body)))
        leaks.add(path.join('.').replace(/^(entities\.0\.)+vcardArray\.1\.7\.3/, 'adr'))
    }
  }
  // The city and the region.
  expect([...leaks]).toEqual(['adr.3', 'adr.4'])
})
