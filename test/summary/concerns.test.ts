import { describe, expect, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { startPair } from '../support/gateway.js'
import { codesOf } from '../support/portfolio.js'
import { domainAnswer } from '../support/rdap-answers.js'
import { startTrio } from '../support/rdap-server.js'
import { icann, inDays } from '../support/replies.js'
import { SAMPLES } from '../support/samples.js'

async function summaryOf(statuses: string | string[], name = 'lantern.io', config: Config = {}, edit = (text) => text) {
  const extra = [statuses]
    .flat()
    .map((status) => `Domain Status: ${status}\n`)
    .join('')
  const { get } = await startPair(() => edit(icann(name, { extra })), config)
  return (await get(`/summary/${name}`)).body
}

describe.each([
  [
    'being-deleted',
    'critical',
    ['redemptionPeriod', 'pendingDelete', 'pendingRestore', 'QUARANTINE', 'Excluded - Pending Delete - Restorable'],
  ],
  [
    'on-hold',
    'critical',
    [
      'clientHold',
      'serverHold',
      'Suspended',
      'Deactivated',
      'on-hold',
      'Active (suspended)',
      'clientUpdateProhibited clientHold novel',
      'serverUpdateProhibited (suspended for abuse)',
    ],
  ],
  ['transfer-pending', 'warning', ['pendingTransfer', 'In Transfer']],
  ['lapsing', 'warning', ['Expired']],
  [
    'status-unknown',
    'unknown',
    [
      'pendingVerification',
      'pendingCreate',
      'Frozen',
      'ok, novel',
      'ok novel',
      'Active (under review)',
      'clientUpdateProhibited novel',
      'not suspended',
      'No longer required',
      '7',
    ],
  ],
])('%s', (code, level, statuses) => {
  test.each(statuses)('is the concern of %s', async (status) => {
    expect((await summaryOf(status)).concerns).toEqual([{ code, level, text: expect.stringMatching(/^[A-Z].*\.$/) }])
  })
})

test.each([
  'ok',
  'inactive',
  'not delegated',
  'addPeriod',
  'renewPeriod',
  'transferPeriod',
  'pendingUpdate',
  'serverRenewProhibited',
  'ok (paid and in zone)',
  'Connected (2031/01/31)',
  'serverDeleteProhibited (Secured by a premium lock)',
  'clientDeleteProhibited - the name cannot be deleted',
])('%s is no concern', async (status) => {
  expect((await summaryOf(status)).concerns).toEqual([])
})

test.each([
  ['lantern.uk', 'No longer required', ['lapsing']],
  ['lantern.uk', '*** This registration has been SUSPENDED. ***', ['on-hold']],
  ['lantern.uk', 'Registered until expiry date.', []],
  ['lantern.fr', 'BLOCKED', ['on-hold']],
  ['lantern.it', 'ok / noRegistrar', ['lapsing']],
  ['lantern.it', 'inactive / dnsHold', []],
  ['lantern.it', 'ok / challenged', ['status-unknown']],
  ['lantern.com.tr', 'The domain is NOT LOCKED to transfer.', []],
  ['lantern.ee', 'serverRegistrantChangeProhibited', []],
  ['lantern.ru', 'REGISTERED, NOT DELEGATED, UNVERIFIED', []],
])("at %s, the registry's own %j is %j", async (name, status, codes) => {
  expect(codesOf(await summaryOf(status, name))).toEqual(codes)
})

test.each([
  ['To be suspended', ['lapsing']],
  ['Suspended', ['on-hold']],
  ['Active', []],
])('at .jp, %j is %j', async (status, codes) => {
  const { get } = await startPair(
    () =>
      `[Domain Name]  LANTERN.JP\n[Expires on]  2031/01/31\n[Status]  ${status}\n[Last Updated]  2026/02/01 01:05:09 (JST)\n`,
  )
  expect(codesOf((await get('/summary/lantern.jp')).body)).toEqual(codes)
})

test("an operator's definition says what its words mean, and one that stands for nothing is unknown", async () => {
  const registries = [
    {
      servers: ['whois.nic.uk'],
      extends: 'whois.nic.uk',
      statuses: { Haltigita: ['inactive'], Bona: [], Stranga: [] },
      statusKinds: { suspended: ['Haltigita', 'inactive'], harmless: ['Bona', 'No longer required'] },
    },
  ]
  const wanted = {
    Haltigita: ['on-hold'],
    inactive: ['on-hold'],
    Bona: [],
    Stranga: ['status-unknown'],
    'No longer required': [],
    'Renewal required.': ['lapsing'],
  }
  for (const [status, codes] of Object.entries(wanted))
    expect(codesOf(await summaryOf(status, 'lantern.uk', { registries })), status).toEqual(codes)
})

test('each code is told once, the most urgent first, and an unknown status is quoted', async () => {
  const summary = await summaryOf([
    'novelState',
    'pendingTransfer',
    'serverHold',
    'clientHold',
    'pendingDelete',
    'redemptionPeriod',
  ])
  expect(codesOf(summary)).toEqual(['being-deleted', 'on-hold', 'transfer-pending', 'status-unknown'])
  expect(summary.concerns[3].text).toBe('It has a status that is not known to be harmless: "novelState".')
})

test('very many or very long statuses are unknown, in a short text', async () => {
  for (const statuses of [Array.from({ length: 40 }, (_, n) => `ok (${n})`), `ok ${'x'.repeat(9000)}`]) {
    const { concerns } = await summaryOf(statuses)
    expect(concerns).toEqual([{ code: 'status-unknown', level: 'unknown', text: expect.stringMatching(/^.{1,200}$/) }])
  }
})

test("a privacy policy keeps the concerns, without the registry's words", async () => {
  const summary = await summaryOf(['Suspended at the wish of Mirela', 'ask mirela@lantern.example'], 'lantern.io', {
    privacy: 'remove',
  })
  expect(codesOf(summary)).toEqual(['on-hold', 'status-unknown'])
  expect(JSON.stringify(summary)).not.toMatch(/mirela/i)
})

test.each([
  [['client hold'], ['on-hold']],
  [['Suspended'], ['on-hold']],
  [['active', 'under review'], ['status-unknown']],
  [[{ state: 'odd' }], ['status-unknown']],
  [['inactive', 'associated'], []],
])('a fetched answer with %j has %j', async (status, codes) => {
  const { get } = await startTrio(() => domainAnswer({ ldhName: 'quince.dev', status }))
  expect(codesOf((await get('/summary/quince.dev')).body)).toEqual(codes)
})

test('a name with no name servers, or one that is not delegated, just gets a note', async () => {
  expect(await summaryOf('inactive', 'lantern.io', {}, (text) => text.replace(/Name Server.*\r\n/g, ''))).toMatchObject(
    {
      concerns: [],
      warnings: ['The answer lists no name servers.'],
    },
  )
  expect((await summaryOf('not delegated')).warnings).toEqual([expect.stringContaining('not delegated')])
})

test.each([
  [inDays(20), ['lapsing']],
  ['2030-06-01T00:00:00Z', []],
  ['2016-06-01T00:00:00Z', []],
])('a deletion on %s, with the expiry in April 2030, is %j', async (date, codes) => {
  const edit = (text) => text.replace('Registrar:', `Delete date: ${date}\r\nRegistrar:`)
  expect(codesOf(await summaryOf('ok', 'lantern.io', {}, edit))).toEqual(codes)
})

test("of the samples' records, no more than one in a hundred has an unknown status", async () => {
  const { get, whois } = await startPair(() => '')
  const summaries = []
  for (const { query, server, reply } of SAMPLES.filter(({ query }) => query.startsWith('domain/'))) {
    whois.answer = () => reply
    summaries.push((await get(`/summary/${query.slice('domain/'.length)}?server=${server}`)).body)
  }
  const registered = summaries.filter(({ isRegistered }) => isRegistered)
  const unknown = registered.filter((summary) => codesOf(summary).includes('status-unknown'))
  expect(registered.length).toBeGreaterThan(100)
  expect(unknown.length, JSON.stringify(unknown.map(({ domain, concerns }) => [domain, concerns]))).toBeLessThanOrEqual(
    registered.length / 100,
  )
})
