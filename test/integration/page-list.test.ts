import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { Hono } from 'hono'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { createGateway } from '../../src/index.js'
import {
  listen,
  lookUp,
  open,
  openPair,
  openSamples,
  overflowOf,
  PHONE,
  shown,
  TOKEN,
  useBrowser,
} from '../support/browser.js'
import { PLAIN } from '../support/gateway.js'
import { sending, startTrio } from '../support/rdap-server.js'
import { icann, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'
import { type Answer, closedAddress, startWhois } from '../support/whois.js'

useBrowser()

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] }
const MARKUP = '<img src=//127.0.0.1:9/x onerror=alert(1)>'

/** A name says what its registry answers: in3.com has three days left. */
function registry(query: string) {
  const name = nameIn(query).replace('/e', '')
  if (name.startsWith('gone')) return NOT_FOUND
  if (name.startsWith('broken')) return ''
  if (name.endsWith('.de')) return `Domain: ${name}\nStatus: connect\nChanged: 2024-07-03T00:14:52+02:00\n`
  if (name.endsWith('.jp'))
    return `Domain Information:\n[Domain Name]  ${name}\n[Expires on]  2099/04/30\n[Status]  Active\n[Last Updated]  2025/05/01 01:05:08 (JST)\n`
  const days = Number(/^in(\d+)/.exec(name)?.[1] ?? 400)
  return icann(name, { expiry: new Date(Date.now() + (days + 0.5) * 86_400_000).toISOString() })
}

/** The names that start with "slow" are answered once `release` is called. */
function slowRegistry() {
  let release = () => {}
  const held = new Promise<void>((resolve) => (release = resolve))
  return {
    release,
    answer: (query: string) => (query.includes('slow') ? held.then(() => registry(query)) : registry(query)),
  }
}

async function submit(page: Page, list: string) {
  await page.getByRole('textbox').fill(list)
  await page.getByRole('button', { name: 'Look up' }).click()
}

async function openList(list: string, answer: Answer = registry, config?: Config, options?: BrowserContextOptions) {
  const pair = await openPair(answer, '', config, options)
  await pair.page.clock.install()
  await submit(pair.page, list)
  return pair
}

async function paste(page: Page, text: string) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text)
  await page.getByRole('textbox').press('Control+V')
}

async function download(page: Page) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')])
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') }
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()
const done = (page: Page, n: number, of = n) =>
  page.locator('.progress', { hasText: `${n} of ${of} name` }).waitFor({ timeout: 50_000 })
const namesOf = (page: Page) => page.getByRole('rowheader').allInnerTexts()
const rowsOf = async (page: Page) =>
  (await page.locator('tbody tr').allInnerTexts()).map((row) => row.replace(/\s+/g, ' ').trim())

describe('a list', () => {
  test('that is pasted becomes a table, most urgent first, with a row for each domain and each line with none', async () => {
    const { page, whois } = await openPair(registry, '', {}, CLIPBOARD)
    await paste(
      page,
      '# ours\nBücher.com; plain.de\nhttps://www.in20.com/a?b#c\nIN3.com, in3.com\tin20.com\nann@corp.example\ngone.com broken.com typocom\n',
    )
    await page.keyboard.press('Control+Enter')
    await done(page, 6)
    expect(await rowsOf(page)).toEqual([
      'gone.com Critical Not registered.',
      expect.stringMatching(/^in3.com Critical 3 \d+ \w+ \d+ Harbour Names Inc.$/),
      expect.stringMatching(/^in20.com Warning 20 /),
      'ann@corp.example Unknown Line 5 holds no domain name.',
      'broken.com Unknown whois.verisign-grs.com sent an empty reply.',
      expect.stringMatching(/^bücher.com xn--bcher-kva.com OK 400 /),
      'plain.de OK The registry publishes no expiry date. The answer lists no name servers.',
    ])
    expect(await page.getByRole('status').textContent()).toBe(
      '3 names need attention. 6 of 6 names done, 2 critical, 1 warning, 2 unknown, 2 OK.',
    )
    const text = await page.locator('main').innerText()
    expect(text).toContain('2 duplicates merged')
    expect(text).toContain('Line 6: typocom')
    expect(whois.raw).not.toContain('corp')
  })

  test("of a spreadsheet's cells is read by its header", async () => {
    const { page } = await openList('Registrar\tDomain\nHarbour.com, Inc.\tin40.com\n\tin50.com')
    await done(page, 2)
    expect(await namesOf(page)).toEqual(['in40.com', 'in50.com'])
    expect(await page.locator('.reading').innerText()).toContain('the column “Domain” alone')
  })

  test('can be typed and edited with the keyboard alone', async () => {
    const { page } = await openPair(registry, '')
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
    expect(await page.getByRole('button', { name: 'List', pressed: true }).count()).toBe(1)
    await page.keyboard.type('in50.com\nin40.com')
    await page.keyboard.press('Control+Enter')
    await done(page, 2)
    for (const key of ['Control+End', 'Enter']) await page.keyboard.press(key)
    await page.keyboard.type('in45.com')
    await page.keyboard.press('Control+Enter')
    await done(page, 3)
    expect(await namesOf(page)).toEqual(['in40.com', 'in45.com', 'in50.com'])
  })

  test('is kept while the box is made one line', async () => {
    const { page } = await openPair(registry, '')
    await page.keyboard.type('a.com')
    await page.keyboard.press('Shift+Enter')
    await page.keyboard.type('b.com')
    await press(page, 'List')
    expect(await page.getByRole('textbox').inputValue()).toBe('')
    await press(page, 'List')
    expect(await page.getByRole('textbox').inputValue()).toBe('a.com\nb.com')
  })

  test('is not made of one pasted cell, or of a search with spaces', async () => {
    const page = await openSamples('', CLIPBOARD)
    await paste(page, 'shop.example\r\n')
    await page.keyboard.press('Enter')
    await shown(page, 'shop.example')
    await lookUp(page, 'entities?fn=Example Networks&server=whois.rir.example')
    expect(await page.locator('.kind').textContent()).toBe('Search')
  })

  test('is among the samples', async () => {
    const page = await openSamples('')
    await page.getByRole('link', { name: 'a list of domains' }).click()
    await done(page, 8)
    expect(await rowsOf(page)).toContain('reserved.example Critical Reserved by the registry.')
  })

  test.each([
    ['a.com b.com', 'No name expires within 30 days'],
    ['a.com b.de', 'No published expiry is within 30 days'],
    ['a.de b.de', 'Registered, with no published expiry'],
    ['a.com broken.com', '1 of 2 could not be checked'],
    ['one\ntwo', 'This list holds no domain name'],
  ])('of %j has the verdict "%s"', async (list, verdict) => {
    const { page } = await openList(list)
    await page.getByRole('status').getByText(' done').waitFor({ state: 'attached' })
    expect(await page.getByRole('heading', { level: 2 }).innerText()).toBe(verdict)
  })
})

describe('the table', () => {
  test('sorts by a column, both ways, with the empty cells last', async () => {
    const { page } = await openList('in100.com in9.com gone.com a.de')
    await done(page, 4)
    const sortOf = () =>
      page.locator('[aria-sort]').evaluateAll((all) => all.map((th) => `${th.textContent} ${th.ariaSort}`))
    expect(await sortOf()).toEqual(['Urgency ascending'])
    await press(page, 'Days left')
    expect(await namesOf(page)).toEqual(['in9.com', 'in100.com', 'gone.com', 'a.de'])
    await page.keyboard.press('Enter')
    expect(await namesOf(page)).toEqual(['in100.com', 'in9.com', 'gone.com', 'a.de'])
    expect(await sortOf()).toEqual(['Days left descending'])
    await press(page, 'Domain')
    expect(await namesOf(page)).toEqual(['a.de', 'gone.com', 'in9.com', 'in100.com'])
  })

  test("fills while a registry is slow, and keeps the keyboard's place", async () => {
    const { answer, release } = slowRegistry()
    const slow = Array.from({ length: 8 }, (_, i) => `slow${i}.org`)
    const { page, whois } = await openList([...slow, 'a.com', 'b.com', 'c.de'].join('\n'), answer)
    await done(page, 3, 11)
    expect(whois.queries.filter((query) => query.includes('slow')).length).toBeLessThanOrEqual(2)
    await page.getByRole('link', { name: 'slow7.org' }).focus()
    release()
    await done(page, 11)
    expect(await page.locator(':focus').innerText()).toBe('slow7.org')
  })

  test('leads to a name, and is there again after Back with nothing asked twice', async () => {
    const names = Array.from({ length: 40 }, (_, i) => `in${40 + i}.com`)
    const { page, whois } = await openList(names.join('\n'))
    await done(page, 40)
    await press(page, 'Urgency')
    await page.getByRole('link', { name: 'in40.com' }).scrollIntoViewIfNeeded()
    const top = await page.evaluate(() => scrollY)
    await page.getByRole('link', { name: 'in40.com' }).click()
    await shown(page, 'in40.com')
    await page.goBack()
    await done(page, 40)
    expect(await namesOf(page)).toEqual(names.toReversed())
    expect(await page.getByRole('textbox').inputValue()).toBe(names.join('\n'))
    expect(await page.locator(':focus').innerText()).toBe('in40.com')
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(top)
    expect(whois.queries).toHaveLength(41)
  })

  test('comes back after a reload', async () => {
    const { page, url } = await openList('a.com, b.com')
    expect(page.url()).toBe(`${url}/#list=a.com%2C+b.com`)
    await page.reload()
    await done(page, 2)
    expect(await namesOf(page)).toEqual(['a.com', 'b.com'])
  })

  test('can be stopped and continued', async () => {
    const { answer, release } = slowRegistry()
    const { page, whois } = await openList('a.com slow1.org slow2.org slow3.org', answer)
    await done(page, 1, 4)
    await press(page, 'Stop')
    await shown(page, 'Stopped before the end')
    expect((await rowsOf(page)).at(-1)).toBe('slow3.org Stopped Not looked up: the list was stopped.')
    expect((await download(page)).text).toContain('slow3.org,unknown,,,,,Not looked up: the list was stopped.')
    release()
    await press(page, 'Continue')
    await done(page, 4)
    expect(whois.queries.filter((query) => query.includes('a.com'))).toHaveLength(1)
  })

  test('asks again for the names that failed', async () => {
    const { page, whois } = await openList('a.com www.a.com b.com', (query) =>
      query.includes('a.com') ? '' : registry(query),
    )
    await done(page, 2)
    whois.answer = registry
    await press(page, 'Retry 1 failed')
    await shown(page, 'No name expires within 30 days')
    expect(await namesOf(page)).toEqual(['a.com', 'b.com'])
  })

  test('downloads as CSV with a byte-order mark and no formula', async () => {
    const answer = (query: string) => registry(query).replace('Harbour Names Inc.', '=SUM(1,"Müller")')
    const { page } = await openList('in3.com\ngone.com\n@home', answer)
    await done(page, 2)
    const { name, text } = await download(page)
    expect(name).toMatch(/^domains-[\d-]+\.csv$/)
    expect(text[0]).toBe('\ufeff')
    expect(parse(text, { bom: true })).toEqual([
      ['domain', 'level', 'state', 'daysLeft', 'expires', 'registrar', 'note', 'status', 'nameservers'],
      ['gone.com', 'critical', 'not-registered', '', '', '', 'Not registered.', '', ''],
      [
        'in3.com',
        'critical',
        'registered',
        '3',
        expect.stringMatching(/^\d{4}-/),
        '\'=SUM(1,"Müller")',
        '',
        'clientTransferProhibited',
        'ns1.hosting.example ns2.hosting.example',
      ],
      ["'@home", 'unknown', '', '', '', '', 'Line 3 holds no domain name.', '', ''],
    ])
  })

  test.each([320, 375, 900])('shows long and hostile text as text, within a screen %i wide', async (width) => {
    const long = 'w'.repeat(63)
    const answer = (query: string) => registry(query).replace('Harbour Names Inc.', MARKUP + long)
    const list = `${long}.com ${long}\n${long}.${long}\n${MARKUP}${long.repeat(9)}\nbroken.com`
    const { page } = await openList(list, answer, {}, { ...PHONE, viewport: { width, height: 640 } })
    await done(page, 3)
    expect((await rowsOf(page)).filter((row) => row.includes(MARKUP))).toHaveLength(2)
    expect(await page.locator('main img').count()).toBe(0)
    // The pane clips what is too wide, so the page's own width would not show it.
    const clipped = () =>
      page
        .locator('.pane :is(th, td, li, h2, dd, button):visible')
        .evaluateAll((all) =>
          all
            .filter(
              (one) =>
                one.getBoundingClientRect().right > one.closest('.pane').getBoundingClientRect().right ||
                one.scrollWidth > one.clientWidth + 8,
            )
            .map((one) => one.textContent),
        )
    expect([await overflowOf(page), await clipped()]).toEqual([width, []])
    await page.getByRole('link', { name: `${long}.com` }).click()
    await page.locator('.facts').waitFor()
    expect([await overflowOf(page), await clipped()]).toEqual([width, []])
  })
})

describe('under a rate limit', () => {
  test('twenty .jp names are all answered at the default pace', { timeout: 90_000 }, async () => {
    const names = Array.from({ length: 20 }, (_, i) => `chaya${i}.jp`)
    const { page, whois } = await openList(names.join('\n'), registry, { pacing: true })
    await done(page, 20)
    expect(await page.locator('.counts').innerText()).toMatch(/^20 OK\s*$/)
    expect(whois.queries).toHaveLength(20)
  })

  test('a row shows that it waits, and is asked again after Retry-After', async () => {
    const { page, whois } = await openList('a.org b.com', (query) =>
      query.includes('.org') ? THROTTLED : registry(query),
    )
    await page.getByText('1 of 2 names done, 1 waiting').waitFor()
    expect((await rowsOf(page))[1]).toMatch(/^a.org Waiting Waiting for the registry's rate limit, until [\d:]+\.$/)
    whois.answer = registry
    await page.clock.fastForward(30_000)
    await shown(page, 'No name expires within 30 days')
    expect(whois.queries).toHaveLength(3)
  })

  test('a wait of over five minutes gives the error', async () => {
    const { url } = await startTrio(
      sending(429, '', { 'Retry-After': '301' }),
      { nativeRdap: 'prefer' },
      undefined,
      () => THROTTLED,
    )
    const page = await open(`${url}/?q=a.com,b.com`)
    await done(page, 2)
    expect(await rowsOf(page)).toEqual([
      expect.stringMatching(/^a.com Unknown .* limiting the rate/),
      expect.stringMatching(/^b.com Unknown .* limiting the rate/),
    ])
  })

  test.each([
    [200, "Waiting for this service's request limit"],
    [3600, "Unknown You are over this service's request limit."],
  ])('of the gateway itself for %i seconds, the rows say "%s"', async (seconds, words) => {
    const { page } = await openList('a.com b.com c.com d.org', registry, { rateLimit: { requests: 2, seconds } })
    await expect
      .poll(async () => (await rowsOf(page)).filter((row) => row.includes(words)), { timeout: 15_000 })
      .toHaveLength(3)
  })
})

describe('a list is answered', () => {
  async function verdictOn(page: Page, list: string) {
    await submit(page, list)
    await done(page, 2)
    return page.getByRole('heading', { level: 2 }).innerText()
  }

  test.each(['/rdap', '/rdap/'])('under the prefix %s', async (path) => {
    const whois = await startWhois(registry)
    const url = await listen(new Hono().route('/rdap', createGateway({ ...PLAIN, connectTo: { '*': whois.address } })))
    expect(await verdictOn(await open(url + path), 'https://in3.com/a/b c.com')).toBe('1 name needs attention')
  })

  test('by a front, which says nothing of a name outside its zones', async () => {
    const whois = await startWhois(registry)
    const { page } = await openPair(registry, '', {
      front: { zones: ['test'], port43: 'whois.nic.test', server: whois.address },
    })
    expect(await verdictOn(page, 'a.test b.com')).toBe('1 of 2 could not be checked')
  })

  test('with a token as the Basic password', async () => {
    const options = { httpCredentials: { username: '', password: TOKEN } }
    const { page } = await openPair(registry, '', { tokens: [TOKEN], requireToken: true }, options)
    expect(await verdictOn(page, 'a.com b.com')).toBe('No name expires within 30 days')
  })

  test.each([
    [404, '{"errorCode":404,"title":"Not found"}'],
    [200, '<h1>Sign in</h1>'],
    [200, 'null'],
  ] as const)('with no verdict on a name, where a proxy sends %i and %s', async (status, body) => {
    const gateway = createGateway({ ...PLAIN, connectTo: { '*': await closedAddress() } })
    const page = await open(await listen(new Hono().get('/summary/*', (c) => c.text(body, status)).route('/', gateway)))
    expect(await verdictOn(page, 'a.com b.com')).toBe('2 of 2 could not be checked')
    expect((await rowsOf(page))[0]).toContain('The gateway did not answer')
  })
})
