import { expect, test } from 'vitest'
import { translate } from '../../src/index.js'
import type { Place } from '../../src/rdap/common.js'
import { toEntity } from '../../src/rdap/entity.js'
import { explainLines, type TraceCall } from '../../src/rdap/explain.js'
import { contact } from '../support/present.js'
import { icann } from '../support/replies.js'
import { select } from '../support/valid-rdap.js'

function explained(reply: string) {
  const { body } = translate('lantern.io', reply, { explain: true })
  const [{ lines, omittedLines }] = body.whois2rdap_explain?.replies ?? []
  const valuesOf = (start: string) =>
    lines.find(({ text }) => text.startsWith(start))?.members.flatMap((member) => select(body, member))
  return { lines, omittedLines, valuesOf }
}

test('decoration is not unused', () => {
  const { lines } = explainLines('%\n-----\n  * * *\n\n# 見本\n# 7\n', '', [], () => undefined)
  expect(lines.filter(({ unused }) => unused).map(({ text }) => text)).toEqual(['# 見本', '# 7'])
})

test.each([
  [20_000, undefined],
  [20_001, 1],
  [500_000, 480_000],
])('of %i lines, 20,000 are explained and the rest counted', (length, omitted) => {
  const { lines, omittedLines } = explained(`Lorem${'\n'.repeat(length)}`)
  expect([lines.length, omittedLines]).toEqual([20_000, omitted])
})

test("a registrar's IANA ID is also its handle, and lines follow their entity to its place", () => {
  const { valuesOf } = explained(
    icann('lantern.io', { contacts: 'Tech Name: Osric\nRegistry Admin ID: A1\nAdmin Name: Tamsin\n' }),
  )
  expect(valuesOf('Registrar IANA ID')).toEqual([[{ type: 'IANA Registrar ID', identifier: '9999' }], '9999'])
  expect([valuesOf('Tech Name'), valuesOf('Admin Name')]).toEqual([
    [['fn', {}, 'text', 'Osric']],
    [['fn', {}, 'text', 'Tamsin']],
  ])
})

test("each of a contact's many values has its own path, and a displaced handle that of the public IDs", () => {
  const emails = Array.from({ length: 5000 }, (_, i) => `desk${i}@harbour.example`)
  const publicIds = [{ type: 'IANA Registrar ID', identifier: '9999' }]
  const registrar = contact(['registrar'], { handle: 'HN1', emails, publicIds })
  const places = new Map<object, Place>()
  const noUrl = () => undefined
  toEntity(registrar, '$', { places, selfUrl: noUrl, prefixUrl: noUrl, conformance: new Set(), redacted: [] }, '9999')
  const uses = emails.map((email, i): TraceCall => [i, registrar, 'emails', email])
  const { lines } = explainLines(`${emails.join('\n')}\nHN1\n`, '', [...uses, [5000, registrar, 'handle']], (owner) =>
    places.get(owner),
  )
  expect(lines.slice(-2).map(({ members }) => members)).toEqual([['$.vcardArray[1][5001]'], ['$.publicIds']])
})

test.each([
  ['a greeting', `% 2026-03-01 - IP: 203.0.113.9\n\n${icann('lantern.io')}`],
  ['a long one', `% Your address is 2001:db8::9. ${'Invented terms. '.repeat(20)}\n\n${icann('lantern.io')}`],
  ['a field', icann('lantern.io', { extra: 'Query from: 203.0.113.9\n' })],
  ['an absence', '% IP Client: 203.0.113.9\n\nDomain not found.\n'],
  ['a refusal', `Too many requests from 203.0.113.9. ${'Invented terms. '.repeat(12)}\n`],
])("the gateway's address in %s is shown nowhere", (_, reply) => {
  const text = JSON.stringify(translate('lantern.io', reply, { explain: true }).body)
  expect(text).toContain('[address]')
  expect(text).not.toMatch(/203\.0\.113\.9|2001:db8::9/)
})

test("a record's own addresses are shown", () => {
  const { lines } = explained(icann('lantern.io', { extra: 'Name Server: ns.lantern.io 192.0.2.53\n' }))
  expect(lines.map(({ text }) => text)).toContain('Name Server: ns.lantern.io 192.0.2.53')
})

test("an address in a number registry's reply that is not understood is hidden too", () => {
  const { body } = translate('AS3333', 'Odd words about 203.0.113.9\n', { explain: true })
  expect(JSON.stringify(body).match(/Odd words about [\w.[\]]+\]/g)).toEqual(Array(2).fill('Odd words about [address]'))
})
