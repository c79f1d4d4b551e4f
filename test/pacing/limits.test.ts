import { describe, expect, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { toSettings } from '../../src/config/settings.js'
import { limitsByHost } from '../../src/pacing/limits.js'

const limitsOf = (host: string, pacing?: Config['pacing']) => limitsByHost(toSettings({ pacing }))(host)
const quotasOf = (host: string, pacing?: Config['pacing']) =>
  limitsOf(host, pacing).quotas.map(({ limit, of, seconds }) => `${limit} ${of} in ${seconds}`)

test('.dk gets one connection, unless the configuration says otherwise', () => {
  expect(limitsOf('whois.punktum.dk')).toMatchObject({ connections: 1, perSecond: 0.9 })
  const pacing = { '*': { queue: 7, connections: 3 }, 'whois.punktum.dk': { connections: 2, burst: undefined } }
  expect(limitsOf('whois.punktum.dk', pacing)).toMatchObject({ connections: 2, perSecond: 0.9, burst: 1, queue: 7 })
})

test.each([
  ['identity-digital', 'whois.nic.io whois.nic.ai whois.nic.mn whois.nic.bm whois.identitydigital.services whois.aero'],
  ['centralnic', 'whois.centralnic.com whois.nic.pw whois.nic.fm whois.nic.la whois.registry.co whois.nic.xyz'],
])('the hosts of %s have one group and one quota', (group, hosts) => {
  const all = hosts.split(' ').map((host) => limitsOf(host))
  for (const limits of all) expect(limits).toEqual({ ...all[0], group })
})

describe.each(['*', 'its host'])('a perSecond for %s', (key) => {
  const given = (host: string, perSecond: number) => ({ [key === '*' ? key : host]: { perSecond } })

  test.each(['whois.nic.uk', 'whois.fi', 'whois.lacnic.net'])('changes only the rate of %s', (host) => {
    for (const perSecond of [2, 50])
      expect(limitsOf(host, given(host, perSecond))).toEqual({ ...limitsOf(host), perSecond })
  })

  test.each(['whois.nic.io', 'whois.centralnic.com'])(
    "that is lower holds at %s within its operator's limits",
    (host) => {
      const { quotas, ...limits } = limitsOf(host, given(host, 2))
      expect({ ...limits, quotas: quotas.slice(0, -1) }).toEqual(limitsOf(host))
      expect(quotas.at(-1)).toMatchObject({ limit: limits.burst, seconds: limits.burst / 2, isRate: true })
    },
  )
})

test.each([
  ['whois', 'whois.tucows.com', { perSecond: 0.9, burst: 1 }],
  [
    'rdap',
    'rdap.norid.no',
    {
      quotas: [
        { limit: 10, seconds: 60 },
        { limit: 300, seconds: 86_400 },
      ],
    },
  ],
])('the %s host %s has its published limit', (protocol, host, limits) => {
  expect(limitsByHost(toSettings({}), protocol)(host)).toMatchObject(limits)
})

test('any other key leaves the quota and the operator as they are', () => {
  const pacing = { '*': { burst: 50, connections: 1, queue: 5 } }
  expect(quotasOf('whois.nic.uk', pacing)).toEqual(['1000 queries in 86400'])
  expect(limitsOf('whois.nic.io', pacing).group).toBe('identity-digital')
})

test('a configured quota replaces the built-in ones, also beside a perSecond, and false removes them', () => {
  const quota = { queries: 7, seconds: 60 }
  expect(quotasOf('whois.lacnic.net')).toEqual(['100 queries in 300', '1000 queries in 3600'])
  expect(quotasOf('whois.lacnic.net', { '*': { quota } })).toEqual(['7 queries in 60'])
  expect(quotasOf('whois.nic.uk', { '*': { quota }, 'whois.nic.uk': { perSecond: 1 } })).toEqual(['7 queries in 60'])
  expect(quotasOf('whois.nic.uk', { '*': { quota }, 'whois.nic.uk': { quota: false } })).toEqual([])
})

test('persons are counted whatever the rate, until the configuration says otherwise', () => {
  expect(quotasOf('whois.ripe.net', { '*': { perSecond: 50 } })).toEqual(['990 persons in 86400'])
  expect(quotasOf('whois.ripe.net', { 'whois.ripe.net': { persons: false } })).toEqual([])
})

test.each([
  [{ queries: 5 }, 'pacing.*.quota.seconds: expected a value'],
  [{ queries: 0, seconds: 60 }, 'pacing.*.quota.queries: expected a whole number of at least 1'],
  [1000, 'pacing.*.quota: expected false or an object'],
])('the quota %j is refused', (quota, message) => {
  expect(() => toSettings({ pacing: { '*': { quota } } })).toThrow(message)
})
