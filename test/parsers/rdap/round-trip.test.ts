import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readRdap } from '../../../parsers/rdap/index.js'
import { toRdapResponse } from '../../../src/rdap/response.js'
import { SAMPLES } from '../../support/samples.js'
import { queryOf } from './read.js'

const MEMBERS = [
  'objectClassName',
  'handle',
  'ldhName',
  'events',
  'status',
  'secureDNS',
  'ipAddresses',
  'variants',
  'startAddress',
  'endAddress',
  'startAutnum',
  'endAutnum',
  'name',
  'type',
  'country',
  'parentHandle',
  'roles',
  'publicIds',
]

const factsOf = (object) => ({
  ...Object.fromEntries(MEMBERS.map((name) => [name, object[name]])),
  nameservers: object.nameservers?.map(factsOf),
  entities: object.entities?.map(({ roles, vcardArray }) => [
    roles,
    vcardArray?.[1].filter(([name]) => name !== 'adr'),
  ]),
})
const resultsOf = (body) => body.domainSearchResults ?? body.entitySearchResults ?? [body]

const ANSWERS = SAMPLES.map(({ name, query, expected }) => ({ name, query, body: readFileSync(expected) })).filter(
  ({ body }) => !JSON.parse(`${body}`).errorCode,
)

test.each(ANSWERS)("the gateway's own answer for $name reads back the same", ({ query: path, body }) => {
  const given = JSON.parse(`${body}`)
  const isSearch = path.includes('?')
  const key = decodeURIComponent(path)
  const query = queryOf(isSearch || path.includes('/') ? key : `domain/${key}`)
  const reading = readRdap(body, query)
  expect(reading.outcome).toBe(isSearch ? 'results' : 'found')
  const records = reading.outcome === 'found' ? [reading.record] : reading.outcome === 'results' ? reading.records : []
  const presentation = { selfUrl: () => undefined, prefixUrl: () => undefined, notices: [] }
  const again = records.map((record) =>
    JSON.parse(
      JSON.stringify(
        toRdapResponse({ records: [record], terms: [], gaps: [], misencoded: [] }, { query }, presentation),
      ),
    ),
  )
  expect(again.map(factsOf)).toEqual(resultsOf(given).map(factsOf))
})
