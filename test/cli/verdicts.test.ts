/** The commands and the library show the summary's verdict. */
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { lookup } from '../../src/index.js'
import { run } from '../support/cli.js'
import {
  afterTerm,
  atRegistrar,
  atRegistry,
  fromRegistrar,
  fromRegistry,
  LINKED,
  LISTED,
  startPortfolio,
} from '../support/portfolio.js'
import { CONTACTS, cardValue, entityIn } from '../support/replies.js'

const withStatus = (status: string) => ({ registry: atRegistry({ extra: `Domain Status: ${status}\n` }) })
const RENEWED = atRegistry({ expiry: afterTerm(1), contacts: CONTACTS })

test.each([
  ['CRITICAL: lantern.com is on hold', 2, withStatus('serverHold'), 'Critical +On hold'],
  ['CRITICAL: lantern.com is being deleted', 2, withStatus('pendingRestore'), 'Critical +Deleted'],
  [
    'CRITICAL: lantern.com has expired at its registrar',
    2,
    { registry: RENEWED, port43: atRegistrar(afterTerm(0)) },
    'Critical +The renewal is unpaid',
  ],
  ['WARNING: lantern.com has a transfer pending', 1, withStatus('pendingTransfer'), 'Warning +A transfer'],
  ['WARNING: lantern.com is lapsing', 1, withStatus('expired'), 'Warning +The registry says'],
  ['UNKNOWN: lantern.com has an unconfirmed renewal', 3, { registry: RENEWED }, 'Unknown +The registry may have'],
  ['UNKNOWN: lantern.com has an unknown status', 3, withStatus('novel'), 'Unknown +It has a status'],
  [
    'CRITICAL: lantern.com expires in 3 days',
    2,
    { registry: atRegistry({ expiry: afterTerm(0, 9), extra: 'Status: pendingTransfer\n' }) },
    'Warning +A transfer',
  ],
])('the status line is %s, and the bare command agrees', async (line, code, servers, row) => {
  const { config } = await startPortfolio(servers)
  expect(await run(['report', 'lantern.com'], { config })).toMatchObject({
    code,
    stdout: expect.stringMatching(`^DOMAINS ${line}`),
  })
  expect((await run(['lantern.com'], { config })).stdout).toMatch(new RegExp(`^lantern.com +registered\\n +${row}`))
})

test("the bare command counts an unpaid name's days to the registrar's date, and names both sources", async () => {
  const { config } = await startPortfolio({ registry: RENEWED, listed: fromRegistrar(afterTerm(0)) })
  const text = (await run(['lantern.com'], { config })).stdout.replace(/\s+/g, ' ')
  const [paid, added] = [0, 1].map((years) => afterTerm(years).slice(0, 10))
  expect(text).toContain(`Expires ${paid} at the registrar (passed 5 days ago) ${added} at the registry`)
  expect(text).toContain(`Source whois.verisign-grs.com (WHOIS) and ${LISTED} (RDAP)`)
})

test.each(['text', 'csv'])('as %s, a report asks the registrar only about a renewal in doubt', async (format) => {
  const { config, asked, registry } = await startPortfolio({
    registry: atRegistry(),
    rdap: fromRegistry(),
    port43: atRegistrar(afterTerm(1)),
  })
  const report = async () => (await run(['report', 'lantern.com', 'lantern.dev', '--format', format], { config })).code
  expect([await report(), asked()]).toEqual([0, [0, 0, 0]])
  registry.answer = RENEWED
  expect([await report(), asked()]).toEqual([0, [1, 0, 0]])
})

test('the CSV ends in the statuses and the name servers', async () => {
  const { config } = await startPortfolio(withStatus('clientHold'))
  const [head, row] = parse((await run(['report', 'lantern.com', '--format', 'csv'], { config })).stdout)
  expect(head).toEqual('domain level state daysLeft expires registrar note status nameservers'.split(' '))
  expect(row.slice(-2)).toEqual(['clientTransferProhibited clientHold', 'ns1.hosting.example ns2.hosting.example'])
})

test("the commands and the library follow a fetched answer's link", async () => {
  const { config } = await startPortfolio({ rdap: fromRegistry(), linked: fromRegistrar() })
  for (const args of [[], ['--format', 'whois']])
    expect((await run(['lantern.dev', ...args], { config })).stdout).toMatch(
      new RegExp(`Quillfeather.*${LINKED}|${LINKED}.*Quillfeather`, 's'),
    )
  expect((await run(['report', 'lantern.dev', '--format', 'ndjson'], { config })).json().contacts.registrant.name).toBe(
    'Marta Quillfeather',
  )
  const { body, summary } = await lookup('lantern.dev', { config })
  expect([cardValue(entityIn(body, 'registrant'), 'fn'), summary.contacts.registrant.name]).toEqual(
    Array(2).fill('Marta Quillfeather'),
  )
})

test("what is not shown of a registrar's record is where the text says", async () => {
  const linked = fromRegistrar(undefined, { lantern0_wick: 'trimmed' })
  const { config } = await startPortfolio({ rdap: fromRegistry(), linked })
  const format = /see.--format.(\w+)/s.exec((await run(['lantern.dev'], { config })).stdout)?.[1]
  expect((await run(['lantern.dev', '--format', format], { config })).stdout).toContain('lantern0_wick')
})

test('the samples have an unpaid name and one on hold', async () => {
  const { code, stdout } = await run(['report', '--samples', 'unpaid.example', 'on-hold.example'])
  expect(code).toBe(2)
  expect(stdout).toMatch(/CRITICAL +unpaid.example +-\d+ .* unpaid.*\nCRITICAL +on-hold.example +\d+ .* On hold/)
})
