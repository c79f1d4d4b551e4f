import { describe, expect, test } from 'vitest'
import { run } from '../support/cli.js'
import { PLAIN } from '../support/gateway.js'
import { type Handler, rdapDomain, record, sending, startRdap } from '../support/rdap-server.js'
import { icann, NOT_FOUND, nameIn } from '../support/replies.js'
import { type Answer, startWhois } from '../support/whois.js'

async function runWith(args: string[], handler: Handler, answer: Answer = () => '', config = {}) {
  const [whois, rdap] = [await startWhois(answer), await startRdap(handler)]
  const ways = { connectTo: { '*': whois.address }, rdapConnectTo: { '*': rdap.url } }
  return { whois, rdap, ...(await run(args, { config: { ...ways, ...config } })) }
}

test('lookup fetches with "fetch", and prints the link with "redirect"', async () => {
  const lookUp = (handler, nativeRdapVia) =>
    runWith(['lookup', 'www.lantern.dev'], handler, undefined, { nativeRdapVia, refreshTables: true })
  const fetched = await lookUp(record, 'fetch')
  expect([fetched.code, fetched.json().handle, fetched.rdap.paths]).toEqual([
    0,
    'D77-LANTERN',
    ['/rdap/domain/lantern.dev'],
  ])
  expect((await lookUp(sending(404), 'fetch')).code).toBe(1)
  const redirected = await lookUp(record, 'redirect')
  expect([redirected.code, redirected.rdap.paths]).toEqual([3, []])
})

describe('check --compare', () => {
  const thin: Answer = (query) => icann(nameIn(query), { contacts: '', referral: 'whois.harbour.example' })
  const twin =
    (rest = {}): Handler =>
    (path) =>
      rdapDomain(path.slice(path.lastIndexOf('/') + 1), {
        events: [
          { eventAction: 'registration', eventDate: '2015-04-05T06:07:08Z' },
          { eventAction: 'last changed', eventDate: '2025-02-03T04:05:06Z' },
          { eventAction: 'expiration', eventDate: '2030-04-05T06:07:08Z' },
        ],
        nameservers: ['NS2', 'NS1'].map((host) => ({
          objectClassName: 'nameserver',
          ldhName: `${host}.HOSTING.EXAMPLE.`,
        })),
        secureDNS: { delegationSigned: false },
        ...rest,
      })
  const compare = (args: string[], handler: Handler, answer = thin) =>
    runWith(['check', '--compare', ...args], handler, answer, PLAIN)

  test('lists a lesser difference and passes, unless it is strict, asking each service once', async () => {
    const { code, stdout, whois, rdap } = await compare(['lantern.com'], twin({ handle: 'D9-EX' }))
    expect(stdout).toContain('ok   lantern.com: WHOIS and RDAP agree\n')
    expect(stdout).toContain('  - handle\n      WHOIS  D1001-EX\n      RDAP   D9-EX\n')
    expect([code, whois.queries.length, rdap.paths.length]).toEqual([0, 1, 1])
    expect((await compare(['lantern.com', '--strict'], twin())).code).toBe(1)
  })

  test('fails on a status, and prints a registry’s text as text', async () => {
    const entities = [
      { roles: ['registrant'], vcardArray: ['vcard', [['fn', {}, 'text', 'Wick\u001b[2J\nok   forged']]] },
    ]
    const { code, stdout } = await compare(['lantern.com'], twin({ status: ['server hold'], entities }))
    expect(stdout).toContain('  ! status\n      WHOIS  client transfer prohibited\n      RDAP   server hold\n')
    expect([code, stdout.includes('\u001b'), /^ok/m.test(stdout)]).toEqual([1, false, false])
  })

  test('compares outcomes, and never passes what it could not compare', async () => {
    const answer: Answer = (query, socket) =>
      /free|gone/.test(query) ? NOT_FOUND : /odd/.test(query) ? 'Gibberish.\r\n' : thin(query, socket)
    const handler: Handler = (path, response) =>
      (/free/.test(path) ? sending(404) : /down/.test(path) ? sending(500) : twin())(path, response)
    const { code, stdout } = await compare(
      ['free.com', 'gone.com', 'odd.com', 'down.com', 'lantern.dev', 'lantern.jp'],
      handler,
      answer,
    )
    expect(stdout.split('\n').filter((line) => /^\S/.test(line))).toEqual([
      'ok   free.com: WHOIS and RDAP agree',
      'FAIL gone.com: WHOIS and RDAP differ',
      'FAIL odd.com: WHOIS and RDAP differ',
      'FAIL down.com: not compared',
      'FAIL lantern.dev: not compared',
      'FAIL lantern.jp: not compared',
      '1 agree, 2 differ, 3 not compared',
    ])
    expect(stdout).toContain('  ! outcome\n      WHOIS  not-found\n      RDAP   found\n')
    expect(code).toBe(1)
  })

  test('takes no --server', async () => {
    expect((await compare(['lantern.com', '--server', 'whois.nic.io'], twin())).code).toBe(2)
  })
})
