import { describe, expect, test } from 'vitest'
import { inspector } from '../../src/cli/check/findings.js'
import { report } from '../../src/cli/check/report.js'
import { verdictOn } from '../../src/cli/check/verdict.js'
import { harmless } from '../../src/cli/terminal.js'
import { toSettings } from '../../src/config/settings.js'
import { translator } from '../../src/translate/translate.js'
import { SAMPLES } from '../support/samples.js'

const TERMINAL = { columns: 80, harmless, paint: (_, text) => text }
const RECORD = 'Domain: verda.test\nName Server: ns1.gastigo.example\n'
const LEGAL = 'The data in this service is given only to help you find the holder of a name.\n'
const HOLDER = '\nRegistrant:\n    Ana Verda\n    12 Quince Row\n'
const UNLABELLED = { layout: 'sections', unlabelled: ['registrant'] }

function checkWith(config, query, reply, server) {
  const settings = toSettings(config)
  const { body } = translator(settings)({ query, reply, server, explain: true, authorised: true })
  const findings = inspector(settings)(query, body)
  const verdict = verdictOn(findings, { isFile: true, isStrict: true })
  const unread = findings.replies.flatMap((each) => each.unread.map(([{ text }, message]) => [text, message]))
  return { body, verdict, unread, text: report({ name: 'reply', isFile: true, verdict, findings }, TERMINAL) }
}

function check(rest, definition = {}) {
  const registries = [{ servers: ['whois.nic.test'], ...definition }]
  return checkWith({ registries }, 'verda.test', `${RECORD}${rest}\n`, 'whois.nic.test')
}

/** The faulty line is the last, but for a city that keeps it inside an address. */
const lastLine = (text) =>
  text
    .replace(/\n +Northby$/, '')
    .split('\n')
    .at(-1)
    .trim()
const label = (name, target) => ({ labels: { [name]: target } })
const MONTHS = 'januaro februaro marto aprilo majo junio julio aŭgusto septembro oktobro novembro decembro'.split(' ')

/** The reply's end, the definition, a part of the advice, and the keys that following it adds. */
const FAULTS = {
  'a date with an unknown label': ['Finiĝos: 2031-08-02', {}, 'Add "Finiĝos" to "labels"', label('Finiĝos', 'expires')],
  'an unknown month': ['Expires: 2 aŭgusto 2031', {}, 'The month "aŭgusto" is not known', { months: MONTHS }],
  'a date with no order': ['Expires: 02/08/2031', {}, 'Set "dateOrder"', { dateOrder: 'day-first' }],
  'a year of two digits': ['Expires: 22.08.31', {}, 'Set "dateOrder"', { dateOrder: 'day-first' }],
  'a date in the other order': [
    'Expires: 22/08/2031',
    { dateOrder: 'month-first' },
    'Try "day-first"',
    { dateOrder: 'day-first' },
  ],
  'a day that does not exist': ['Expires: 2031-02-30', {}, 'no such day', label('Expires', 'remark')],
  'a date below its label': ['Expires:\n    02/08/2031', {}, 'Set "dateOrder"', { dateOrder: 'day-first' }],
  "a contact's date": [
    'Registrant Name: Ana\nRegistrant Created: 02/08/2011',
    {},
    'Set "dateOrder"',
    { dateOrder: 'day-first' },
  ],
  'a second date for one event': [
    'Expires: 2031-08-02\nValid until: 2032-08-02',
    {},
    'another line gave "expires"',
    label('Valid until', 'remark'),
  ],
  'a date after legal text': [`\n${LEGAL}Finiĝos: 2031-08-02`, {}, 'went into the terms', label('Finiĝos', 'expires')],
  'a date with another separator': [
    '\nFiniĝos = 2 aŭgusto 2031',
    {},
    'Set "layout" to "equals"',
    { layout: 'equals', months: MONTHS, ...label('Finiĝos', 'expires') },
  ],
  'a date with no separator': ['\nValidas ĝis 2031-08-02', {}, 'went into the terms', label('Validas ĝis', 'expires')],
  'a date in brackets': ['\n[Finiĝos] 2031/08/02', {}, 'went into the terms', label('Finiĝos', 'expires')],
  'a date in a column': ['\nFiniĝos      Aug 2 2031', {}, 'went into the terms', label('Finiĝos', 'expires')],
  'a date under an unknown heading': [
    `\n${LEGAL}Finiĝos:\n  2031-08-02`,
    {},
    'Add "Finiĝos"',
    label('Finiĝos', 'expires'),
  ],
  'a date after the footer': [
    '>>> Last update of WHOIS database: 2026-03-01T10:00:00Z <<<\n\nFiniĝos: 20310802',
    {},
    'went into the terms',
    label('Finiĝos', 'expires'),
  ],
  'a date whose label has a legal word': [
    `\n${LEGAL}Effective until: 2031-08-02`,
    {},
    'went into the terms',
    label('Effective until', 'expires'),
  ],
  'a date in a comment': ['% Expires: 2031-08-02', {}, 'A comment is never read', label('Expires', 'terms')],
  'a date in a sentence about the name': ['\nThis domain will expire on 2031-08-02.', {}, 'became a remark'],
  "a known date in a contact's address": [
    `${HOLDER}    Expires: 2031-08-02`,
    UNLABELLED,
    "a contact's name or address",
  ],
  "an unknown date in a contact's address": [
    `${HOLDER}    Finiĝos = 2 aŭgusto 2031`,
    UNLABELLED,
    "a contact's name or address",
  ],
  "a date with no separator in a contact's address": [
    `${HOLDER}    Validas ĝis 2031-08-02`,
    UNLABELLED,
    "a contact's name or address",
  ],
  'a date that continues a street': [
    'Registrant Street: 12 Quince Row\nFiniĝos 2031-08-02',
    {},
    "a contact's name or address",
    label('Finiĝos', 'expires'),
  ],
  'a date that a contact took from the domain': [
    'Registrant: ZH7\n\nContact: ZH7\nName: Ana\nCreated: 2011-08-02',
    {},
    'map "Created" to "domain.created"',
    label('Created', 'domain.created'),
  ],
  'an unknown status': [
    'Status: frosta',
    {},
    'The status "frosta" is not known',
    { statuses: { frosta: ['server hold'] } },
  ],
  'an unknown status in a list': [
    'Status: ok, frosta',
    {},
    'The status "frosta" is not known',
    { statuses: { frosta: [] } },
  ],
  'an unknown status after a known one': [
    'Status: ok frosta',
    {},
    '"ok frosta" is not known',
    { statuses: { 'ok frosta': ['server hold'] } },
  ],
  'an unknown status below its label': [
    'Status:\n    ok\n    frosta',
    {},
    '"frosta" is not known',
    { statuses: { frosta: [] } },
  ],
  'a known status in the terms': [
    `\n${LEGAL}Situacio: clientHold`,
    {},
    'looks like a status',
    label('Situacio', 'status'),
  ],
  'a status whose label names the service': [
    `\n${LEGAL}WHOIS flag: clientHold`,
    {},
    'looks like a status',
    label('WHOIS flag', 'status'),
  ],
  'an unknown label and word in the terms': [
    `\n${LEGAL}Situacio: frosta`,
    {},
    'looks like a field',
    label('Situacio', 'terms'),
  ],
  "a status in a contact's address": [
    `${HOLDER}    Status: clientHold\n    Northby`,
    UNLABELLED,
    "a contact's name or address",
  ],
  'a name server that is no host name': ['DNS: ns2', {}, 'not a host name', label('DNS', 'remark')],
  'a second name server that is no host name': [
    'Name Server: ns2.gastigo.example, ns3..example!.x',
    {},
    '"ns3..example!.x" was not read',
  ],
  'glue that is no address': ['Name Server: ns2.verda.test 192.0.2.999', {}, '"192.0.2.999" was not read'],
  'a name server with an unknown label': [
    'Nomservilo: ns2.gastigo.example',
    {},
    'as "nameserver"',
    label('Nomservilo', 'nameserver'),
  ],
  'a name server in an unknown block': [
    '\nNomserviloj:\n    pordo.gastigo.example',
    {},
    'Add "Nomserviloj"',
    label('Nomserviloj', 'nameserver'),
  ],
  'a name server in a block in the terms': [
    `\n${LEGAL}Nomserviloj:\n    pordo.gastigo.example`,
    {},
    'went into the terms',
    label('Nomserviloj', 'nameserver'),
  ],
  'a name server under a heading with no colon': [
    '\nNomserviloj\nns2.gastigo.example',
    {},
    'looks like a name server',
    label('Nomserviloj', 'nameserver'),
  ],
  "a name server in a contact's address": [
    `${HOLDER}    ns2.gastigo.example`,
    UNLABELLED,
    "a contact's name or address",
  ],
}

describe.each(Object.entries(FAULTS))('%s', (_, [rest, definition, advice, fix]) => {
  test('fails a strict check, which names the line and says what to do', () => {
    const { verdict, unread } = check(rest, definition)
    const line = lastLine(rest)
    expect([verdict, unread]).toEqual(['failed', [[line, expect.stringContaining(advice as string)]]])
  })

  if (fix)
    test('passes once the advice is followed', () => {
      const { verdict, text } = check(rest, { ...(definition as object), ...(fix as object) })
      expect(verdict, text).toBe('passed')
    })
})

test('name servers that are mapped as records of their own are not lost unnoticed', () => {
  const reply = 'Domain: verda.test\nStatus: ok\nServilo: ns1.gastigo.example\nExpires: 2031-08-02\n'
  const registries = [{ servers: ['whois.nic.test'], ...label('Servilo', 'host') }]
  expect(checkWith({ registries }, 'verda.test', reply, 'whois.nic.test').unread).toEqual([
    ['Servilo: ns1.gastigo.example', expect.stringContaining('to "nameserver"')],
    ['Expires: 2031-08-02', expect.stringContaining('looks like a date')],
  ])
})

test.each([
  ['a date in legal text', `\nUnder the rules of 14 March 2019, the data may be used only to find a name's holder.`],
  [
    'a date that ends a wrapped sentence',
    '\nYou agree to the conditions that have been in force since\n14 March 2019.',
  ],
  [
    'a date inside a wrapped sentence',
    '\nYou agree to the conditions that have been in force since\n14 March 2019\nand to no others.',
  ],
  ['a short legal sentence', '\nIn force since 14 March 2019.'],
  ["the terms' own date", `\n${LEGAL}Terms last revised: 2019-03-14`],
  ['a copyright line', '\n% Copyright (c) 1997-2026 Verda Registry'],
  ["the database's footer", '\n>>> Last update of WHOIS database: 2026-03-01T10:00:00Z <<<'],
  ["the database's footer in a form that is not known", '\n>>> Last update of WHOIS database: 01/03/26 <<<'],
  ['a footer in other words', '\n% Database refreshed at 2026-03-01 10:00:00\n% Last update: 2026-03-01'],
  ["the query's time", '\n% Timestamp: Sun Mar  1 10:41:07 2026\n% 2026-03-01T06:41:07-03:00'],
  ["the registry's site", `\n${LEGAL}www.nic.test\nMore at: https://nic.test/help`],
  ['a street that is named after a day', `${HOLDER}    Avenida 9 de Julio 1925`],
  ['a telephone number with dots', `${HOLDER}    01.23.45.67.89`],
  ['a date with no value', 'Expires:\nStatus: ok'],
  ['a status with a gloss', 'Status: ok (paid and delegated)'],
  ['a name server with a note', 'Name Server: ns2.gastigo.example (checked 2026-03-01)'],
])('%s passes a strict check', (_, rest) => {
  const { verdict, text } = check(rest, UNLABELLED)
  expect(verdict, text).toBe('passed')
})

test('a label that is mapped to a remark or the terms is a choice, and one that is turned off is unused', () => {
  const mapped = (target) => check('Expires: 2031-08-02', label('Expires', target))
  expect(['remark', 'terms', 'unmapped'].map((target) => mapped(target).verdict)).toEqual([
    'passed',
    'passed',
    'failed',
  ])
  expect(mapped('remark').text).toMatch(/remarks:\n +3 +Expires: 2031-08-02\n +\$.remarks\[0\]: the remark "Expires"/)
  expect(mapped('terms').text).toMatch(/terms:\n +3 +Expires: 2031-08-02$/)
})

describe('the report', () => {
  test('names the month, so that a swapped day and month shows', () => {
    const read = (dateOrder) => check('Expires: 02/08/2031', { dateOrder }).text
    expect(read('day-first')).toContain('$.events[0]: expiration 2 August 2031 (2031-08-02T00:00:00Z)')
    expect(read('month-first')).toContain('$.events[0]: expiration 8 February 2031 (2031-02-08T00:00:00Z)')
  })

  test("gives the registry's own day, whatever the offset", () => {
    expect(check('Expires: 2031-08-01T00:30:00+09:00').text).toContain('1 August 2031 (2031-08-01T00:30:00+09:00)')
  })

  test('says which line a replaced date gave way to', () => {
    expect(check('changed: 2011-01-02\nchanged: 2012-03-04').text).toMatch(/4 March 2012 \S+ as on\s+line 4\n/)
  })

  test('shows the part of an address that each line gave', () => {
    const { text } = check('Registrant City: Northby\nRegistrant Country: GB')
    expect(text).toMatch(/Northby\n.*: city "Northby"\n.*GB\n.*: cc "GB"$/)
  })

  test("keeps a registry's text as text, within the terminal's width", () => {
    const { text } = check(
      `Status: a\x1b[2Jb\u202ec\u2028d\nRegistrant Name: ${'Ana\x07 '.repeat(40)}\n\n% ${'x'.repeat(5000)}`,
    )
    expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}\p{Zl}]/u)
    expect(text.split('\n').filter((line) => line.length > 80)).toEqual([])
  })
})

test("of the built-in registries' samples, one alone is failed for a line that is not unused", () => {
  const flagged = SAMPLES.flatMap(({ config, query, reply, server }) => {
    const { unread, text } = checkWith(config, query, reply, server)
    expect(text).not.toMatch(/\$\S*: (?:null|undefined)|Invalid Date/)
    const unused = text.split('\n  unused:')[1]?.split('\n  errors:')[0]?.replace(/\s+/g, ' ') ?? ''
    return unread.map(([line]) => `${line}`.replace(/\s+/g, ' ')).filter((line) => !unused.includes(line))
  })
  expect(flagged).toEqual(['Registered on: before Aug-1996'])
})
