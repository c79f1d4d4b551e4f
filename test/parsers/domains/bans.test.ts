/** Whether a server turns away the client or one query, and that no client can make it seem the first. */
import { describe, expect, test } from 'vitest'
import { compileRegistry } from '../../../parsers/domains/index.js'
import { toLdhName } from '../../../parsers/values/names.js'
import { general, read, reply } from '../read.js'

const TERMS = Array.from({ length: 6 }, () => '% This invented directory is kept for the convenience of its members.')
const pauses = ({ outcome, isBan }) => outcome === 'throttled' || isBan === true

test.each([
  'Requests of this client are not permitted. Please use https://www.nic.example/ for queries.',
  'You are not allowed to connect.',
  'You have been banned.',
  'You are not authorised to use this service',
  'Your IP has been blocked',
  'Your IP address 192.0.2.7 is blacklisted. Write to help@nic.example.',
  'Your IP address (2001:db8::7) is not on our whitelist',
  'Your network is barred from using this server',
  'ERROR: client not authorized',
  'Access denied for 192.0.2.7',
  '%ERROR:201: access denied for your address',
  'Access denied: your host is not permitted to query this database',
  'Connections from your network are refused',
  'Sorry, queries from this IP address are not allowed',
  'IP 192.0.2.7 blocked by the administrator',
  'Unauthorized client',
])('%j is a ban', (line) => {
  expect(general([line])).toMatchObject({ outcome: 'refused', isBan: true })
})

test.each([
  'Access denied',
  'Permission denied.',
  'Connection refused',
  'Access denied for this domain',
  'Access denied for shop.example',
  'Access denied: wildcard searches are not allowed for your IP',
  'Access denied for your IP: that option is for registrars',
  'Your IP is blocked from inverse queries',
  'Your IP address is not authorised to view contacts',
  'Your client is not allowed to use the -B flag',
  'You have been banned from searching',
  'You are not allowed to query this name',
  'You are not authorised.',
  'This host is blocked',
  'shop.example: your access is denied',
  'This TLD has no whois server.',
  'If you go on, your IP address is blocked',
  'Your IP address may be blocked',
  'Maximum name length exceeded',
  'Result limit exceeded',
])('%j pauses nothing, and is no absence', (line) => {
  const reading = general([line])
  expect(['refused', 'not-understood']).toContain(reading.outcome)
  expect(reading.isBan).toBeUndefined()
})

test('a ban of the address counts among legal text, but what "you" may not do does not', () => {
  expect(general([...TERMS, '', 'Your address is not authorised.', '', 'No match']).isBan).toBe(true)
  const rule = 'You are not authorised to use this service.'
  expect(general([...TERMS, '', rule, '', 'No match']).outcome).toBe('not-found')
  expect(general([...TERMS, '', rule, '', 'Access denied'])).toEqual({ outcome: 'refused', message: 'Access denied' })
})

test('a ban says how long it lasts', () => {
  expect(general(['You have been banned for 2 hours'])).toMatchObject({ isBan: true, retryAfter: 7200 })
})

test('the conditions of .es are a ban only with nothing after them', () => {
  const conditions = ['Conditions of use for the whois service via port 43 for .es domains', '', 'Invented terms.']
  const es = (...lines) => read('whois.nic.es', 'tienda.es', [...conditions, ...lines])
  expect(es()).toMatchObject({ outcome: 'refused', isBan: true })
  expect(es('-----', 'The IP address used to perform the query is not authorised.').isBan).toBe(true)
  for (const reading of [es('-----', '', 'Consulta extraña.'), es('', 'Consulta extraña: tienda.es')])
    expect([reading.outcome, reading.isBan]).toEqual(['refused', undefined])
})

test('a definition names either kind, and its word stands', () => {
  const phrases = {
    banned: ['zugang gesperrt'],
    refused: ['abfrage abgelehnt', 'your ip is not authorised'],
    bannedIfAlone: ['nur für mitglieder'],
    refusedIfAlone: ['willkommen im verzeichnis'],
  }
  const parser = compileRegistry({ servers: [], queries: { domain: '{}' }, phrases })
  for (const [kind, lines] of Object.entries(phrases)) {
    for (const line of lines) {
      const { outcome, isBan } = parser.read(reply(line), { type: 'domain', key: 'shop.example' })
      expect([line, outcome, isBan]).toEqual([line, 'refused', kind.startsWith('banned') || undefined])
    }
  }
})

describe('a crafted key', () => {
  const parser = compileRegistry({ servers: [], queries: {} })
  const WORDS = [
    'limit exceeded',
    'too many requests',
    'your ip blocked',
    'you are not allowed to connect',
    'throttled',
  ]
  const REPLIES = [
    (echo) => [echo],
    (echo) => [`% ${echo}`, '', 'No entries found.'],
    (echo) => [`No match for "${echo}".`],
    (echo) => [`${echo} not found`],
    (echo) => [`Error: cannot process ${echo}`],
    (echo) => [`Access denied: ${echo}`],
    (echo) => [`Domain: ${echo}`, 'Status: free'],
  ]
  const MANGLINGS = [
    (text) => text,
    (text) => text.toUpperCase(),
    (text) => text.replace(/\.example$/, ''),
    (text) => text.slice(0, -3),
    (text) => text.replace(/[^ -~]/g, '?'),
    (text) => text.replace(/[^ -~]/g, ' '),
    (text) => Buffer.from(text).toString('latin1'),
  ]

  test.each(WORDS)('cannot pause a registry by the echo of %j', (words) => {
    const joined = (by) => `${words} zzzz`.replaceAll(' ', by)
    const names = ['-', '.', '☃', 'ç', 'à'].map((by) => `${joined(by)}.example`)
    const asked = [
      ...names.map((name) => [name, { type: 'domain', key: toLdhName(name) }]),
      ...['_', ':', '.-'].map((by) => [joined(by), { type: 'entity', key: joined(by) }]),
      [joined(' '), { type: 'search', search: 'entities?fn', key: joined(' ') }],
      [joined('-'), { type: 'search', search: 'domains?name', key: `${joined('-')}*.example` }],
    ]
    const provoked = asked.flatMap(([text, query]) =>
      MANGLINGS.flatMap((mangle) => REPLIES.map((linesOf) => linesOf(mangle(text)))).filter((lines) =>
        pauses(parser.read(reply(...lines), query)),
      ),
    )
    expect(provoked).toEqual([])
  })

  test.each(['client', 'ip', 'you', 'flood', 'abuse', 'ratelimit'])('cannot do so with the one word %s', (word) => {
    const replies = [`% ${word}`, `${word} is blocked`, `Access denied for ${word}`, `Error: ${word} not allowed`]
    const queries = [
      { type: 'entity', key: word },
      { type: 'domain', key: `${word}.example` },
    ] as const
    expect(replies.filter((line) => queries.some((query) => pauses(parser.read(reply(line), query))))).toEqual([])
  })

  test('still gets its absence', () => {
    const name = 'limit☃exceeded☃now.tr'
    expect(read('whois.trabis.gov.tr', toLdhName(name), [`No match found for ${name}`]).outcome).toBe('not-found')
    expect(read('whois.unknown.example', 'limit-exceeded.example', ['limit-exceeded not found']).outcome).toBe(
      'not-found',
    )
    const handle = { type: 'entity', key: 'too_many_requests' } as const
    expect(parser.read(reply('No match for too_many_requests'), handle).outcome).toBe('not-found')
  })

  test('cannot hide a real throttle or ban, or turn one into an absence', () => {
    for (const key of ['limit.example', 'limit-exceeded.example', 'your-ip-blocked.example']) {
      expect(read('whois.unknown.example', key, ['Query limit exceeded', 'No match']).outcome).toBe('throttled')
      expect(read('whois.unknown.example', key, ['Your IP blocked', 'No match']).isBan).toBe(true)
    }
    const lines = ['You are rate-limited.', 'No match']
    expect(read('whois.unknown.example', 'rate-limited.example', lines).outcome).toBe('not-understood')
  })

  test('cannot pass for the gateway’s address, or set the wait', () => {
    const byAddress = { type: 'search', search: 'nameservers?ip', key: '192.0.2.7' } as const
    expect(pauses(parser.read(reply('Access denied for 192.0.2.7'), byAddress))).toBe(false)
    const byName = { type: 'search', search: 'entities?fn', key: 'wait 9999 hours' } as const
    expect(parser.read(reply('% wait 9999 hours', 'Too many requests'), byName)).toEqual({
      outcome: 'throttled',
      message: 'Too many requests',
    })
  })

  test('cannot mark a record as reduced by a throttle', () => {
    const name = 'ip☃address☃blocked☃now.be'
    const lines = [`% Query for ${name}`, '', `Domain: ${toLdhName(name)}`, 'Registered: Mon Dec 22 2003']
    const reading = read('whois.dns.be', toLdhName(name), [...lines, '', 'Please visit www.be.example for more info.'])
    expect([reading.outcome, reading.truncated]).toEqual(['found', undefined])
  })
})
