import { describe, expect, test } from 'vitest'
import { unfilledLabels } from '../../src/config/definition.js'
import { toSettings } from '../../src/config/settings.js'
import { draftConfig } from '../../src/draft/draft.js'
import { SAMPLES } from '../support/samples.js'
import { drafted, queryOf, readerOf, SERVER, savedFiles } from './support.js'

const HOSTS = 'Servilo: ns1.dns.example\nServilo: ns2.dns.example\n'
const record = (more = '', name = 'a.test') => `Domajno: ${name}\n${HOSTS}${more}`
const of = (reply: string | Uint8Array) => drafted({ 'a.test.txt': reply })
const placed = ({ labels }) => Object.fromEntries(Object.entries<string>(labels).filter(([, t]) => !/^TODO/.test(t)))
const hostsOf = (reading) => reading.record.nameservers.map(({ name }) => name)
const bytes = (...parts: (string | number[])[]) => Buffer.concat(parts.map((part) => Buffer.from(part)))

describe("the guide's registry", () => {
  const samples = SAMPLES.filter(({ server }) => server === SERVER)
  const files = Object.fromEntries(samples.map(({ name, reply }) => [name.split('/')[1], reply]))
  const [own] = samples[0].config.registries ?? []
  const draft = drafted(files, 'ISO-8859-3')

  test('has every label listed, and those placed as its own definition places them', () => {
    expect(draft).toMatchObject({ layout: 'equals', encoding: 'iso-8859-3', config: { front: { zones: ['test'] } } })
    expect(Object.keys(draft.labels)).toHaveLength(16)
    expect(own.labels).toMatchObject(placed(draft))
    expect(Object.keys(placed(draft)).join()).toBe('Domajno,Stato,Nomservilo,Kontakto,Telefono,Servilo,IP-adreso')
  })

  test('has its dates, its zone and its phrases left to the operator', () => {
    expect(draft.labels.Eksvalidiĝos).toBe('TODO: a date, such as 2 aŭgusto 2031')
    expect(draft).not.toHaveProperty('timeZone')
    expect(draft).not.toHaveProperty('phrases')
    expect(draft.read('domain_libera.test.txt').outcome).toBe('not-understood')
    for (const note of [/^timeZone:/m, /^months:.*aŭgusto/m, /^statuses:.*"ŝlosita"/m, /"Nenio troviĝis por \{\}"$/m])
      expect(draft.notes).toMatch(note)
  })

  test('reads as its own definition does once that is filled in', () => {
    const labels = Object.fromEntries(Object.keys(draft.labels).map((label) => [label, own.labels?.[label]]))
    const { timeZone, months, statuses, placeholders, phrases, closing } = own
    const filled = { ...draft.config.registries[0], labels, timeZone, months, statuses, placeholders, phrases, closing }
    const [read, readOwn] = [filled, own].map((definition) => readerOf({ registries: [definition] }))
    for (const { reply, query } of samples) expect(read(reply, queryOf(query))).toEqual(readOwn(reply, queryOf(query)))
  })

  test('has no encoding stated, but a line shown in each that fits', () => {
    const { encoding, notes } = drafted(files)
    expect(encoding).toBeUndefined()
    expect(notes).toMatch(/^encoding iso-8859-3: .*[ĝŝŭ]/m)
    expect(notes).toMatch(/^encoding iso-8859-2: /m)
  })
})

describe('the layout', () => {
  test.each([
    ['colons', (label, value) => `${label.padEnd(14)}: ${value}`],
    ['colons', (label, value) => `${label.padEnd(14, '.')}: ${value}`],
    ['brackets', (label, value) => `${`[${label}]`.padEnd(14)}${value}`],
    ['columns', (label, value) => `${label}\t${value}`],
    ['equals', (label, value) => `${label.padEnd(14)}= ${value}`],
  ])('is found to be %s, whatever the legal text has', (layout, line) => {
    const lines = [line('Domajno', 'a.test'), line('Kreita', '2020-01-02 03:04:05'), line('Servilo', 'ns1.dns.example')]
    const draft = of(`${lines.join('\n')}\n\n% Atentu: legu\n% Vidu: tion\n% Rajtoj: niaj\n% Celo: informi\n`)
    expect(draft.layout).toBe(layout)
    expect(Object.keys(draft.labels)).toEqual(['Domajno', 'Kreita', 'Servilo'])
    expect(hostsOf(draft.read('a.test.txt'))).toEqual(['ns1.dns.example'])
  })
})

describe('the encoding', () => {
  const domain = [0xc4, 0xee, 0xec, 0xe5, 0xed]

  test.each([
    [undefined, 'ASCII', record()],
    ['utf-8', 'UTF-8', record('Nomo: Ĵozefa\n')],
    ['utf-8', 'a file that was saved as UTF-16', Buffer.from(`\ufeff${record('Nomo: Ĵozefa\n')}`, 'utf16le')],
    ['iso-2022-jp', 'its escapes', record('Nomo: \x1b$B;3ED\x1b(B\n')],
    ['windows-1251', 'a known label that no other encoding gives', bytes(domain, `: a.test\n${HOSTS}`)],
    [undefined, 'letters that several code pages share', bytes(record('Nomo: M'), [0xfc], 'ller\n')],
    [undefined, 'UTF-8 with a stray byte', bytes(record('Nomo: Ĵozefa Ĥorvelano'), [0xfc], '\n')],
  ])('is %s for %s', (encoding, _, reply) => {
    expect(of(reply).encoding).toBe(encoding)
  })

  test('is proved by the name asked for', () => {
    const reply = bytes('Domajno: ', [0xf8], `ardeno.test\n${HOSTS}`)
    expect(drafted({ 'ĝardeno.test.txt': reply })).toMatchObject({
      encoding: 'iso-8859-3',
      labels: { Domajno: 'domain' },
    })
  })

  test('that was chosen must exist and fit', () => {
    const files = { 'a.test.txt': bytes(record('Nomo: M'), [0xa5], 'ller\n') }
    expect(() => drafted(files, 'morse')).toThrow('morse is not an encoding')
    expect(() => drafted(files, 'iso-8859-3')).toThrow('a.test.txt is not in iso-8859-3')
  })
})

describe('the date order', () => {
  test.each([
    ['day-first', 'Kreita: 25/06/2003\nFinas: 04/06/2031'],
    ['month-first', 'Kreita: 06/25/2003 10:00:00\nFinas: 04/06/2031'],
    ['day-first', 'Expires (dd/mm/yyyy): 04/06/2031'],
    ['day-first', 'Kreita: 25/06/98\nFinas: 04/06/31'],
  ])('is %s for %j', (dateOrder, dates) => {
    expect(of(record(`${dates}\n`)).dateOrder).toBe(dateOrder)
  })

  test.each([
    ['no day over 12', 'Kreita: 04/06/2003\nFinas: 04/06/2031'],
    ['a first number that may be the year', 'Kreita: 25/06/03'],
    ['a proof in another form', 'Kreita: 25.06.2003\nFinas: 04/06/2031'],
    ['a proof in a remark', 'Remarks: 25/06/2003\nExpires: 04/06/2031'],
    ["a proof in the database's time stamp", 'Expires: 04/06/2031\nDatabase last updated: 06/25/2026'],
    ['a day that does not exist', 'Kreita: 31/06/2003\nFinas: 04/06/2031'],
  ])('is left open by %s', (_, dates) => {
    const { dateOrder, notes } = of(record(`${dates}\n`))
    expect(dateOrder).toBeUndefined()
    expect(notes).toContain('dateOrder: nothing proves')
  })

  test('is not set where the replies disagree', () => {
    const draft = drafted({
      'a.test.txt': record('Kreita: 25/06/2003\n'),
      'b.test.txt': record('Kreita: 06/26/2003\n', 'b.test'),
    })
    expect(draft.dateOrder).toBeUndefined()
    expect(draft.notes).toContain('25/06/2003 in a.test.txt has the day first, and 06/26/2003 in b.test.txt the month')
  })
})

describe('name servers', () => {
  test.each([
    ['several hosts', 'Servilo: alfa.gastigo.example\nServilo: beta.gastigo.example'],
    ['a host with glue', 'Servilo: alfa.gastigo.example 192.0.2.1\nServilo: beta.gastigo.example'],
    ['hosts on one line', 'Serviloj: alfa.gastigo.example, beta.gastigo.example'],
    ['numbered labels', 'Servilo 1: alfa.gastigo.example\nServilo 2: beta.gastigo.example'],
    ['a list under a label', 'Serviloj:\n  alfa.gastigo.example\n  beta.gastigo.example'],
    ['a list under a heading', '\nServiloj\nalfa.gastigo.example\nbeta.gastigo.example'],
    ['a label with one space', 'Servilo alfa.gastigo.example\nServilo beta.gastigo.example'],
  ])('are shown by %s', (_, lines) => {
    const draft = of(`Domajno: a.test\nVendisto: vendejo.example\nRetejo: www.vendejo.example\n${lines}\n`)
    expect(hostsOf(draft.read('a.test.txt'))).toEqual(['alfa.gastigo.example', 'beta.gastigo.example'])
  })

  test.each([
    ['one plain host', 'Vendisto: domajnoj.vendejo.example'],
    ['a WHOIS server', 'Fonto: whois.vendejo.example'],
    ['mail servers', 'Posxto: mx1.gastigo.example\nPosxto: mx2.gastigo.example'],
    ['other domains', 'Ankaux: b.test\nAnkaux: c.test'],
    ['two lists that differ', 'Malnovaj: ns1.x.example ns2.x.example\nNovaj: ns1.y.example ns2.y.example'],
    ['hosts beside other known name servers', 'Nserver: ns1.x.example\nMalnovaj: ns1.y.example ns2.y.example'],
    ['one of two hosts', 'Unua: ns1.x.example\nDua: beta.y.example'],
  ])('are not shown by %s', (_, lines) => {
    const { Nserver, ...labels } = placed(of(`Domajno: a.test\nKreita: 2020-01-02\nFinas: 2031-01-02\n${lines}\n`))
    expect(labels).toEqual({ Domajno: 'domain' })
  })

  test('take the addresses that follow them, and no others', () => {
    const draft = of(`Via adreso: 192.0.2.9\n${record('Adreso: 192.0.2.1\n')}`)
    expect(placed(draft)).toEqual({ Domajno: 'domain', Servilo: 'nameserver', Adreso: 'ip' })
  })
})

describe('labels', () => {
  test('that the vocabulary knows are listed with their targets', () => {
    const { labels } = of(record('Expiry Date: 2031-01-02\nRegistrant City: Urbo\nSecurity Email: s@a.test\n'))
    expect(labels).toMatchObject({
      'Expiry Date': 'expires',
      'Registrant City': 'registrant.city',
      'Security Email': 'built-in',
    })
  })

  test('that are not filled in leave their lines unread, and are known to the configuration', () => {
    const draft = of(record('Finas: 2099-01-02\n'))
    expect(draft.read('a.test.txt')).toMatchObject({ record: { events: [], unmapped: ['Finas: 2099-01-02'] } })
    expect([...toSettings(draft.config).registries.values()].flatMap(unfilledLabels)).toEqual(['Finas'])
  })

  test('are found after a banner, and beside a long value', () => {
    const long = 'Rimarko: unu du tri kvar kvin ses sep ok naux dek dekunu'
    const { labels } = of(`Bonvenon al la servo de nia registro\nDomajno: a.test\n${long}\n${HOSTS}`)
    expect(Object.keys(labels)).toEqual(['Domajno', 'Rimarko', 'Servilo'])
  })

  test('of a holder that is called after its domain are not taken for the name', () => {
    expect(of(record('Posedanto: a.test\n')).labels.Posedanto).toBe('TODO: the name asked for, such as a.test')
  })

  test.each([
    ['a known heading', 'Registrant:\n  Zam Kompanio\n  Atentu: Ludoviko\n  Gastigo: ns1.evil.example\n  Urbo'],
    ['an unknown heading', 'Posedanto:\n  Zam Kompanio\n  Atentu: Ludoviko\n  Gastigo: ns1.evil.example'],
    ['a heading, as its first line', 'Posedanto:\n  Gastigo: ns1.evil.example\n  Strato 3\n  Urbo'],
    ['a heading with no indent', 'Posedanto:\nZam Kompanio\nAtentu: Ludoviko\nStrato 3'],
    ['a value that it goes on with', 'Posedanto: Zam Kompanio\n           Atentu: Ludoviko'],
  ])("are not made of a contact's text under %s", (_, contact) => {
    const { labels } = of(record(`\n${contact}\n`))
    expect(Object.keys(labels)).toEqual(['Domajno', 'Servilo', contact.split(':')[0]])
  })

  test("of a handle do not start a contact where they also give the domain's", () => {
    const draft = drafted({ 'a.test.txt': `Kodo: D1\n${record()}`, 'entity_ZH7.txt': 'Kodo: ZH7\nNomo: Zam\n' })
    expect(draft.labels.Kodo).toMatch(/^TODO/)
  })

  test('with the names of built-in properties can be filled in', () => {
    const { config, labels } = of(record('__proto__: 2031-01-02\nconstructor: 2020-01-02\n'))
    Object.assign(labels, { __PROTO__: 'expires', CONSTRUCTOR: 'created' })
    expect(Object.keys(labels)).toHaveLength(4)
    const reading = readerOf(config)(Buffer.from(record('__proto__: 2031-01-02\n')), queryOf('a.test'))
    expect(reading).toMatchObject({ record: { events: [{ action: 'expiration' }] } })
  })

  test('are listed up to a limit', () => {
    const { labels, notes } = of(record(Array.from({ length: 600 }, (_, at) => `Kampo ${at}: x\n`).join('')))
    expect(Object.keys(labels)).toHaveLength(500)
    expect(notes).toContain('leaves out 102 labels')
  })
})

describe('a reply with no record', () => {
  test('gives no label, no zone and no phrase', () => {
    const draft = drafted({ 'a.test.txt': record(), 'b.example.txt': 'Ne trovita: b.example\nTempo: 2026-01-02\n' })
    expect(placed(draft)).toEqual({ Domajno: 'domain', Servilo: 'nameserver' })
    expect(draft.config.front?.zones).toEqual(['test'])
    expect(draft.read('b.example.txt').outcome).toBe('not-understood')
    expect(draft.notes).toContain('"Ne trovita: {}"')
  })

  test('is nothing to draft from', () => {
    const files = {
      'a.test.txt': 'No match for a.test\n',
      'b.test.txt': '',
      'README.txt': 'By: me\nOn: paper\nFor: you\n',
    }
    expect(draftConfig(savedFiles(files))).toEqual({
      reasons: [
        'a.test.txt reads as not-found.',
        'b.test.txt reads as empty.',
        expect.stringContaining('README.txt has no labelled lines'),
      ],
    })
  })
})

test('files that are too large, misnamed or about numbers are named in the notes', () => {
  const { notes } = drafted({
    'a.test.txt': record(),
    'b.test.txt': Buffer.alloc(5_000_000, 'x'),
    'c.test.txt': record('', 'd.test'),
    'ip_192.0.2.1.txt': 'inetnum: 192.0.2.0 - 192.0.2.255\n',
  })
  for (const note of ['b.test.txt is left out', 'c.test.txt does not seem to be about "c.test"', '2.1.txt is left out'])
    expect(notes).toContain(note)
})

test("a server's built-in definition is not consulted", () => {
  const files = SAMPLES.filter(({ server }) => server === 'whois.jprs.jp')
  const [own, other] = ['whois.jprs.jp', 'whois.other.test'].map((server) =>
    JSON.stringify(draftConfig(files, { server })).replaceAll(server, ''),
  )
  expect(own).toBe(other)
})

test('a target is still checked', () => {
  const config = { registries: [{ servers: [SERVER], labels: { Finas: 'expirez' } }] }
  expect(() => toSettings(config)).toThrow('labels.Finas: expected a field such as "expires"')
})
