/** The recipes of docs/monitoring.md, read from that page and tried on real summaries. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import jsonata from 'jsonata'
import { describe, expect, test } from 'vitest'
import { toSettings } from '../src/config/settings.js'
import { scratch } from './support/cli.js'
import { startPair } from './support/gateway.js'
import { domainAnswer } from './support/rdap-answers.js'
import { startTrio } from './support/rdap-server.js'
import { registry } from './support/registry.js'
import { icann } from './support/replies.js'
import { SAMPLES } from './support/samples.js'
import { startWhois } from './support/whois.js'

const PAGE = readFileSync('docs/monitoring.md', 'utf8')

function inPage(pattern: RegExp) {
  const found = pattern.exec(PAGE)?.[1]
  if (!found) throw new Error(`docs/monitoring.md has nothing like ${pattern}`)
  return found
}

test('the configuration for a long list is valid', () => {
  const config = JSON.parse(inPage(/```json\n(.*?)```/s))
  expect(toSettings(config).cache).toMatchObject(config.cache)
})

describe('the scripts', () => {
  async function runScript(heading: string, args: (list: string) => string[], names: string, answer = registry) {
    const script = inPage(new RegExp(`## ${heading}\\n+\`\`\`sh\\n(.*?)\`\`\``, 's'))
    const file = scratch({ script, 'domains.txt': names })
    symlinkSync(resolve('dist/cli.js'), file('whois2rdap'))
    const config = { connectTo: { '*': (await startWhois(answer)).address } }
    const env = { ...process.env, PATH: `${file()}:${process.env.PATH}`, WHOIS2RDAP_CONFIG: JSON.stringify(config) }
    const child = spawn('sh', [file('script'), ...args(file('domains.txt'))], {
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
    return { stdout, stderr, code }
  }

  test("cron's prints only when a name needs a look", async () => {
    const run = (names: string) => runScript('cron', (list) => [list], names)
    expect(await run('lantern.io\nkranich.de\n')).toEqual({ stdout: '', stderr: '', code: 0 })
    expect((await run('lantern.io\nin20.io\n')).stdout).toMatch(/^DOMAINS WARNING: in20.io/)
    expect((await run('')).stdout).toContain('DOMAINS UNKNOWN')
  })

  test("cron's keeps a baseline beside the list, and prints a change", async () => {
    const list = scratch({ list: 'lantern.io\n' })('list')
    expect(await runScript('cron', () => [list], '')).toMatchObject({ stdout: '', code: 0 })
    const { stdout } = await runScript(
      'cron',
      () => [list],
      '',
      (query) => registry(query).replace('ns1.hosting', 'ns1.thief'),
    )
    expect(stdout).toMatch(/^DOMAINS CRITICAL: lantern.io has changed its name servers/)
  })

  test.each([
    ['kranich.de', 0, 'OK'],
    ['in20.io', 1, 'WARNING'],
    ['in3.io', 2, 'CRITICAL'],
    ['throttled.io', 3, 'UNKNOWN'],
  ])("Nagios's gives for %s the code %i", async (name, wanted, word) => {
    const { stdout, code } = await runScript('Nagios', () => [name], '')
    expect(code).toBe(wanted)
    expect(stdout).toMatch(new RegExp(`^DOMAINS ${word}: [^|\\n]+ \\| days_left=(\\d+|U);30:;7:[^|]*$`))
  })
})

describe("Uptime Kuma's expression", () => {
  const expression = inPage(/```jsonata\n(.*?)```/s)
  const headers = { Accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' }

  test.each([
    ['lantern.io', 'ok'],
    ['in30.io', 'ok'],
    ['in29.io', '29 days left'],
    ['in0.io', '0 days left'],
    ['ago3.io', '-3 days left'],
    ['kranich.de', 'ok'],
    ['statusless.io', 'ok'],
    ['incomplete.io', 'no expiry in this answer'],
    ['redemption.io', 'being-deleted'],
    ['deleting.io', 'being-deleted'],
    ['held.io', 'on-hold'],
    ['free.io', 'not registered'],
    ['reserved.io', 'not registered'],
  ])('gives for %s the text "%s", also when pasted as one line', async (name, expected) => {
    const { status, body } = await (await startPair(registry)).get(`/summary/${name}`, { headers })
    expect(status).toBe(200)
    for (const text of [expression, expression.replaceAll('\n', '')])
      expect(await jsonata(text).evaluate(body)).toBe(expected)
  })

  test('is not ok for a failed lookup, even if its status is accepted', async () => {
    const { status, body } = await (await startPair(registry)).get('/summary/garbled.io', { headers })
    expect([status, await jsonata(expression).evaluate(body)]).toEqual([502, 'no expiry in this answer'])
  })
})

describe('Domain Locker', () => {
  const prefix = new URL(inPage(/DL_WHO_DAT_URL=(.*)/)).pathname
  const init = { headers: { Accept: 'application/json', 'User-Agent': 'domain-locker' } }

  /** It trims each of these, so one of another type loses it the whole answer. */
  function textsOf({ domain, id, registrar, status, contacts: { registrant } }): unknown[] {
    const { street, city, state, postalCode, country } = registrant?.address ?? {}
    const holder = registrant
      ? [registrant.name, registrant.organization, street, city, state, postalCode, country]
      : []
    const { name, ianaId, url, abuseEmail, abusePhone } = registrar
    return [domain, id, name, ianaId, url, abuseEmail, abusePhone, ...status, ...holder]
  }

  function expectReadable(body, name: string) {
    expect(body.error, name).toBeUndefined()
    expect(
      textsOf(body).filter((text) => text !== null && typeof text !== 'string'),
      name,
    ).toEqual([])
    expect([true, false, null], name).toContain(body.dnssec.signed)
    for (const key of ['created', 'updated', 'expires'])
      expect(`${body.dates[key]}`, name).toMatch(/^(?:\d{4}-\d\d-\d\d|null$)/)
  }

  test('finds each member that it reads', async () => {
    const extra = 'Registrar URL: https://harbour.example\nRegistrant State/Province: Northshire\n'
    const { get } = await startPair((name) => icann(name, { extra }))
    expect((await get(`${prefix}/lantern.io`, init)).body).toMatchObject({
      isRegistered: true,
      domain: 'lantern.io',
      id: 'D1001-EX',
      registrar: {
        name: 'Harbour Names Inc.',
        ianaId: '9999',
        url: 'https://harbour.example',
        abuseEmail: 'abuse@harbour.example',
        abusePhone: '+1.2025550100',
      },
      status: ['clientTransferProhibited'],
      dnssec: { signed: false },
      dates: { created: '2015-04-05T06:07:08Z', updated: '2025-02-03T04:05:06Z', expires: '2030-04-05T06:07:08Z' },
      contacts: {
        registrant: {
          name: 'Mirela Quintavel',
          organization: 'Lantern Works Ltd',
          address: {
            street: '12 Tallow Lane',
            city: 'Northby',
            state: 'Northshire',
            postalCode: 'NB1 2ZZ',
            country: 'GB',
          },
        },
      },
    })
  })

  test("gets a fetched answer's statuses in EPP's spelling, since it drops these two in RDAP's", async () => {
    const { get } = await startTrio(() =>
      domainAnswer({ ldhName: 'quince.dev', status: ['active', 'redemption period'] }),
    )
    const { body } = await get(`${prefix}/quince.dev`, init)
    expectReadable(body, 'quince.dev')
    expect(body.status).toEqual(['ok', 'redemptionPeriod'])
  })

  test('can read the summary of every sample', async () => {
    const { get, whois } = await startPair(registry)
    let registered = 0
    for (const { name, query, server, reply } of SAMPLES.filter(({ query }) => query.startsWith('domain/'))) {
      whois.answer = () => reply
      const { body } = await get(`${prefix}/${query.slice('domain/'.length)}?server=${server}`, init)
      if (!body.isRegistered) continue
      expectReadable(body, name)
      registered++
    }
    expect(registered).toBeGreaterThan(100)
  })

  test('is given what sends it to its next source: by a failure, a name that is not registered, and .de', async () => {
    const { get } = await startPair(registry)
    const ask = (name: string) => get(`${prefix}/${name}`, init)
    expect(await ask('garbled.io')).toMatchObject({ status: 502, body: { error: expect.stringMatching(/\w/) } })
    expect(await ask('free.io')).toMatchObject({ status: 200, body: { isRegistered: false } })
    expect((await ask('kranich.de')).body).toMatchObject({
      id: null,
      dates: { expires: null },
      registrar: { name: null, ianaId: null },
    })
  })
})
