/** What every parser makes of a server's own words, whatever kind of registry it is. */
import { describe, expect, test } from 'vitest'
import { parserTable } from '../../parsers/index.js'
import { reply } from './read.js'

const parserFor = parserTable(new Map())
const DOMAIN = { type: 'domain', key: 'shop.de' } as const
const ADDRESS = { type: 'ip', key: '192.0.2.1', version: 4, first: 0xc0000201n, last: 0xc0000201n } as const
const AUTNUM = { type: 'autnum', key: '64496', number: 64_496 } as const
const read = (text: string, host = 'whois.nic.unknown.example', query: object = DOMAIN) =>
  parserFor(host, query).read(reply(...text.split('\n')), query)

const ASKINGS = [
  ['whois.nic.unknown.example', DOMAIN],
  ['whois.denic.de', DOMAIN],
  ['whois.arin.net', ADDRESS],
  ['whois.ripe.net', AUTNUM],
  ['whois.lacnic.net', ADDRESS],
  ['whois.nic.ad.jp', AUTNUM],
] as const

test.each([
  ['Query limit exceeded. Try again in 24 hours.', 'throttled', undefined, 86_400],
  ['Rate limit exceeded. Try again after: 1h30m0s', 'throttled', undefined, 5400],
  ['Too many requests, retry in 90s', 'throttled', undefined, 90],
  ['Maximum daily connection limit reached.', 'throttled', undefined, undefined],
  ['Daily quota used up', 'throttled', undefined, undefined],
  ['Please slow down', 'throttled', undefined, undefined],
  ['The server is overloaded', 'throttled', undefined, undefined],
  ['Your IP is blocked. Try again in 1 hour and 30 minutes.', 'refused', true, 5400],
  ['You have been banned for 2 days', 'refused', true, 172_800],
  ['You are not allowed to connect.', 'refused', true, undefined],
  ['Your IP address is not authorised', 'refused', true, undefined],
  ['Access denied for 203.0.113.9', 'refused', true, undefined],
  ['Access denied', 'refused', undefined, undefined],
  ['Maximum name length exceeded', 'refused', undefined, undefined],
  ['Rate limit exceeded. Try again after: 2562047h47m16.854775807s.', 'retired', true, 9_223_372_037],
])('%j means the same at domain and number registries', (text, ...expected) => {
  for (const [host, query] of ASKINGS) {
    const { outcome, isBan, retryAfter, message } = read(`% ${text}`, host, query)
    expect([outcome, isBan, retryAfter], host).toEqual(expected)
    expect(message).not.toContain('203.0.113.9')
  }
})

test('a throttle after a thousand comments still counts at a number registry', () => {
  const text = `%ERROR:101: no entries found\n${'% Invented.\n'.repeat(1000)}% Query limit exceeded`
  expect(read(text, 'whois.ripe.net', AUTNUM).outcome).toBe('throttled')
})

test("Tucows's block is a ban", () => {
  const text = 'WHOIS lookup refused for this IP range. Write to the desk to have it lifted.'
  expect(read(text, 'whois.tucows.com')).toMatchObject({ outcome: 'refused', isBan: true })
})

test.each([
  'HTTP/1.1 404 Not Found\nContent-Type: text/plain\n\nNot Found',
  'HTTP/1.0 200 OK\n\nDomain: shop.de\nNserver: ns1.hosting.example\nStatus: connect',
  '<!DOCTYPE html>\n<title>\nNot Found\n</title>',
  '\n<HTML>\nNo match found for shop.de\n</HTML>',
])('%j is a web page at any registry', (text) => {
  for (const [host, query] of ASKINGS) expect(read(text, host, query).outcome, host).toBe('web-page')
})

test.each(['404 Not Found', '{"error":"Not Found"}', '<h1>Oops</h1>\n\nNot Found'])('%j is no absence', (text) => {
  expect(read(text).outcome).toBe('web-page')
})

describe('an absence', () => {
  test.each([
    'Please query whois.other.example',
    'refer: whois.nic.de',
    'ReferralServer: rwhois://other.example:4321',
    'Bitte fragen Sie whois.anders.example',
    'Please ask the server at\nother.example',
    'Try 192.0.2.9',
    'This zone is looked after by other.example, port 43.',
    'Records for this name are kept at registry.other.example',
    'This is not the server for it: that is whois.other.example',
    'Welcome. Please query whois.other.example',
    'For help try whois.ripe.net',
    'Look it up at https://whois.other.example/',
    'See https://rdap.nic.de/domain/shop.de',
    'Use https://lookup.other.example/form instead',
    'Please try another whois server.',
  ])('does not stand beside %j', (text) => {
    expect(read(`No match\n\n${text}`).outcome).toBe('points-elsewhere')
  })

  test.each([
    '% This is the server whois.old-name.example.',
    '% whois.nic.unknown.example takes exact names only',
    "% See 'whois -h whois.old-name.example help'",
    '% Copyright Nic.example. Write to help@desk.nic.example',
    '% Register at https://www.nic.example/register or shop.registrar.example/new',
    '% More at https://whois.de',
    '% Addresses belong to whois.ripe.net and whois.arin.net',
    '% For other domains please use the whois\n% server at rs.other.example.',
    '% Whois server 3.1.2.0',
    '% Queries from 203.0.113.9 today: 3',
    '% Did you mean shop.co.uk?',
  ])('stands beside %j', (text) => {
    expect(read(`No match\n\n${text}`).outcome).toBe('not-found')
  })

  test("stands beside .kr's server for another encoding, at .kr alone", () => {
    const text = 'No match\n\nAnother encoding is at oldwhois.kisa.or.kr'
    expect([read(text, 'whois.kr').outcome, read(text).outcome]).toEqual(['not-found', 'points-elsewhere'])
  })

  test('is judged alike whatever words the name has', () => {
    const of = (key: string, text: string) => read(text, undefined, { type: 'domain', key }).outcome
    expect(of('instead.de', 'No match\n\n% Register instead.de at https://www.nic.example/')).toBe('not-found')
    expect(of('welcome.de', 'No match\n\n% For welcome.de, ask whois.other.example')).toBe('points-elsewhere')
    expect(of('other.example', 'No match\n\n% Ask whois.other.example')).toBe('points-elsewhere')
  })

  test("of a number registry does not stand beside a pointer to another's server", () => {
    const absence = '%ERROR:101: no entries found\n\n% This query was served by the RIPE Database Query Service\n'
    expect(read(absence, 'whois.ripe.net', AUTNUM).outcome).toBe('not-found')
    expect(read(`% Please query whois.arin.net\n${absence}`, 'whois.ripe.net', AUTNUM).outcome).toBe('points-elsewhere')
  })
})

test.each([
  ['<pre>\nAvailable\nDomain: shop.de\n</pre>', 'not-found'],
  ['>> No data found for domain : shop.de', 'not-found'],
  ['No results found for the domain name "shop.de"', 'not-found'],
  ['Reserved:    Registry\nDomain Name: shop.de', 'reserved'],
  ['Parameter value syntax error', 'invalid'],
  ['Cadena_Invalida/Invalid_String', 'invalid'],
  ['shop.de is not a valid domain name', 'invalid'],
  ['網域名稱不合規定!', 'invalid', 'whois.twnic.net.tw'],
  ['Error code: 01114\nError message: Invented words.', 'reserved', 'whois.cira.ca'],
  ['The service is unavailable due to a large number of\nrequests.', 'throttled'],
])('%j is read as %s', (text, outcome, host?) => {
  expect(read(text, host).outcome).toBe(outcome)
})
