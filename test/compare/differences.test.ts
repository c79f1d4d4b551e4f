import { expect, test } from 'vitest'
import { type Domain, newHost, newNetwork } from '../../parsers/record.js'
import { differences } from '../../src/compare/differences.js'
import { contact, domain } from '../support/present.js'

const on = (date: string, action = 'expiration') => ({ events: [{ action, date }] })
const hosts = (...names: string[]) => ({ nameservers: names.map(newHost) })
const glued = (...addresses: string[]) => ({ nameservers: [{ ...newHost('ns.a.example'), addresses }] })
const signed = (digest?: string) => ({
  delegationSigned: true,
  ds: digest ? [{ keyTag: 1, algorithm: 13, digestType: 2, digest }] : [],
})
const held = (name: string) => ({ contacts: [contact(['registrant'], { name })] })

test.each([
  [on('2030-04-05T06:07:08Z'), on('2030-04-05T08:07:08.765+02:00'), []],
  [on('2030-04-05T06:07:00Z'), on('2030-04-05T06:07:48Z'), []],
  [on('2030-04-05T00:00:00Z'), on('2030-04-04T22:00:00Z'), []],
  [on('2030-04-05T23:59:59Z'), on('2030-04-05T00:00:00Z'), []],
  [on('2030-04-05T06:07:08Z'), on('2030-04-05T07:07:08Z'), ['! events[expiration]']],
  [on('2030-04-05T00:00:00Z'), on('2030-04-06T00:00:00Z'), ['! events[expiration]']],
  [on('2030-04-05T00:00:00Z'), on('2030-05-04T06:07:08Z'), ['! events[expiration]']],
  [{}, on('2030-04-05T06:07:08Z'), ['! events[expiration]']],
  [{}, on('2030-04-05T06:07:08Z', 'transfer'), ['- events[transfer]']],
  [{}, on('2030-04-05T06:07:08Z', 'last update of RDAP database'), []],
  [{ status: ['locked', 'active'] }, { status: ['active', 'locked'] }, []],
  [{ status: ['active'] }, { status: ['active', 'server hold'] }, ['! status']],
  [hosts('a.example', 'b.example'), hosts('b.example', 'a.example'), []],
  [hosts('a.example'), hosts('a.example', 'b.example'), ['! nameservers']],
  [glued(), glued('192.0.2.1'), ['- nameservers[ns.a.example].ipAddresses']],
  [glued('192.0.2.2'), glued('192.0.2.1'), ['! nameservers[ns.a.example].ipAddresses']],
  [{}, { delegationSigned: false }, ['- secureDNS.delegationSigned']],
  [{}, signed(), ['! secureDNS.delegationSigned']],
  [signed(), { delegationSigned: false }, ['! secureDNS.delegationSigned']],
  [signed(), signed('AB'), ['- secureDNS.dsData']],
  [signed('ab'), { ds: signed('AB').ds }, []],
  [signed('AB'), signed('CD'), ['! secureDNS.dsData']],
  [held('WICK, Ltd.'), held('Wick Ltd'), []],
  [
    { handle: 'A', ...held('Wick') },
    { ...held('Tallow'), status: ['active'] },
    ['! status', '- handle', '- entities[registrant].fn'],
  ],
] as [Partial<Domain>, Partial<Domain>, string[]][])('%j against %j: %j', (whois, rdap, expected) => {
  const found = differences(domain(whois), domain(rdap))
  expect(found.map(({ member, isFault }) => `${isFault ? '!' : '-'} ${member}`)).toEqual(expected)
})

test('another range is a fault', () => {
  expect(differences(newNetwork(4, 0n, 255n), newNetwork(4, 0n, 511n))).toEqual([
    { member: 'range', whois: ['0.0.0.0 - 0.0.0.255'], rdap: ['0.0.0.0 - 0.0.1.255'], isFault: true },
  ])
})
