import { describe, expect, test } from 'vitest'
import { IANA_ID } from '../../parsers/record.js'
import { toSettings } from '../../src/config/settings.js'
import { Leads } from '../../src/lookup/leads.js'
import { parsersOf } from '../../src/lookup/parsers.js'
import { redirectTarget } from '../../src/native/redirect.js'
import { secondsToWait } from '../../src/native/response.js'
import { httpDestination } from '../../src/platform/http.js'
import { isWhoisClosed } from '../../src/routing/closed-whois.js'
import { Router } from '../../src/routing/router.js'
import { toResolved } from '../../src/upstream/result.js'
import { contact, domain, foundWith } from '../support/present.js'

describe('a redirect', () => {
  const start = new URL('https://rdap.lantern.example:8443/domain/a.dev')
  const settings = toSettings({
    rdapServers: { corp: 'http://10.0.0.5:8080/rdap' },
    rdapConnectTo: { 'rdap.internal': 'http://10.0.0.6' },
  })
  const target = (location: string, from = start) => redirectTarget(location, from, start, settings)

  test.each([
    'http://127.0.0.1/',
    'http://2130706433/',
    'http://[::1]/',
    'http://[::ffff:8.8.8.8]/',
    'http://169.254.0.1/',
    'http://10.0.0.5/',
    'http://localhost./',
    'http://intranet/',
    'http://printer.local/',
    'https://rdap.wick.example:8443/',
    'http://rdap.lantern.example:8443/',
    'https://user:secret@rdap.wick.example/',
    'ftp://rdap.wick.example/',
    'file:///etc/hosts',
    'http://',
    '',
    `/${'a'.repeat(2048)}`,
  ])('is not followed to %.40s', (location) => expect(target(location)).toBeUndefined())

  test.each([
    'https://rdap.wick.example/a',
    'http://rdap.wick.example./a',
    'https://8.8.8.8/',
    'https://[2001:4860::1]/',
  ])('to %s is followed if the address connected to is public', (location) =>
    expect(target(location)).toEqual({ url: new URL(location), publicOnly: true }),
  )

  test('stays guarded within a host that a redirect named', () => {
    expect(target('/b', new URL('https://rdap.wick.example/a'))?.publicOnly).toBe(true)
  })

  test.each(['/other', 'http://10.0.0.5:8080/a', 'https://rdap.internal/a', 'http://10.0.0.6/a'])(
    'to %s needs no public address, since the operator or the tables chose it',
    (location) => expect(target(location)).toEqual({ url: new URL(location, start) }),
  )
})

test('rdapConnectTo replaces the origin and lifts the guard; connectTo "*" allows nothing else', () => {
  const to = (config) =>
    httpDestination(new URL('https://rdap.wick.example/v1/domains?name=a*'), toSettings(config), true)
  const rdapConnectTo = { '*': 'http://127.0.0.1:1', 'RDAP.wick.example': 'http://127.0.0.1:2/' }
  expect(to({ rdapConnectTo })).toEqual({ url: 'http://127.0.0.1:2/v1/domains?name=a*', server: 'rdap.wick.example' })
  expect(to({})).toMatchObject({ url: 'https://rdap.wick.example/v1/domains?name=a*', publicOnly: true })
  expect(to({ connectTo: { '*': '127.0.0.1:1' } })).toBeUndefined()
})

test.each([
  ['120', 120],
  [' 0 ', 1],
  ['99999999999999999999', 86_400],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 37],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 37],
  ['Sun Nov  6 08:49:37 1994', 37],
  ['Sat, 05 Nov 1994 08:49:37 GMT', 1],
  ['-5', undefined],
  ['1.5', undefined],
  ['soon 1', undefined],
  [undefined, undefined],
])('Retry-After %j is %j seconds', (text, seconds) => {
  expect(secondsToWait(text, Date.parse('1994-11-06T08:49:00Z'))).toBe(seconds)
})

test('the WHOIS of .uk counts as closed from its last day on', () => {
  const days = ['2027-02-08T23:59:59Z', '2027-02-09T00:00:00Z'].map(Date.parse)
  expect(days.map((day) => isWhoisClosed('uk', day))).toEqual([false, true])
  expect(isWhoisClosed('com', days[1])).toBe(false)
})

test("a registrar's service is guarded at the address connected to, also after a redirect within it", async () => {
  const settings = toSettings({})
  const record = domain({
    contacts: [contact(['registrar'], { publicIds: [{ type: IANA_ID, identifier: '2' }] })],
    name: 'lantern.com',
  })
  const native = { url: 'https://rdap.verisign.com/com/v1/domain/lantern.com', document: {} }
  const answer = {
    ...toResolved('rdap.verisign.com', foundWith(record, { referral: 'https://rdap.wick.example/domain/lantern.com' })),
    native,
  }
  const guarded: unknown[] = []
  for (const lead of new Leads(settings, new Router(settings), parsersOf(settings)).ofRegistry(answer, false)) {
    const get = async ({ url, publicOnly }) => {
      guarded.push(publicOnly)
      return url.pathname === '/moved' ? { outcome: 'not-public' } : { outcome: 'elsewhere', location: '/moved' }
    }
    expect(await lead.follow({ get }, { type: 'domain', key: 'lantern.com' })).toMatchObject({ status: 502 })
  }
  expect(guarded).toEqual([true, true, true, true])
})
