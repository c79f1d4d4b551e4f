/** Registries that register deeper than the Public Suffix List says. */
import { expect, test } from 'vitest'
import { lookup } from '../../src/index.js'
import { run } from '../support/cli.js'
import { startPair } from '../support/gateway.js'
import { icann, NOT_FOUND, THROTTLED } from '../support/replies.js'

const HELD = `ada.smith.name lantern.name nsw.gov.au lantern.nsw.gov.au lantern.act.gov.au lantern.eq.edu.au
  lantern.schools.nsw.edu.au city.lantern.on.ca lantern.qc.ca county.kite.on.ca ci.lantern.ca.us comune.lantern.mi.it`.split(
  /\s+/,
)

function registry(query: string) {
  const name = /[^ =]+$/.exec(query)?.[0]
  if (HELD.includes(name)) return icann(name)
  if (name.startsWith('busy.')) return THROTTLED
  return name === 'smith.name'
    ? 'Not available for second level registration.\r\nThird level ones may be.\r\n'
    : NOT_FOUND
}

test.each([
  ['ada.smith.name', 'ada.smith.name', 'registered', 1],
  ['https://www.ada.smith.name/cv', 'ada.smith.name', 'registered', 1],
  ['gone.smith.name', 'gone.smith.name', 'not-registered', 2],
  ['smith.name', 'smith.name', 'reserved', 1],
  ['www.lantern.name', 'lantern.name', 'registered', 1],
  ['mail.lantern.name', 'lantern.name', 'registered', 2],
  ['www.lantern.nsw.gov.au', 'lantern.nsw.gov.au', 'registered', 1],
  ['gone.nsw.gov.au', 'gone.nsw.gov.au', 'not-registered', 1],
  ['www.nsw.gov.au', 'nsw.gov.au', 'registered', 1],
  ['lantern.act.gov.au', 'lantern.act.gov.au', 'registered', 1],
  ['lantern.eq.edu.au', 'lantern.eq.edu.au', 'registered', 1],
  ['lantern.schools.nsw.edu.au', 'lantern.schools.nsw.edu.au', 'registered', 1],
  ['www.city.lantern.on.ca', 'city.lantern.on.ca', 'registered', 1],
  ['ville.lantern.qc.ca', 'ville.lantern.qc.ca', 'not-registered', 1],
  ['county.kite.on.ca', 'county.kite.on.ca', 'registered', 1],
  ['shop.lantern.qc.ca', 'lantern.qc.ca', 'registered', 2],
  ['ci.lantern.ca.us', 'ci.lantern.ca.us', 'registered', 1],
  ['comune.lantern.mi.it', 'comune.lantern.mi.it', 'registered', 1],
  ['city.lantern.ca', 'lantern.ca', 'not-registered', 1],
])('%s is %s, which is %s, after %i queries', async (text, domain, state, queries) => {
  const { get, whois } = await startPair(registry)
  expect((await get(`/summary/${text}`)).body).toMatchObject({ domain, state })
  expect(whois.queries).toHaveLength(queries)
})

test("a failure is never answered with the parent's record", async () => {
  const { get } = await startPair(registry)
  expect(await get('/summary/busy.lantern.name')).toMatchObject({ status: 429, body: { domain: 'busy.lantern.name' } })
})

test.each([
  ['ada.smith.name', 'ada.smith.name'],
  ['mail.lantern.name', 'lantern.name'],
])('the page, the commands and the library take %s for %s', async (text, domain) => {
  const { get, whois } = await startPair(registry)
  const config = { connectTo: { '*': whois.address }, pacing: false }
  expect((await get(`/whois2rdap_lookup?q=${text}`)).body).toMatchObject({
    path: `domain/${domain}`,
    summary: { domain },
  })
  expect(await lookup(text, { config })).toMatchObject({ body: { ldhName: domain }, summary: { domain } })
  expect((await run(['lookup', text], { config })).json().ldhName).toBe(domain)
  expect((await run([text], { config })).stdout).toMatch(new RegExp(`^${domain} +registered`))
  expect((await run([text, '--format', 'whois'], { config })).stdout).toContain(`Domain Name: ${domain}`)
})

test('a list has one row for a domain and its hosts, and one for each deeper name', async () => {
  const { whois } = await startPair(registry)
  const names = [
    'mail.lantern.name',
    'shop.lantern.name',
    'a.lantern.qc.ca',
    'lantern.qc.ca',
    'ada.smith.name',
    'gone.smith.name',
  ]
  const { stdout } = await run(['report', ...names, '--format', 'csv'], {
    config: { connectTo: { '*': whois.address }, pacing: false },
  })
  expect(stdout.match(/^[^,]+\.[a-z]+/gm).sort()).toEqual([
    'ada.smith.name',
    'gone.smith.name',
    'lantern.name',
    'lantern.qc.ca',
  ])
})
