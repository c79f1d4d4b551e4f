/** A JSON Schema of what RFC 9083 and RFC 9537 allow, and the rules that a schema cannot state. */
import Ajv from 'ajv'
import { JSONPath } from 'jsonpath-plus'
import { expect } from 'vitest'
import { ROLES, STATUSES } from '../../parsers/record.js'

const text = { type: 'string', minLength: 1 }
const whole = { type: 'integer', minimum: 0 }
const matching = (pattern: string) => ({ type: 'string', pattern })
const list = (items) => ({ type: 'array', minItems: 1, items })
const ref = (name: string) => ({ $ref: `rdap#/definitions/${name}` })
const only = (properties, required: string[] = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})
const all = (properties) => only(properties, Object.keys(properties))

const ldhName = matching('^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$')
const country = matching('^[A-Z]{2}$')
const links = list(all({ value: text, rel: text, href: matching('^https?://[!-~]+$'), type: text }))
const remarks = list(
  only(
    {
      title: text,
      type: matching('^(result set|object) truncated due to '),
      description: list({ type: 'string' }),
      links,
    },
    ['description'],
  ),
)
const property = {
  type: 'array',
  minItems: 4,
  maxItems: 4,
  items: [text, { type: 'object' }, text, { type: ['string', 'array'], minItems: 7, maxItems: 7 }],
}
const top = {
  rdapConformance: { ...list(text), contains: { const: 'rdap_level_0' } },
  notices: remarks,
  whois2rdap_explain: { type: 'object' },
}

const common = {
  handle: text,
  status: { ...list({ enum: STATUSES }), uniqueItems: true },
  events: list(all({ eventAction: text, eventDate: { type: 'string', format: 'instant' } })),
  entities: list(ref('entity')),
  remarks,
  links,
  port43: ldhName,
  redacted: list(
    only({ name: { type: 'object' }, method: text, prePath: text, postPath: text, replacementPath: text }, ['name']),
  ),
}
const members = {
  domain: {
    ldhName,
    unicodeName: text,
    variants: list({ type: 'object' }),
    nameservers: list(ref('nameserver')),
    network: ref('ip%20network'),
    secureDNS: only({
      delegationSigned: { type: 'boolean' },
      dsData: list(all({ keyTag: whole, algorithm: whole, digestType: whole, digest: matching('^[0-9a-fA-F]+$') })),
      keyData: list(all({ flags: whole, protocol: whole, algorithm: whole, publicKey: text })),
    }),
  },
  nameserver: {
    ldhName,
    unicodeName: text,
    ipAddresses: only({ v4: list(matching('^[0-9.]+$')), v6: list(matching('^[0-9a-f:]+$')) }),
  },
  entity: {
    roles: { ...list({ enum: ROLES }), uniqueItems: true },
    vcardArray: {
      type: 'array',
      minItems: 2,
      maxItems: 2,
      items: [{ const: 'vcard' }, { ...list(property), contains: { type: 'array', items: [{ const: 'fn' }] } }],
    },
    publicIds: list(all({ type: text, identifier: text })),
    lang: text,
    networks: list(ref('ip%20network')),
    autnums: list(ref('autnum')),
  },
  'ip network': {
    startAddress: text,
    endAddress: text,
    ipVersion: { enum: ['v4', 'v6'] },
    name: text,
    type: text,
    country,
    parentHandle: text,
    cidr0_cidrs: list({ type: 'object' }),
    arin_originas0_originautnums: list({ type: 'integer' }),
  },
  autnum: { startAutnum: whole, endAutnum: whole, name: text, type: text, country },
}
const classOf = (name: string, extra = {}) =>
  only({ objectClassName: { const: name }, ...common, ...members[name], ...extra }, ['objectClassName'])

const ajv = new Ajv({ strict: false, code: { optimize: false } }).addFormat('instant', (date: string) => {
  const isShaped = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(date)
  return (
    isShaped &&
    !Number.isNaN(Date.parse(date)) &&
    new Date(date.slice(0, 10)).toISOString().startsWith(date.slice(0, 10))
  )
})
const definitions = Object.fromEntries(Object.keys(members).map((name) => [name, classOf(name)]))
ajv.addSchema({ definitions }, 'rdap')
const compile = (schema) => ajv.compile(schema)
const VALIDATORS = {
  ...Object.fromEntries(Object.keys(members).map((name) => [name, compile(classOf(name, top))])),
  error: compile(only({ ...top, errorCode: whole, title: text, description: list(text) }, ['errorCode', 'title'])),
  other: compile(
    only(
      {
        ...top,
        domainSearchResults: list(ref('domain')),
        nameserverSearchResults: list(ref('nameserver')),
        entitySearchResults: list(ref('entity')),
      },
      ['notices'],
    ),
  ),
}

export const select = (json, path: string): unknown[] => JSONPath({ json, path })

/** Every RFC 9537 entry of a response. */
export const redactionsIn = (body) =>
  [body, ...(body.domainSearchResults ?? body.nameserverSearchResults ?? body.entitySearchResults ?? [])].flatMap(
    (object) => object.redacted ?? [],
  )

export function expectValid({ status, body }) {
  const validate = VALIDATORS[status >= 400 ? 'error' : (body.objectClassName ?? 'other')]
  validate(body)
  expect(validate.errors ?? []).toEqual([])
  expect(body.rdapConformance).toContain('rdap_level_0')
  if (status >= 400) expect(body.errorCode).toBe(status)
  for (const { postPath } of redactionsIn(body)) {
    expect(body.rdapConformance).toContain('redacted')
    if (postPath) expect(select(body, postPath), postPath).not.toEqual([])
  }
}
