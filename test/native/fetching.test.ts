/** What the behaviour suite cannot show on every runtime. */
import { expect, onTestFinished, test, vi } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { createApp } from '../../src/http/app.js'
import { limitsByHost } from '../../src/pacing/limits.js'
import { nodePlatform } from '../../src/runtime/node/platform.js'
import { PLAIN, startGateway } from '../support/gateway.js'
import { isFetched, rdapDomain, record, sending, startRdap, startTrio } from '../support/rdap-server.js'
import { found } from '../support/replies.js'
import { startWhois } from '../support/whois.js'

test('.uk is fetched once its WHOIS has ended', async () => {
  const { get } = await startTrio(record, {}, startGateway, found)
  onTestFinished(() => void vi.useRealTimers())
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse('2027-02-08') })
  expect((await get('/domain/lantern.co.uk')).body.port43).toBe('whois.nic.uk')
  vi.setSystemTime('2027-02-10')
  expect(isFetched(await get('/domain/lantern.co.uk'))).toBe(true)
})

test('requests are counted by host and outcome, and a reply that is not understood is logged', async () => {
  const { get, rdap, logs } = await startTrio(record)
  await get('/domain/lantern.dev')
  const hops = [sending(302, '', { Location: 'https://rdap.wick.example/' }), sending(200, '<html>')]
  rdap.handler = (path, response) => hops.shift()?.(path, response)
  await get('/domain/lantern.dev')
  const { text } = await get('/metrics')
  for (const line of [
    'upstream_queries_total{server="pubapi.registry.google",outcome="found"} 1',
    'upstream_queries_total{server="pubapi.registry.google",outcome="elsewhere"} 1',
    'replies_not_understood_total{server="other"} 1',
    'upstream_duration_seconds_count{server="pubapi.registry.google"} 2',
  ])
    expect(text).toContain(line)
  expect(logs).toEqual([{ level: 'warn', event: 'reply not understood', server: 'rdap.wick.example' }])
})

test('persons that RIPE gives over RDAP count against the quota of its WHOIS', async () => {
  const person = (i: number) => ({
    objectClassName: 'entity',
    handle: `MQ${i}-RIPE`,
    vcardArray: ['vcard', [['kind', {}, 'text', 'individual']]],
  })
  const autnum = {
    objectClassName: 'autnum',
    startAutnum: 3333,
    endAutnum: 3333,
    entities: Array.from({ length: 100 }, (_, i) => person(i)),
  }
  const pacing = { 'whois.ripe.net': { persons: { count: 100, seconds: 3600 } } }
  const { get, rdap, whois } = await startTrio(() => autnum, { nativeRdap: 'prefer', pacing })
  expect((await get('/autnum/3333')).status).toBe(200)
  expect([(await get('/entity/MQ1-RIPE')).status, rdap.paths.length, whois.queries]).toEqual([429, 1, []])
})

test('an operator’s RDAP hosts share a group, which is not that of any WHOIS server', () => {
  const groups = (protocol, ...hosts: string[]) =>
    hosts.map((host) => limitsByHost(toSettings({}), protocol)(host).group)
  expect(new Set(groups('rdap', 'rdap.verisign.com', 'tld-rdap.verisign.com')).size).toBe(1)
  expect(groups('rdap', 'whois.sr')).not.toEqual(groups('whois', 'whois.sr'))
})

test('a fetched entry in a shared tier opens for an instance that fetches, and for no other', async () => {
  const body = JSON.stringify(rdapDomain('lantern.com'))
  const exchange = `"protocol":"rdap","host":"rdap.verisign.com","port":443,"line":"https://rdap.verisign.com/com/v1/domain/lantern.com"`
  // The stored format, spelt out: every later release must read it.
  const stored = Buffer.from(
    `{"fetchedAt":${Date.now()},"exchanges":[{${exchange},"status":200,"length":${body.length}}]}\n${body}`,
  )
  const store = {
    get: async (key) => (key === 'whois2rdap:v1:whois.verisign-grs.com:43/domain/lantern.com' ? stored : undefined),
    put: async () => {},
  }
  const [whois, rdap] = [await startWhois(found), await startRdap(sending(500))]
  const handleWith = async (nativeRdap, nativeRdapVia) => {
    const ways = { connectTo: { '*': whois.address }, rdapConnectTo: { '*': rdap.url } }
    const settings = toSettings({ ...PLAIN, ...ways, cache: true, nativeRdap, nativeRdapVia })
    const app = createApp(settings, { ...nodePlatform(settings), stores: [store] })
    return (await (await app.request('/domain/lantern.com')).json()).handle
  }
  expect([await handleWith('fallback', 'fetch'), whois.queries, rdap.paths]).toEqual(['D77-LANTERN', [], []])
  expect([await handleWith('fallback', 'redirect'), await handleWith('never', 'fetch')]).toEqual([
    'D1001-EX',
    'D1001-EX',
  ])
})
