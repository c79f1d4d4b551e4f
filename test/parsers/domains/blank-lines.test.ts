import { expect, test } from 'vitest'
import { parserTable } from '../../../parsers/index.js'
import { SAMPLES } from '../../support/samples.js'
import { general } from '../read.js'

const factsOf = ({ outcome, record }) => ({
  outcome,
  handle: record?.handle,
  events: record?.events,
  status: record?.status,
  nameservers: record?.nameservers.map(({ name, addresses }) => [name, addresses]),
  contacts: record?.contacts.map(({ roles, name, organization }) => [roles, name, organization]),
})

test.each([
  [
    'a set of name servers',
    'domain: shop.example|registrant: AB1|nsset: SET1|registrar: REG-A|registered: 01.02.2011||contact: AB1|org: Bell Ltd|name: Ada Bell|registrar: REG-A|changed: 03.04.2020||nsset: SET1|nserver: ns1.dns.example|registrar: REG-A|changed: 05.06.2021',
  ],
  [
    'labels with and without a role',
    'Domain Name: shop.example|ROID: D1-EX|Registrar URL: https://names.example|Last Modified: 2020-04-03|Registrar Name: Invented Names|Status: serverRenewProhibited',
  ],
  [
    'lists under headings',
    'Domain:|     shop.example||Domain Status:|     Active|     clientHold||Name servers:|ns1.dns.example|ns.shop.example 192.0.2.1||Registrant:|Redacted',
  ],
  [
    'contact objects',
    'domain: shop.example|status: ok|holder-c: AB1-EX|source: EX||nic-hdl: AB1-EX|contact: Ada Bell|colour: blue|status: linked|source: EX',
  ],
  [
    'a denial with legal text',
    'Domain not found.||The registry gives out this data for lawful use only, and all of its other rights are|reserved.',
  ],
])('a blank line anywhere in %s changes nothing', (_, text) => {
  const lines = text.split('|')
  const whole = factsOf(general(lines))
  expect(['found', 'not-found']).toContain(whole.outcome)
  for (const at of lines.keys())
    expect(factsOf(general(lines.toSpliced(at, 0, ''))), `before ${lines[at]}`).toEqual(whole)
})

const parserFor = parserTable(new Map())
const DOMAINS = SAMPLES.filter(({ query, config }) => /^domain\/.*(?<!\.arpa)$/.test(query) && !config.registries)

test('every domain sample reads the same with double spacing', () => {
  for (const { name, server, query: path, reply } of DOMAINS) {
    const query = { type: 'domain', key: path.slice('domain/'.length) } as const
    const read = (bytes: Uint8Array) => factsOf(parserFor(server, query).read(bytes, query))
    const spaced = reply.toString('latin1').replace(/\r?\n/g, '$&$&')
    expect(read(Buffer.from(spaced, 'latin1')), name).toEqual(read(reply))
  }
})
