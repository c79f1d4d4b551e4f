import { existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { run, runAlone, scratch } from '../../support/cli.js'
import { codesOf, startPortfolio } from '../../support/portfolio.js'
import { card, domainAnswer, entityAnswer, event, property, registrarAnswer } from '../../support/rdap-answers.js'
import { icann, NOT_FOUND, nameIn } from '../../support/replies.js'

type Edit = [from: string | RegExp, to: string]

const signed = (name: string) => icann(name).replace('unsigned', 'signedDelegation')
const THIEF: Edit = [/\.hosting\.example\r/g, '.thief.example\r']
const NO_ID: Edit = [/Registrar IANA ID.*\r\n/, '']

/** The first released form of the file. */
const VERSION_1 = `{
  "version": 1,
  "domains": {
    "lantern.io": {
      "whois": {
        "created": "2015-04-05T06:07:08Z",
        "registrar": {
          "name": "Harbour Names Inc.",
          "ianaId": "9999"
        },
        "holder": [
          "Mirela Quintavel",
          "Lantern Works Ltd"
        ],
        "nameservers": [
          "ns1.hosting.example",
          "ns2.hosting.example"
        ],
        "transferLock": true,
        "dnssec": true
      }
    }
  }
}
`

/** The same record, as the registry's RDAP service gives it. */
const byRdap =
  (members: object = {}) =>
  () =>
    domainAnswer({
      ldhName: 'lantern.io',
      events: [event('registration', '2015-04-06T01:07:08+09:00'), event('expiration', '2030-04-05T06:07:08Z')],
      nameservers: ['NS2.hosting.example', 'ns1.hosting.example.'],
      secureDNS: { delegationSigned: true },
      entities: [
        registrarAnswer({ publicIds: [], vcardArray: card(property('fn', 'Harbour Names Inc. t/a Harbour')) }),
        entityAnswer({ vcardArray: card(property('fn', 'LANTERN WORKS LTD.')) }),
      ],
      ...members,
    })

async function watch(content: string | Uint8Array | null = VERSION_1, more = {}) {
  const file = scratch(content === null ? {} : { baseline: content })
  const servers = await startPortfolio({})
  const config = { ...servers.config, ...more }
  const show = (...edits: Edit[]) => {
    servers.registry.answer = (query) => edits.reduce((text, edit) => text.replace(...edit), signed(nameIn(query)))
  }
  show()
  const report = (...args: string[]) =>
    run(['report', 'lantern.io', '--baseline', file('baseline'), ...args], { config })
  const codes = async () => codesOf((await report('--format', 'ndjson')).json())
  return { ...servers, config, file, show, report, codes, stored: () => readFileSync(file('baseline'), 'utf8') }
}

test('the first run writes the file, and a later one adds new names and keeps the others', async () => {
  const { report, stored, file, config } = await watch(null)
  expect([(await report()).code, stored()]).toEqual([0, VERSION_1])
  await run(['report', 'kite.io', '--baseline', file('baseline')], { config })
  expect(Object.keys(JSON.parse(stored()).domains)).toEqual(['kite.io', 'lantern.io'])
  expect(readdirSync(file())).toEqual(['baseline'])
})

test.each([
  [
    'registrar',
    2,
    [/Harbour Names Inc.(.*)9999/s, 'Kite Names$19998'],
    'Harbour Names Inc. (IANA ID 9999) to Kite Names (IANA ID 9998)',
  ],
  ['registrar', 2, [/Harbour Names Inc.\r\n.*9999/, 'Harbour Thieves'], 'to Harbour Thieves'],
  ['name servers', 2, THIEF, 'ns1.hosting.example, ns2.hosting.example to ns1.thief.example, ns2.thief.example'],
  ['name servers', 2, [/Name Server: ns2.*\r\n/, ''], 'to ns1.hosting.example.'],
  ['name servers', 2, [/Name Server.*\r\n/g, ''], 'ns2.hosting.example to none'],
  ['holder', 2, ['Lantern Works', 'Thief'], '"Mirela Quintavel, Lantern Works Ltd" to "Mirela Quintavel, Thief Ltd"'],
  ['registered anew', 2, ['2015-04-05', '2026-04-05'], '2015-04-05 to 2026-04-05'],
  ['transfer lock', 1, [/clientTransferProhibited .*/, 'ok'], 'locked to unlocked'],
  ['DNSSEC', 1, ['signedDelegation', 'unsigned'], 'signed to unsigned'],
])('a change of %s exits with %i until it is accepted: %s', async (reason, code, edit, note) => {
  const { report, show, stored } = await watch()
  show(edit)
  for (let round = 0; round < 2; round++) {
    const result = await report()
    expect([result.code, stored()]).toEqual([code, VERSION_1])
    expect(result.stdout.split('\n')[0]).toContain(reason)
    expect(result.stdout).toContain(note)
  }
  const accepted = await report('--accept')
  expect([accepted.code, accepted.stdout]).toEqual([0, expect.stringContaining('Accepted: ')])
  expect(await report()).toMatchObject({ code: 0, stdout: expect.not.stringContaining('changed') })
})

test.each([
  [
    'a renewal',
    [
      ['2030-04-05', '2031-04-05'],
      ['2025-02-03', '2026-12-01'],
    ],
  ],
  [
    'another order and letter case',
    [
      [/ns(\d)\.hosting/g, (_, n) => `NS${3 - n}.Hosting`],
      ['Mirela Quintavel', 'QUINTAVEL, Miréla'],
    ],
  ],
  ['a registrar that renames itself', [['Harbour Names', 'Haven']]],
  ['another lock', [[/clientTransferProhibited .*/, 'serverTransferProhibited']]],
  ['an earlier creation date', [['2015-04-05', '2014-04-05']]],
  ['a holder that is redacted', [[/(?<=Registrant (?:Name|Organization): ).*/g, 'REDACTED FOR PRIVACY']]],
  [
    'a holder behind a privacy service',
    [
      ['Mirela Quintavel', 'Registration Private'],
      ['Lantern Works', 'Domains By Proxy'],
    ],
  ],
  [
    'values that are not given',
    [NO_ID, [/(?:Creation Date|Registrar|Domain Status|DNSSEC|Registrant Name):.*\r\n/g, '']],
  ],
])('%s is no change, and leaves the file untouched', async (_, edits) => {
  const { report, show, stored, file } = await watch()
  const { ino } = statSync(file('baseline'))
  show(...edits)
  expect([(await report()).code, (await report('--accept')).code, stored()]).toEqual([0, 0, VERSION_1])
  expect(statSync(file('baseline')).ino).toBe(ino)
})

test('a holder that a privacy policy masks is neither a change nor stored', async () => {
  expect(await (await watch(VERSION_1, { privacy: 'obscure' })).codes()).toEqual([])
  const { report, stored } = await watch(null, { privacy: 'obscure' })
  await report()
  expect(stored()).not.toContain('holder')
})

test('a value that first appears later is watched from then on, even beside a change', async () => {
  const { codes, show } = await watch(null)
  show(['signedDelegation', 'unsigned'], [/Registrant .*\r\n/g, ''])
  expect(await codes()).toEqual([])
  show(THIEF)
  expect(await codes()).toEqual(['nameservers-changed'])
  show(['signedDelegation', 'unsigned'], ['Mirela', 'Osric'], ['DNSSEC', 'Domain Status: novel\r\nDNSSEC'])
  expect(await codes()).toEqual(['holder-changed', 'dnssec-removed', 'status-unknown'])
})

test.each([
  ['a failed lookup', () => '', 3],
  ['a name that is not registered', () => NOT_FOUND, 2],
  [
    'an answer that has lost its end',
    (query) =>
      signed(query)
        .replace(/Registry Expiry.*Domain Status/s, 'Domain Status')
        .replace(/Name Server.*\r\n/g, ''),
    3,
  ],
])('%s leaves its entry alone, even with --accept', async (_, answer, code) => {
  const { report, registry, stored } = await watch()
  registry.answer = answer
  expect([(await report('--accept')).code, stored()]).toEqual([code, VERSION_1])
})

describe('an answer by the other protocol', () => {
  test.each([
    ['spells the same in its own way', {}, []],
    ['gives less', { nameservers: [], status: ['active'], secureDNS: {}, entities: [] }, []],
    ['has other name servers', { nameservers: ['ns1.thief.example'] }, ['nameservers-changed']],
    ['says that there are none', { nameservers: [], status: ['inactive'] }, ['nameservers-changed']],
    [
      'has another registrar and holder',
      { entities: [registrarAnswer({ publicIds: [] }), entityAnswer()] },
      ['registrar-changed', 'holder-changed'],
    ],
  ])('that %s has the changes of that, and leaves the first as it was', async (_, members, wanted) => {
    const { codes, registry, rdap, show } = await watch()
    registry.answer = () => ''
    rdap.handler = byRdap(members)
    expect([await codes(), await codes()]).toEqual([wanted, wanted])
    show()
    expect(await codes()).toEqual([])
  })

  test('that is incomplete may list the name servers that the first never did', async () => {
    const { codes, registry, rdap } = await watch(VERSION_1.replace(/"ns1.*ns2.hosting.example"/s, ''))
    registry.answer = () => ''
    rdap.handler = byRdap({ events: [] })
    expect(await codes()).toEqual([])
  })

  test('has its accepted change hold for both', async () => {
    const { codes, report, registry, rdap, show } = await watch()
    registry.answer = () => ''
    rdap.handler = byRdap({ nameservers: ['ns1.thief.example', 'ns2.thief.example'] })
    await report('--accept')
    show(THIEF)
    expect(await codes()).toEqual([])
    show()
    expect(await codes()).toEqual(['nameservers-changed'])
  })
})

describe('the file', () => {
  test.each([
    ['is empty', ''],
    ['is not JSON', VERSION_1.slice(0, 200)],
    ['is not JSON', 'lantern.io\n'],
    ['is not UTF-8', Buffer.from([0xc3, 0x28])],
    ['has version 2', '{"version":2,"names":[]}'],
    ['has a mistake at version', '{"domains":{}}'],
    ['has a mistake at domains', '{"version":1,"domains":[]}'],
    ['has a mistake at domains.lantern.io.whois.dnssec', VERSION_1.replace('"dnssec": true', '"dnssec": "yes"')],
    ['has a mistake at domains.lantern.io.whois.nameserver', VERSION_1.replace('nameservers', 'nameserver')],
  ])('that %s is an error, and is never overwritten', async (cause, content) => {
    const { report, file, registry } = await watch(content)
    const { code, stdout, stderr } = await report('--accept')
    expect([code, registry.queries, readFileSync(file('baseline'))]).toEqual([3, [], Buffer.from(content)])
    for (const text of [stdout, stderr]) expect(text).toContain(`the baseline ${file('baseline')} ${cause}`)
  })

  test.each([
    ['with a byte-order mark and CRLF', `\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`],
    ['as UTF-16', Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
    [
      'with capitals and dots',
      VERSION_1.replace('lantern.io', 'Lantern.IO').replace('ns1.hosting.example', 'NS1.hosting.example.'),
    ],
  ])('is read %s', async (_, content) => {
    const { codes, show } = await watch(content)
    expect(await codes()).toEqual([])
    show(THIEF)
    expect(await codes()).toEqual(['nameservers-changed'])
  })

  test('is replaced whole behind a link, and keeps its mode', async () => {
    const { report, file, show, stored } = await watch(null)
    writeFileSync(file('real'), VERSION_1, { mode: 0o600 })
    symlinkSync(file('real'), file('baseline'))
    const before = statSync(file('real'))
    show(THIEF)
    await report('--accept')
    const after = statSync(file('real'))
    expect([lstatSync(file('baseline')).isSymbolicLink(), after.mode, after.ino === before.ino]).toEqual([
      true,
      before.mode,
      false,
    ])
    expect(stored()).toContain('thief')
  })

  test('that cannot be written makes the report unknown', async () => {
    const { file, config } = await watch(null)
    const { code, stdout } = await run(['report', 'lantern.io', '--baseline', file('no/folder')], { config })
    expect([code, existsSync(file('no'))]).toEqual([3, false])
    expect(stdout).toMatch(/^DOMAINS UNKNOWN: the baseline .* could not be written \(ENOENT\).*\nOK +lantern.io/s)
  })

  test('loses no name to runs side by side', async () => {
    const { file, config, registry, stored } = await watch(null)
    const names = ['a.io', 'b.io', 'c.io']
    const waiting = []
    registry.answer = (query) =>
      new Promise((answer) => {
        if (waiting.push(() => answer(signed(query))) === names.length) for (const each of waiting) each()
      })
    const runs = names.map((name) =>
      runAlone(['report', name, '--baseline', file('baseline')], { config: { ...config, timeoutMs: 60_000 } }),
    )
    expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 0, 0])
    expect(Object.keys(JSON.parse(stored()).domains)).toEqual(names)
  })
})

test.each([[['--accept']], [['--baseline', '']], [['--baseline', '-']]])('%j is wrong usage', async (args) => {
  expect(await run(['report', 'lantern.io', ...args])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('needs'),
  })
})
