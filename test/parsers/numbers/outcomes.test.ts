import { describe, expect, test } from 'vitest'
import { NUMBER_SERVERS } from '../../../parsers/numbers/index.js'
import { read, sample } from './support.js'

const ARIN = 'whois.arin.net'
const RIPE = 'whois.ripe.net'
const NO_MATCH = sample(ARIN, 'entity ZZ1-ARIN')
const atArin = (text) => NO_MATCH.replace(/^No match.*/m, () => text)

/** A reply that says of `query` that nothing matches, or at an NIR that it is not held there. */
const ABSENCES = [
  [ARIN, 'entity ZZ1-ARIN'],
  [RIPE, 'entity ZZ1-RIPE'],
  ['whois.apnic.net', 'entity ZZ1-AP'],
  ['whois.afrinic.net', 'entity ZZ1-AFRINIC'],
  ['whois.lacnic.net', 'autnum 64511'],
  ['whois.registro.br', 'ip 192.0.2.1'],
  ['whois.nic.ad.jp', 'ip 203.0.113.1'],
  ['whois.kisa.or.kr', 'ip 192.0.2.1'],
  ['whois.twnic.net', 'ip 192.0.2.1'],
]

describe.each([
  'Accurate Limited',
  'Access Denied Ltd',
  'No match found',
  'No match found for x',
  'rate limit',
  'Query rate limit exceeded',
  'Too Many Queries (TMQ) Inc',
  'Service Has Moved LLC',
  'Truncated Trees',
])('the name "%s"', (name) => {
  const query = `entities?fn ${name}`
  const echo = `#\n# Query terms are ambiguous.  The query is assumed to be:\n#     "e / ${name}"\n#\n\n`

  test("decides nothing in ARIN's echo, however that writes it", () => {
    for (const written of [name, name.toUpperCase(), `${name.slice(0, -1)}*`]) {
      const reading = read(ARIN, query, atArin(`${echo}No match found for e + / ${written}.`))
      expect(reading).toEqual({ outcome: 'results', records: [], terms: [] })
    }
  })

  test("is a result in ARIN's list", () => {
    const reading = read(ARIN, query, atArin(`${echo}${name} (EX-1)`))
    expect([reading.records.map((record) => record.name), reading.truncated]).toEqual([[name], undefined])
  })

  test("decides nothing in RIPE's comments and objects", () => {
    const reply = sample(RIPE, 'entities?fn Example Networks')
      .replaceAll('Example Networks', name)
      .replace("related to '", `related to '${name} `)
    expect(read(RIPE, query, reply).records).toMatchObject([{ name }])
  })

  test("decides nothing in LACNIC's echo", () => {
    const reply = sample('whois.lacnic.net', 'autnum 64511').replace('AS64511', name)
    expect(read('whois.lacnic.net', `entity ${name}`, reply).outcome).toBe('not-found')
  })
})

test('a throttle counts in a search for its own words', () => {
  expect(read(ARIN, 'entities?fn rate limit', atArin('Query rate limit exceeded.')).outcome).toBe('throttled')
})

test('a message that looks like a list is no proof that nothing matches', () => {
  expect(read(ARIN, 'entities?fn Ann Example', atArin('Too many requests (E429)')).outcome).toBe('not-understood')
})

test.each([
  '% You have been banned for excessive querying.',
  '% Your host is blocked because of the\n% volume of its requests.',
  'Access denied: daily quota used up',
  'Error: too many lookups from 203.0.113.99, slow down',
  'Warning: you have exceeded the allowed number of queries',
  '# Client blacklisted. Reason: excessive use.',
])('%j is a throttle at every registry, and shows no address', (text) => {
  for (const host of NUMBER_SERVERS) {
    const { outcome, message } = read(host, 'ip 192.0.2.1', `${text}\n`)
    expect(outcome, host).toBe('throttled')
    expect(message).not.toContain('203.0.113.99')
  }
})

describe.each(ABSENCES)('%s: %s', (host, query) => {
  const beside = (text) => read(host, query, `${text}\n\n${sample(host, query)}`).outcome

  test.each([
    ['% This service has moved to whois.registry.example.', 'retired'],
    ['Notice: port 43 is no longer supported', 'retired'],
    ['% The WHOIS server has been\n% shut down.', 'retired'],
    ['% Query limit reached.', 'throttled'],
    ['% Access denied.', 'refused'],
    ['% The database is unavailable.', 'unavailable'],
  ])('no absence stands beside %j', (text, outcome) => {
    expect(beside(text)).toBe(outcome)
  })

  test.each([
    'Clients that send too many queries are blocked.',
    'Excessive querying may result in a ban.',
    'Queries are rate limited.',
    'This service will be retired next year.',
  ])('the absence stands beside the term %j', (text) => {
    expect(beside(host === 'whois.nic.ad.jp' ? `[ ${text} ]` : `% ${text}`)).toBe(read(host, query).outcome)
  })
})

test('a ban beside a record marks it, and explains a reply that breaks off', () => {
  const reply = sample(ARIN, 'ip 198.51.100.70')
  const ban = '\nYou have sent too many queries.\n'
  expect(read(ARIN, 'ip 198.51.100.70', ban + reply).truncated).toBe('load')
  expect(read(ARIN, 'ip 198.51.100.70', reply.slice(0, reply.indexOf('# end') + 6) + ban).outcome).toBe('throttled')
})

test.each([
  [RIPE, 'ip 192.0.2.70', '192.0.2.64 - 192.0.2.159'],
  [ARIN, 'ip 198.51.100.70', '198.51.100.64 - 198.51.100.127'],
  [ARIN, 'ip 198.51.100.71', '198.51.100.64 - 198.51.100.127'],
  ['whois.kisa.or.kr', 'ip 203.0.113.50', '203.0.113.48 - 203.0.113.55'],
])('%s does not answer %s with the parent of a network that it cannot read', (host, query, range) => {
  expect(read(host, query, sample(host, query).replaceAll(range, `${range} x`)).outcome).toBe('not-understood')
})

describe('a ban', () => {
  const DENIED = '%ERROR:201: access denied for 203.0.113.99\n%\n'
  const FOR_GOOD = `${DENIED}% Sorry, access from your host has been permanently\n% denied because of repeated excessive querying.\n`

  test("is RIPE's permanent denial, whatever reason it gives", () => {
    expect(read(RIPE, 'ip 192.0.2.1', FOR_GOOD)).toEqual({
      outcome: 'refused',
      isBan: true,
      message: expect.stringContaining('your host has been permanently'),
    })
  })

  test("is not RIPE's denial for the day, which is a throttle", () => {
    expect(read(RIPE, 'entity EB1-RIPE').outcome).toBe('throttled')
  })

  test.each([
    ['% Your IP address has been blocked.', true],
    ['% You are banned.', true],
    ['% Access denied.\n% Your host is blacklisted.', true],
    ['% Access permanently denied for 203.0.113.99', true],
    ['% Permission denied.', undefined],
    ['% Access denied for 192.0.2.1', undefined],
    ['% You are denied access to this object.', undefined],
    ['% Access denied: you are not allowed to search by name.', undefined],
  ])('is told from the refusal of one query in %j', (text, isBan) => {
    for (const host of NUMBER_SERVERS) {
      const reading = read(host, 'ip 192.0.2.1', `${text}\n`)
      expect([reading.outcome, reading.isBan], host).toEqual(['refused', isBan])
    }
  })

  test("is not RIPE's refusal to be a proxy", () => {
    const reading = read(RIPE, 'ip 192.0.2.1', '%ERROR:203: you are not allowed to act as a proxy\n')
    expect([reading.outcome, reading.isBan]).toEqual(['refused', undefined])
  })
})

describe.each([
  'entity ERROR:201:x',
  'entity throttled',
  'entity rate-limit',
  'entity too_many_queries',
  'entities?fn excessive',
  'entities?fn Query rate límit exceeded',
  'entities?fn Your host has been permanently denied',
])('the key of %s', (query) => {
  const key = query.slice(query.indexOf(' ') + 1)
  const spellings = [key, key.toUpperCase(), key.replace('í', 'i'), key.replace(/[-_]/g, ' ')]

  test.each(['% KEY gave nothing', '% Looked up <KEY> in vain', '%ERROR:101: no entries found for KEY'])(
    'starts no back-off when echoed as %j',
    (form) => {
      for (const host of NUMBER_SERVERS) {
        for (const spelling of spellings) {
          const { outcome, isBan } = read(host, query, Buffer.from(`${form.replace('KEY', spelling)}\n`))
          expect([outcome === 'throttled', isBan], `${host} ${spelling}`).toEqual([false, undefined])
        }
      }
    },
  )
})

test('a throttle that is all in the words of the key is still no absence', () => {
  const reply = `% Query rate limit exceeded\n\n${sample(RIPE, 'entity ZZ1-RIPE')}`
  expect(read(RIPE, 'entities?fn Query rate limit exceeded', reply).outcome).toBe('refused')
})
