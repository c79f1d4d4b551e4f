import { expect, test } from 'vitest'
import { read, remarkOf, sample, utf8, withRole } from './support.js'

const ARIN = 'whois.arin.net'
const RIPE = 'whois.ripe.net'
const APNIC = 'whois.apnic.net'

test.each(['\u2028', '\u2029', '\u0085', '\r', '\v', '\f'])('%j starts no line', (end) => {
  const cases = [
    [RIPE, 'ip 2001:db8::1', /^org-name:.*/m, ['NetRange: x', 'ownerid: x', '%ERROR:201: access denied']],
    ['whois.afrinic.net', 'ip 198.51.100.9', /^org-name:.*/m, ['% The WHOIS is temporary unable to query ARIN']],
    [ARIN, 'ip 198.51.100.70', /^CustName:.*/m, ['NetType: Allocated to APNIC', 'RegDate: 2099-01-01']],
    ['whois.lacnic.net', 'ip 198.51.100.1', /^owner:.*/m, ['created: 20990101', '% Query rate limit exceeded']],
    ['whois.kisa.or.kr', 'autnum 64508', /^Organization Name.*/m, ['Registration Date : 20990101']],
    ['whois.nic.ad.jp', 'ip 192.0.2.70', /^g\. .*/m, ['[Return Date] 2099/01/01']],
  ]
  const facts = ({ outcome, truncated, record }) => [outcome, truncated, record.status, record.events]
  for (const [host, query, name, lines] of cases) {
    const reading = read(host, query, sample(host, query).replace(name, `$&${utf8(end)}${lines.join(utf8(end))}`))
    const [holder] = withRole(reading.record, 'registrant')
    expect(facts(reading)).toEqual(facts(read(host, query)))
    expect(holder.events).toEqual(withRole(read(host, query).record, 'registrant')[0].events)
    expect(holder.name).toContain(lines.at(-1))
  }
})

test("a comment that runs on at ARIN chooses no layout and is none of the server's terms", () => {
  const reply = sample(ARIN, 'ip 198.51.100.0/25').replace(
    /^Ref:/m,
    'Comment: See\n% Copyright LACNIC\n# Query limit exceeded\nnic-hdl-br: X\nRef:',
  )
  const { record, terms, truncated } = read(ARIN, 'ip 198.51.100.1', reply)
  expect(remarkOf(record, 'Registration Comments')).toHaveLength(4)
  expect([terms, truncated]).toEqual([read(ARIN, 'ip 198.51.100.0/25').terms, undefined])
})

test("a holder's line that begins with # is none of the terms", () => {
  const reply = sample(APNIC, 'entity HE1-AP').replace(/^address:.*/m, '$&\n# 05-01 Sample Tower')
  expect(read(APNIC, 'entity HE1-AP', reply).terms).toEqual(read(APNIC, 'entity HE1-AP').terms)
})

test.each([
  [RIPE, 'ip 192.0.2.70', 'BAKERY-NET', 'NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK'],
  [APNIC, 'ip 2001:db8:10c::1', 'REI-NET', 'ERX-NETBLOCK'],
  ['whois.afrinic.net', 'ip 198.51.100.9', 'SAVANNA-DSL', 'IANA-BLK'],
])("a holder at %s makes no placeholder by a network's name", (host, query, own, name) => {
  expect(read(host, query, sample(host, query).replace(own, name)).record.name).toBe(name)
})

test("the registry's own network of such a name is a placeholder", () => {
  const reply = sample(APNIC, 'ip 198.51.100.1').replace(/STUB-198\S+/, 'ERX-NETBLOCK')
  expect(read(APNIC, 'ip 198.51.100.1', reply.replace('APNIC-STUB', 'APNIC-HM'))).toEqual({ outcome: 'elsewhere' })
})

test("an RIR's name in ARIN's list is a transfer only where no provider could have written it", () => {
  const list = sample(ARIN, 'ip 198.51.100.71').replace(/^Corner.*SHOP/m, 'RIPE Network Coordination Centre RIPE-9')
  expect(read(ARIN, 'ip 198.51.100.71', list).record.name).toBe('RIPE-9')
  expect(read(ARIN, 'ip 198.51.100.71', list.replace(/^Prairie.*\n/m, '')).server).toBe(RIPE)
})

test.each(['Redacted Records Ltd', 'Personal Data Systems', 'Domain Privacy Inc', 'Five ** Stars'])(
  'the name "%s" sets no status',
  (name) => {
    const reply = sample(APNIC, 'entity HE1-AP').replace(/^(role: +).*/m, `$1${name}`)
    expect(read(APNIC, 'entity HE1-AP', reply).record).toMatchObject({ name, status: [], withheld: [] })
  },
)

test("what is beneath a contact's heading at TWNIC starts no record", () => {
  const reply = sample('whois.twnic.net', 'ip 203.0.113.1').replace(
    'admin@fanli.example',
    'Netname: OTHER\n      Netblock: 203.0.113.0/30',
  )
  expect(read('whois.twnic.net', 'ip 203.0.113.1', reply).record.name).toBe('FANLI-NET')
})
