import { expect, test } from 'vitest'
import { dateOf, general, namesOf, read } from '../read.js'

const RECORD = ['Domain: shop.example', 'Created: 2011-02-03', 'Name Server: ns1.dns.example']

test.each([
  ['not-found', ['No match for "SHOP.EXAMPLE".']],
  ['not-found', ['%ERROR:101: no entries found']],
  ['not-found', ['Domain: shop.example', 'Status: AVAILABLE']],
  ['reserved', ['Domain: shop.example', 'Status: Reserved']],
  ['invalid', ['Domain Name: shop.example', 'Domain Status: No Object Found', 'Notes: This name is invalid here']],
  ['throttled', ['%% Too many requests...', '%% No entries found.']],
  ['refused', ['No match', 'Access denied']],
  ['retired', ['Notice: the WHOIS service has been retired for good.']],
  ['unavailable', ['% Error: service unavailable']],
  ['empty', ['', '  ']],
  ['other-object', ['No match for "OTHER.EXAMPLE".']],
  ['other-object', ['Domain: example.example', 'Status: free']],
  ['other-object', ['Domain: other.example', 'Created: 2011-02-03']],
  ['not-understood', ['Domain: shop.example']],
  ['not-understood', ['Domain: shop.example', 'Status: NOT AVAILABLE']],
  ['not-understood', ['If a name is not found, that does not make it available.']],
  ['not-understood', ['Service is available']],
  ['not-understood', ['The operator of this directory keeps it for its members, with all rights', 'reserved.']],
  ['not-understood', [...RECORD, 'Status: available']],
  ['found', [...RECORD, '', '[holder]', 'NO OBJECT FOUND!']],
  ['found', [...RECORD, '', '% Clients with too many queries are blocked.']],
])('gives %s for %j', (outcome, lines) => {
  expect(general(lines).outcome).toBe(outcome)
})

test('is not misled by a phrase in the name itself', () => {
  const lines = ['Domain: not-found.example', 'Status: active']
  expect(read('whois.unknown.example', 'not-found.example', lines).outcome).toBe('found')
})

test('gives a reserved name’s record where there is one', () => {
  expect(general([...RECORD, 'Status: Reserved']).record.status).toEqual(['reserved'])
})

test('says how long a throttle lasts, without the gateway’s address', () => {
  const lines = ['The WHOIS query quota for 192.0.2.7 has been exceeded', 'and will be replenished in 1.2 seconds']
  expect(general(lines)).toEqual({
    outcome: 'throttled',
    message: 'The WHOIS query quota for [address] has been exceeded',
    retryAfter: 2,
  })
})

test('marks a record that .br reduced for a client over its limit', () => {
  const lines = [
    '% Query rate limit exceeded. Reduced information.',
    '',
    'domain: loja.com.br',
    'owner: Loja Inventada',
  ]
  expect(read('whois.registro.br', 'loja.com.br', lines)).toMatchObject({ outcome: 'found', truncated: 'load' })
})

test('takes the conditions of .es for a refusal only when nothing follows them', () => {
  const conditions = ['Conditions of use for the whois service via port 43 for .es domains', '']
  const absence = 'There is no information available on the domain consulted.'
  expect(read('whois.nic.es', 'tienda.es', conditions).outcome).toBe('refused')
  expect(read('whois.nic.es', 'tienda.es', [...conditions, absence]).outcome).toBe('not-found')
})

test('gives no wrong value and no absence, wherever a reply is cut', () => {
  const lines = [
    '% Restricted rights. The data are',
    '% available to all.',
    '',
    ...RECORD,
    'Name Server: ns.web.co.example',
  ]
  const whole = `${[...lines, 'Expires: 2031-11-25 10:20:30'].join('\n')}\n`
  const values = ({ record }) => [...namesOf(record.nameservers), ...record.events.map((event) => event.date)]
  const right = values(general(whole))
  expect(right).toHaveLength(4)
  for (let length = 1; length < whole.length; length++) {
    const reading = general(whole.slice(0, length))
    if (reading.outcome !== 'found') expect(['cut-short', 'not-understood']).toContain(reading.outcome)
    // A bare day is whole by the measure of the reply's first date.
    else expect([...right, '2031-11-25T00:00:00Z']).toEqual(expect.arrayContaining(values(reading)))
  }
})

test('reads a last line with no line break when its like shows it whole', () => {
  const start = `${RECORD.join('\n')}\n`
  expect(general(`${start}Name Server: ns2.dns.example`).record.nameservers).toHaveLength(2)
  expect(dateOf(general(`${start}Expires: 2031-02-03`).record, 'expiration')).toBe('2031-02-03T00:00:00Z')
})

test('knows that ICANN’s layout does not stop among its fields', () => {
  expect(general(['Domain Name: shop.example', 'Registry Domain ID: D1-EX', 'Registrar: Names Ltd']).outcome).toBe(
    'cut-short',
  )
})

test('requires a registry’s closing line when the transport cannot vouch for the end', () => {
  const lines = ['domain: lavka.ru', 'state: REGISTERED, DELEGATED', 'source: TCI', '']
  const outcome = (reply, options?) => read('whois.tcinet.ru', 'lavka.ru', reply, options).outcome
  expect(outcome(lines)).toBe('found')
  expect(outcome(lines, { endUnsure: true })).toBe('cut-short')
  expect(outcome([...lines, 'Last updated on 2026-01-02T03:04:05Z'], { endUnsure: true })).toBe('found')
})
