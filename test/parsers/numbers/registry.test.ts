import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { splitLines } from '../../../parsers/decode.js'
import { NUMBER_SERVERS, numberParser } from '../../../parsers/numbers/index.js'
import { allowForComputing } from '../../support/patience.js'
import { asText, bytesOf, NUMBER_SAMPLES, queryOf, read, sample } from './support.js'

allowForComputing()

const request = (host, query) => numberParser(host).request(queryOf(query))

test.each([
  ['whois.ripe.net', 'ip 192.0.2.0/24', '--charset UTF-8 --no-personal -L -T inetnum,inet6num 192.0.2.0/24'],
  ['whois.ripe.net', 'autnum 64496', '--charset UTF-8 --no-personal -T aut-num,as-block AS64496'],
  ['whois.ripe.net', 'domain 9.e164.arpa', '--charset UTF-8 --no-personal -T domain 9.e164.arpa'],
  ['whois.ripe.net', 'entity AB1-RIPE', '--charset UTF-8 -r -T person,role,organisation,mntner,irt AB1-RIPE'],
  ['whois.ripe.net', 'entity NOC', '--charset UTF-8 -r -T organisation,mntner,irt NOC'],
  ['whois.ripe.net', 'entities?fn Example*', '--charset UTF-8 -r -T organisation Example'],
  ['whois.ripe.net', 'entities?fn Ann Example', '--charset UTF-8 -r -T organisation Ann Example'],
  ['whois.ripe.net', 'domains?nsLdhName ns.a.example', '--charset UTF-8 -r -T domain -i nserver ns.a.example'],
  ['whois.afrinic.net', 'ip 192.0.2.1', '-r -T inetnum,inet6num 192.0.2.1'],
  ['whois.afrinic.net', 'autnum 64496', '-r -T aut-num,as-block AS64496'],
  ['whois.afrinic.net', 'domain 2.0.192.in-addr.arpa', '-r -T domain 2.0.192.in-addr.arpa'],
  ['whois.apnic.net', 'entity NOC', '-r -T person,role,organisation,mntner,irt NOC'],
  ['whois.apnic.net', 'entities?fn Ann Example', '-r -T person,role,organisation Ann Example'],
  ['whois.apnic.net', 'autnum 64496', '-T aut-num,as-block AS64496'],
  ['whois.afrinic.net', 'domains?nsLdhName ns.a.example', '-r -T domain -i nserver ns.a.example'],
  ['whois.arin.net', 'ip 2001:db8::/32', 'n + 2001:db8::'],
  ['whois.arin.net', 'autnum 64496', 'a + 64496'],
  ['whois.arin.net', 'domain 2.0.192.in-addr.arpa', 'd + 2.0.192.in-addr.arpa.'],
  ['whois.arin.net', 'entities?fn Example Net*', 'e + / Example Net*'],
  ['whois.lacnic.net', 'domain 2.0.192.in-addr.arpa', '192.0.2.0/24'],
  ['whois.nic.ad.jp', 'autnum 64496', 'AS 64496/e'],
  ['whois.krnic.net', 'ip 192.0.2.0/24', '192.0.2.0'],
])('asks %s for %s in its own syntax', (host, query, line) => {
  expect(request(host, query)).toBe(line)
})

test.each([
  ['whois.ripe.net', 'domain shop.example', 'type'],
  ['whois.ripe.net', 'domains?nsIp 192.0.2.1', 'type'],
  ['whois.ripe.net', 'entities?handle AB*', 'pattern'],
  ['whois.arin.net', 'nameserver ns.a.example', 'type'],
  ['whois.arin.net', 'entities?fn o Example', 'pattern'],
  ['whois.lacnic.net', 'entities?fn Example', 'type'],
  ['whois.twnic.net', 'autnum 64496', 'type'],
])('says what %s can do in place of %s', (host, query, unsupported) => {
  expect(request(host, query)).toEqual({ unsupported, possible: expect.stringMatching(/\w\W*\.$/) })
})

test.each(['entity -B', 'entity a -i', 'entity A*', 'entity a\r\nb', 'entities?fn Ann -B', 'entities?fn Ann\nB'])(
  'sends %j to no server',
  (query) => {
    for (const host of NUMBER_SERVERS) expect(request(host, query)).toHaveProperty('unsupported')
  },
)

test.each([
  ['whois.lacnic.net', 'ip 198.51.100.1', '203.0.113.99'],
  ['whois.lacnic.net', 'ip 198.51.100.200', '203.0.113.99'],
  ['whois.registro.br', 'ip 203.0.113.1', '2001:db8:ffff::99'],
  ['whois.ripe.net', 'entity EB1-RIPE', '203.0.113.99'],
])("keeps our address out of %s's reply to %s", (host, query, address) => {
  const reply = sample(host, query)
  const text = numberParser(host).decode(bytesOf(reply))
  expect(reply).toContain(address)
  expect(text + asText(read(host, query))).not.toContain(address)
  expect(splitLines(text)).toHaveLength(splitLines(reply).length)
})

test("reads another RIR's reply that LACNIC or AFRINIC relays", () => {
  expect(read('whois.lacnic.net', 'ip 198.51.100.200').record.handle).toBe('NET-198-51-100-0-1')
  const relayed = `% This is the AfriNIC Whois server.\n\n${sample('whois.lacnic.net', 'ip 198.51.100.1')}`
  expect(read('whois.afrinic.net', 'ip 198.51.100.1', relayed).record.contacts[0].handle).toBe('UY-REEJ-LACNIC')
})

test("tells a relayed reply's author by its first object, past a paragraph that is nobody's", () => {
  const network = 'inetnum: 192.0.2.0 - 192.0.2.255\nnetname: EXAMPLE-NET\nstatus: ASSIGNED PA\nsource: RIPE\n\n'
  const reply = `note: passed on\n\n${network}`
  const direct = read('whois.ripe.net', 'ip 192.0.2.1', reply)
  expect(direct.record.name).toBe('EXAMPLE-NET')
  expect(read('whois.lacnic.net', 'ip 192.0.2.1', reply)).toEqual(direct)
})

test.each(NUMBER_SERVERS)('takes neither silence nor strange text from %s for an answer', (host) => {
  expect(read(host, 'ip 192.0.2.1', '\r\n').outcome).toBe('empty')
  expect(read(host, 'ip 192.0.2.1', '<html>Bad gateway</html>\n').outcome).toBe('not-understood')
  expect(read(host, 'entities?fn Ann Example', 'Error: try later\n').outcome).toBe('not-understood')
})

describe.each(NUMBER_SAMPLES)('%s: %s', (host, query) => {
  const reply = sample(host, query)
  const whole = read(host, query)
  const cuts = Array.from({ length: reply.length }, (_, length) => reply.slice(0, length))

  test('reads the same with any line ends, and where the end is unsure', () => {
    for (const end of ['\r\n', '\r\r\n']) {
      expect(asText(read(host, query, reply.replaceAll('\n', end)))).toBe(asText(whole))
    }
    expect(asText(read(host, query, reply, { endUnsure: true }))).toBe(asText(whole))
  })

  test('gives no other outcome, object or value when cut anywhere', () => {
    for (const cut of cuts) {
      const { outcome, record } = read(host, query, cut)
      if (['cut-short', 'empty', 'not-understood', 'throttled'].includes(outcome)) continue
      expect(outcome, cut).toBe(whole.outcome)
      for (const [key, value] of Object.entries(record ?? {})) {
        if (typeof value !== 'object' || key === 'nameservers') expect(value, cut).toEqual(whole.record[key])
      }
    }
  })

  test('gives all its data or none when cut where the end is unsure', () => {
    // AFRINIC has no closing line, so a cut between two objects cannot be seen.
    const visible = cuts.filter((cut) => host !== 'whois.afrinic.net' || !cut.endsWith('\n\n'))
    const data = ({ record, records }) => asText(record ?? records)
    const readings = visible.map((cut) => data(read(host, query, cut, { endUnsure: true })))
    const all = data(whole)
    expect(readings.filter((text) => text !== undefined && text !== '[]' && text !== all)).toEqual([])
  })

  test('is never served as whole when cut between lines, unless it has all its data', () => {
    const data = ({ record, records }) => asText(record ?? records)
    expect(whole.truncated).not.toBe('cut')
    for (const cut of cuts.filter((text) => text.endsWith('\n'))) {
      const reading = read(host, query, cut)
      const fetchesRest = (reading.followUps?.length ?? 0) > (whole.followUps?.length ?? 0)
      if ('terms' in reading && reading.truncated !== 'cut' && !fetchesRest)
        expect(data(reading), cut).toBe(data(whole))
    }
  })

  test('accounts for every line of a record', () => {
    const traced = new Set()
    const { record } = read(host, query, reply, { trace: (line) => traced.add(line) })
    const lines = splitLines(numberParser(host).decode(bytesOf(reply)))
    if (record) expect(lines.filter((text, line) => text.trim() !== '' && !traced.has(line))).toEqual([])
    expect(whole.isEncodingGuessed).toBeUndefined()
  })

  test('traces lines only to objects in the reading', () => {
    const owners = new Set()
    const reading = read(host, query, reply, { trace: (_, owner) => owners.add(owner) })
    expect(owners.size > 0).toBe('record' in reading || reading.records?.length > 0)
    JSON.stringify(reading, (_, value) => {
      owners.delete(value)
      return typeof value === 'bigint' ? 0 : value
    })
    expect([...owners]).toEqual([])
  })
})

test('never throws on a mixture of lines from any replies', () => {
  const lines = [...new Set(NUMBER_SAMPLES.flatMap(([host, query]) => sample(host, query).split('\n')))]
  const mixture = fc.array(fc.oneof(fc.constantFrom(...lines), fc.constant(''), fc.string()), { maxLength: 8 })
  fc.assert(
    fc.property(fc.constantFrom(...NUMBER_SAMPLES), mixture, fc.nat(60), ([host, query], extra, at) => {
      const reply = sample(host, query)
        .split('\n')
        .toSpliced(at, 1, ...extra)
        .join('\n')
      expect(read(host, query, reply)).toHaveProperty('outcome')
    }),
    { numRuns: 2000 },
  )
})
