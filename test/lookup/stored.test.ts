/** Cache entries that were stored before a registrar was asked over RDAP, and those that are stored now. */
import { expect, test } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { createApp } from '../../src/http/app.js'
import { nodePlatform } from '../../src/runtime/node/platform.js'
import {
  atRegistrar,
  atRegistry,
  fromRegistrar,
  fromRegistry,
  PORT_43,
  type Portfolio,
  startPortfolio,
} from '../support/portfolio.js'

const COM = { host: 'whois.verisign-grs.com', port: 43, line: 'domain lantern.com' }
const REFERRAL = { host: PORT_43, port: 43, line: 'lantern.com' }
const DEV = {
  protocol: 'rdap',
  host: 'pubapi.registry.google',
  port: 443,
  line: 'https://pubapi.registry.google/rdap/domain/lantern.dev',
  status: 200,
}

function released(...exchanges: [asked: object, reply?: string][]) {
  const list = exchanges.map(([asked, reply]) => ({ ...asked, length: reply && Buffer.byteLength(reply) }))
  const header = JSON.stringify({ fetchedAt: Date.now() - 5000, exchanges: list })
  return Buffer.from(`${header}\n${exchanges.map(([, reply = '']) => reply).join('')}`)
}

/** Each request goes to a new instance. They share one stored entry. */
async function share(entry: Uint8Array | undefined, servers: Portfolio) {
  const portfolio = await startPortfolio(servers)
  const settings = toSettings({ ...portfolio.config, nativeRdapVia: 'fetch' })
  const store = { entry, get: async () => store.entry, put: async (_, bytes) => Object.assign(store, { entry: bytes }) }
  async function get(path: string) {
    const platform = nodePlatform(settings)
    const response = await createApp(settings, { ...platform, stores: [store] }).request(path)
    await platform.close()
    return response.json()
  }
  const atRegistries = () => portfolio.registry.queries.length + portfolio.rdap.paths.length
  return { get, store, asked: () => [atRegistries(), ...portfolio.asked()] }
}

test.each([
  [
    'a referral that answered',
    [
      [COM, atRegistry()('lantern.com')],
      [REFERRAL, atRegistrar()('lantern.com')],
    ],
    'Mirela Quintavel',
  ],
  ['a referral that failed', [[COM, atRegistry()('lantern.com')], [{ ...REFERRAL, fault: 'unreachable' }]], undefined],
])('a released entry with %s opens with no query', async (_, exchanges, holder) => {
  const { get, asked } = await share(released(...exchanges), {})
  const { state, contacts, source } = await get('/summary/lantern.com')
  expect([state, contacts.registrant?.name, source.isStale, asked()]).toEqual([
    'registered',
    holder,
    false,
    [0, 0, 0, 0],
  ])
})

test.each([
  ['lantern.com', [COM, atRegistry({ referral: '' })('lantern.com')], [0, 0, 0, 1]],
  ['lantern.dev', [DEV, JSON.stringify(fromRegistry()('lantern.dev'))], [0, 0, 1, 0]],
])("a released entry of %s gains the registrar's part once, and keeps its age", async (name, exchange, times) => {
  const entry = released(exchange)
  const { get, asked } = await share(entry, { linked: fromRegistrar(), listed: fromRegistrar() })
  const fetchedAt = new Date(Number(/\d+/.exec(`${entry}`)?.[0])).toISOString()
  for (let round = 0; round < 2; round++)
    expect(await get(`/summary/${name}`)).toMatchObject({
      contacts: { registrant: { name: 'Marta Quillfeather' } },
      source: { fetchedAt },
    })
  expect(asked()).toEqual(times)
})

test('a released fetched entry is passed on with no query', async () => {
  const { get, asked } = await share(released([DEV, JSON.stringify(fromRegistry()('lantern.dev'))]), {})
  expect([(await get('/domain/lantern.dev')).ldhName, asked()]).toEqual(['lantern.dev', [0, 0, 0, 0]])
})

test("a registrar's 404 is stored under a name of its own, and is never read as the registry's", async () => {
  const { get, store, asked } = await share(undefined, {
    registry: atRegistry(),
    listed: (_, response) => void response.writeHead(404).end(),
  })
  const first = await get('/summary/lantern.com')
  expect([first.state, await get('/summary/lantern.com'), asked()]).toEqual(['registered', first, [1, 1, 0, 1]])
  expect(
    Buffer.from(store.entry)
      .toString()
      .match(/"protocol":"[^"]+"/g),
  ).toEqual(['"protocol":"registrar-rdap"'])
})
