import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { numberParser, personCounter } from '../../../parsers/numbers/index.js'
import { bytesOf, queryOf, read, sample } from './support.js'

const RIPE = 'whois.ripe.net'
const AFRINIC = 'whois.afrinic.net'

const object = (head, ...lines) => `${[head, ...lines, 'source: TEST'].join('\n')}\n\n`
const PERSON = object('person: Ann Example')
const ROLE = object('role: Example NOC')
const MAILBOX = 'abuse-mailbox: abuse@networks.example'
const count = (host, reply) => personCounter(host).count(bytesOf(reply))

describe('counting persons', () => {
  test.each([
    [RIPE, 3],
    [AFRINIC, 2],
  ])('follows the rule of %s', (host, expected) => {
    const others = object('organisation: ORG-EN1-TEST', MAILBOX) + object('role: Example Abuse', MAILBOX)
    const reply = `% A banner\n\n${PERSON}${object('person: Bo Example', MAILBOX)}${ROLE}${others}`
    expect(count(host, reply)).toBe(expected)
    expect(count(host, reply.replaceAll('\n', '\r\n'))).toBe(expected)
    expect(count(host, '%ERROR:101: no entries found\n')).toBe(0)
  })

  test('is left to the registries that are known to do it', () => {
    expect(personCounter('whois.apnic.net')).toBeUndefined()
  })

  test.each([
    `remarks: ${MAILBOX}`,
    `remarks: a\n ${MAILBOX}`,
    `remarks: a\n+${MAILBOX}`,
    `remarks: a\r${MAILBOX}`,
    `remarks: a\xe2\x80\xa8${MAILBOX}`,
    `remarks: a\n\x0b${MAILBOX}`,
    'remarks: \x1b$B',
    'remarks: \xe2',
    'remarks: %ERROR:101: no entries found',
    'abuse-mailbox:',
  ])("is not lowered by a holder's %j", (text) => {
    expect(count(RIPE, object('role: Example NOC', text) + PERSON)).toBe(2)
  })

  test('takes in a reply that is cut, or too long to be read', () => {
    expect(count(RIPE, `${PERSON}role: Exam`)).toBe(2)
    expect(count(RIPE, PERSON.repeat(40_000))).toBe(40_000)
  })

  test('finds the persons after any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        expect(count(RIPE, Buffer.concat([bytes, bytesOf(`\n${PERSON}`)]))).toBeGreaterThanOrEqual(1)
      }),
    )
  })
})

const atMost = (host, query) => personCounter(host).atMost(numberParser(host).request(queryOf(query)))

test.each([
  [RIPE, 'ip 192.0.2.1', 0],
  [RIPE, 'autnum 64496', 0],
  [RIPE, 'domain 2.0.192.in-addr.arpa', 0],
  [RIPE, 'domains?nsLdhName person.example', 0],
  [RIPE, 'entities?fn person,role', 0],
  [RIPE, 'entity AB1-RIPE', 1],
  [RIPE, 'entities?fn Ann Example', 0],
  [AFRINIC, 'entity AM1-AFRINIC', 1],
  [AFRINIC, 'ip 192.0.2.1', 0],
  [AFRINIC, 'autnum 64496', 0],
  [AFRINIC, 'domain 2.0.192.in-addr.arpa', 0],
  [AFRINIC, 'entities?fn Ann Example', 0],
])('the line to %s for %s can return %i persons', (host, query, persons) => {
  expect(atMost(host, query)).toBe(persons)
})

test('a line that lets a resource bring its contacts can return several', () => {
  expect(personCounter(AFRINIC).atMost('-T inetnum,inet6num 192.0.2.1')).toBeGreaterThan(1)
})

describe.each([RIPE, AFRINIC])('a key at %s', (host) => {
  const absence = (query) => read(host, query, sample(host, host === RIPE ? 'entity ZZ1-RIPE' : 'entity ZZ1-AFRINIC'))
  const UNSEARCHED = { records: [], truncated: 'limit', unsearched: expect.stringContaining('Persons and roles') }

  test.each(['AB1-RIPE', 'crew-ripe', 'Am1-AfriNIC', 'TEAM-AFRINIC', 'AB12-ARIN', 'AB12-DK'])(
    'is sought among persons where it can only be a handle: %s',
    (key) => {
      expect(atMost(host, `entity ${key}`)).toBe(1)
      expect(absence(`entity ${key}`).outcome).toBe('not-found')
    },
  )

  test.each(['NOC', 'JOHN', 'JEAN-LUC', 'JAN-DE', 'TELE2', 'IPV6-TEAM', 'AS64496', 'RIPE', 'A.B-RIPE', 'A_B', 'A:B'])(
    'is not sought among persons where it can be a word, and its absence proves nothing: %s',
    (key) => {
      expect(atMost(host, `entity ${key}`)).toBe(0)
      expect(absence(`entity ${key}`)).toMatchObject(UNSEARCHED)
    },
  )

  test.each(['ORG-EN1-RIPE', 'EXAMPLE-MNT', 'AS1-MNT', 'MNT-EXAMPLE-NET', 'IRT-EXAMPLE-NET'])(
    'costs no person and can be absent where it is of another class: %s',
    (key) => {
      expect(atMost(host, `entity ${key}`)).toBe(0)
      expect(absence(`entity ${key}`).outcome).toBe('not-found')
    },
  )

  test('that is a name cannot pass for a line that asks for persons', () => {
    expect(absence('entities?fn x-T person,role,organisation')).toMatchObject(UNSEARCHED)
  })
})

test("a key that is only a word of organisations' names is not answered with them", () => {
  const reading = read(RIPE, 'entity Networks', sample(RIPE, 'entities?fn Example Networks'))
  expect(reading).toMatchObject({ records: [], truncated: 'limit' })
})
