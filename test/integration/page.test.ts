import { Hono } from 'hono'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { describe, expect, test, vi } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { createGateway } from '../../src/index.js'
import {
  listen,
  lookUp,
  markedLines,
  open,
  openPair,
  openSamples,
  overflowOf,
  PHONE,
  shown,
  summaryOf,
  TOKEN,
  useBrowser,
} from '../support/browser.js'
import { PLAIN, startGateway } from '../support/gateway.js'
import { fromRegistrar, fromRegistry, startPortfolio } from '../support/portfolio.js'
import { FETCHED, type Handler, rdapDomain, record, sending, startTrio } from '../support/rdap-server.js'
import { crlf, found, icann, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'
import { type Answer, closedAddress, startWhois } from '../support/whois.js'

useBrowser()

describe('the summary', () => {
  test('of a pasted URL shows its domain, with dates, name servers and what was withheld', async () => {
    const page = await openSamples('')
    await page.clock.setFixedTime('2031-03-26T00:00:00Z')
    await page.keyboard.type('https://www.shop.example/basket?item=1\n')
    const text = await summaryOf(page)
    expect(text).toContain('shop.example Translated from WHOIS at whois.nic.example Expires')
    expect(text).toContain('client transfer prohibited The registrar blocks transfers.')
    expect(text).toContain('Expires 5 Apr 2031, 06:07 UTC 10 days left')
    expect(text).toContain('ns1.shop.example 192.0.2.53, 2001:db8::53')
    expect(text).toContain('Lantern Works Ltd Address Northby, GB Withheld name street phone email')
    expect(await page.getByRole('status').textContent()).toBe('Found shop.example.')
  })

  test.each([
    ['on-hold.example', 'Critical On hold: the registrar has taken it out of the DNS. Expires 9 Aug 2031'],
    [
      'unpaid.example',
      'term ended on 2026-12-14. The registrar gives an earlier expiry than the registry: 2026-12-14. Expires, by the registrar 14 Dec 2026',
    ],
  ])('of %s starts with its concern, and shows no time left in green', async (name, text) => {
    const page = await openSamples(name)
    expect(await summaryOf(page)).toContain(text)
    expect([await page.locator('.callout.bad').count(), await page.locator('.pill.good').allTextContents()]).toEqual([
      1,
      [],
    ])
    await lookUp(page, 'shop.example')
    await page.locator('.facts .pill.good').waitFor()
  })

  test('of a fetched answer has the holder that its registrar gives, and says that the registry answered', async () => {
    const { config } = await startPortfolio({ rdap: fromRegistry(), linked: fromRegistrar() })
    const page = await open(`${(await startGateway(config)).url}/?q=lantern.dev`)
    expect(await summaryOf(page)).toMatch(/at pubapi.registry.google (?!since).*Marta Quillfeather/)
    expect(await page.locator('.reply').allInnerTexts()).toEqual([
      expect.stringContaining('The answer is in the JSON tab'),
      expect.stringMatching(/^rdap.harbour.example.*Quillfeather/s),
    ])
  })

  test('of a list has the level and the text of each concern', async () => {
    const page = await openSamples('')
    await lookUp(page, 'on-hold.example unpaid.example shop.example')
    await shown(page, '2 names need attention')
    expect(await page.locator('tr.is-critical').allInnerTexts()).toEqual([
      expect.stringMatching(/^unpaid.example.*Critical\s+-\d+.*unpaid/s),
      expect.stringMatching(/^on-hold.example.*Critical.*On hold/s),
    ])
  })

  test('of a domain starts with its expiry and its registrar, each tied to its line', async () => {
    const page = await openSamples('shop.example')
    const text = await summaryOf(page)
    expect(text).toMatch(/whois.nic.example Expires 5 Apr 2031, 06:07 UTC .* Registrar Harbour Names Inc. Status /)
    expect(text.match(/Expires/g)).toHaveLength(1)
    await page.locator('.facts').getByText('Harbour Names Inc.').hover()
    expect(await markedLines(page)).toEqual(['Registrar: Harbour Names Inc.'])
  })

  test.each([
    [
      'lantern.de',
      'Domain: lantern.de\nStatus: connect\nChanged: 2024-07-03T00:14:52+02:00\n',
      'The registry publishes no expiry date.',
    ],
    ['lantern.com', icann('lantern.com', { expiry: 'soon' }), 'The answer was incomplete'],
  ])('of %s says why it has no expiry', async (name, reply, reason) => {
    const { page } = await openPair(() => reply, name)
    expect(await summaryOf(page)).toContain(`Expires ${reason}`)
  })

  test('is there for every sample, and fits a phone', async () => {
    const page = await openSamples('', PHONE)
    const kinds = new Set()
    for (const link of await page.locator('nav a[href^="?"]').all()) {
      await link.click()
      expect(await page.locator('nav').isVisible()).toBe(false)
      kinds.add(await page.locator('.kind').textContent())
      expect(await summaryOf(page)).not.toMatch(/undefined|\[object|NaN|not accepted|no usable/)
      expect(await overflowOf(page)).toBe(PHONE.viewport.width)
      await page.getByRole('tab', { name: 'JSON' }).click()
      expect(await overflowOf(page)).toBe(PHONE.viewport.width)
      await page.getByRole('link', { name: 'whois2rdap', exact: true }).click()
    }
    expect(kinds).toEqual(
      new Set(['Domain', 'Name server', 'Contact', 'IP network', 'Autonomous system', 'Search', 'Lookup']),
    )
  })

  test('leads from search results to a domain, and on to its name server', async () => {
    const page = await openSamples('domains?name=sh*.example')
    await page.locator('.summary').getByRole('link', { name: 'shop.example' }).click()
    await page.locator('.summary').getByRole('link', { name: 'ns1.shop.example' }).click()
    await shown(page, 'ns1.shop.example')
    expect(await summaryOf(page)).toContain('Addresses 192.0.2.53 2001:db8::53')
  })

  test('has beside it the JSON that the RDAP route gives', async () => {
    const { page, get } = await openPair(
      found,
      'lantern.com',
      { cache: {} },
      { permissions: ['clipboard-read', 'clipboard-write'] },
    )
    await page.getByRole('tab', { name: 'JSON' }).click()
    const expected = JSON.stringify((await get('/domain/lantern.com')).body, null, 2)
    expect(await page.locator('pre').innerText()).toBe(expected)
    await page.getByRole('button', { name: 'Copy' }).click()
    await page.getByRole('button', { name: 'Copied', exact: true }).waitFor()
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(expected)
  })

  test('says that a record is stale', async () => {
    const { page, whois } = await openPair(found, 'lantern.com', { cache: { ttlSeconds: 1 } })
    await shown(page, 'lantern.com')
    whois.answer = () => ''
    await vi.waitFor(
      async () => {
        await lookUp(page, 'lantern.com')
        expect(await summaryOf(page)).toContain('verisign-grs.com Stale answer This is the record as it stood at')
      },
      { timeout: 15_000, interval: 300 },
    )
    expect(await page.getByRole('status').textContent()).toContain('Stale answer')
  })

  test('says what a privacy policy masked, and that the WHOIS text is left out', async () => {
    const { page } = await openPair(found, 'lantern.com', { privacy: 'obscure' })
    expect(await summaryOf(page)).toMatch(/Name M\*\*\*.*Withheld .*name \(masked\)/)
    expect(await page.locator('.replies').innerText()).toContain("left out under this service's privacy policy")
    expect(await page.content()).not.toMatch(/mirela/i)
  })
})

describe('the WHOIS text', () => {
  test('marks the lines of the value pointed at, in the summary and in the JSON', async () => {
    const page = await openSamples('shop.example')
    await page.getByText('5 Apr 2031').hover()
    expect(await markedLines(page)).toEqual(['Registry Expiry Date: 2031-04-05T06:07:08Z'])
    await page.getByText('Northby, GB').hover()
    expect(await markedLines(page)).toEqual(['Registrant City: Northby', 'Registrant Country: GB'])
    await page.getByRole('tab', { name: 'JSON' }).click()
    expect(await markedLines(page)).toEqual([])
    await page.getByText('"D1001-EX"').hover()
    expect(await markedLines(page)).toEqual(['Registry Domain ID: D1001-EX'])
  })

  test('marks the value of the line pointed at, and sets unused lines apart', async () => {
    const page = await openSamples('shop.example')
    await page.getByText('Tech Email:').hover()
    expect(await page.locator('.summary .marked').allTextContents()).toEqual(['desk@hosting.example'])
    expect(await page.locator('li.unused').allTextContents()).toEqual(['Loyalty Tier: gold (unused)'])
    await page.locator('li.unused').hover()
    expect(await page.locator('.caption').innerText()).toBe('Became no member of its own; kept in $.remarks[0]')
  })

  test.each(['shop.example', '192.0.2.7', 'AS64496', 'NOC1-EXAMPLE'])(
    'of %s has a value for every line that is used',
    async (query) => {
      const page = await openSamples(query)
      await page.locator('.replies').waitFor()
      const lines = await page.locator('li[tabindex]:not(.unused)').evaluateAll((items) =>
        items.map((item) => {
          item.focus()
          return { text: item.textContent, isShown: document.querySelector('.summary .marked') !== null }
        }),
      )
      expect(lines.length).toBeGreaterThan(5)
      expect(lines.filter(({ isShown }) => !isShown)).toEqual([])
    },
  )

  test.each([1024, 1120, 1280, 1440])('does not wrap at 80 columns on a screen %i wide', async (width) => {
    const line = `Motto: ${'wide '.repeat(14)}end`
    const reply = icann('lantern.com', { extra: `${line}\n` })
    const { page } = await openPair(() => reply, 'lantern.com', {}, { viewport: { width, height: 500 } })
    const heightOf = async (text: string) => (await page.locator('.reply li', { hasText: text }).boundingBox()).height
    expect(line).toHaveLength(80)
    expect(await heightOf(line)).toBeCloseTo(await heightOf('DNSSEC'), 0)
  })

  test('follows the keyboard, both ways', async () => {
    const page = await openSamples('shop.example')
    await page.getByRole('tab', { name: 'Summary' }).focus()
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Tab']) await page.keyboard.press(key)
    expect(await markedLines(page)).toEqual([expect.stringContaining('Domain Status: clientTransferProhibited')])
    await page.locator('li[tabindex="0"]').focus()
    await page.keyboard.press('ArrowDown')
    expect(await page.locator('.summary .marked').allTextContents()).toEqual(['D1001-EX'])
    await page.getByRole('tab', { name: 'Summary' }).press('ArrowRight')
    expect(await page.getByRole('tabpanel').innerText()).toContain('"objectClassName": "domain"')
  })

  test("is repeated on a phone's screen for the value tapped", async () => {
    const page = await openSamples('shop.example', PHONE)
    await page.getByText('5 Apr 2031').tap()
    expect(await page.locator('.peek:visible').innerText()).toBe('Registry Expiry Date: 2031-04-05T06:07:08Z')
  })

  async function openThin(registrar: Answer) {
    const registry = await startWhois(() => icann('lantern.com', { contacts: '', referral: 'whois.harbour.example' }))
    const config = { followReferrals: true, connectTo: { 'whois.verisign-grs.com': registry.address } }
    return (await openPair(registrar, 'lantern.com', config)).page
  }

  test("has a registrar's reply too, and scrolls to a line in it", async () => {
    const page = await openThin(found)
    await page.locator('.summary').getByText('osric@hosting.example').hover()
    expect(await page.locator('.reply strong').allTextContents()).toEqual([
      'whois.verisign-grs.com',
      'whois.harbour.example',
    ])
    expect(await markedLines(page)).toEqual(['Tech Email: osric@hosting.example'])
    const [line, foot] = [await page.locator('li.marked').boundingBox(), await page.locator('.caption').boundingBox()]
    expect(line.y + line.height).toBeLessThanOrEqual(Math.min(foot.y, page.viewportSize().height))
  })

  test('shows its last lines on a low screen, with the page at its top', async () => {
    const page = await openSamples('shop.example', { viewport: { width: 1280, height: 560 } })
    await page.getByText('1 Mar 2026').hover()
    const [line, foot] = [await page.locator('li.marked').boundingBox(), await page.locator('.caption').boundingBox()]
    expect(line.y + line.height).toBeLessThanOrEqual(Math.min(foot.y, 560))
  })

  test('shows a referral that failed, and the summary warns of it', async () => {
    const page = await openThin((_, socket) => void socket.resetAndDestroy())
    expect(await page.locator('.callout').innerText()).toMatch(/Incomplete record\s+.*whois\.harbour\.example/)
    expect(await page.locator('.reply').last().innerText()).toContain('No reply')
  })
})

describe('a fetched answer', () => {
  const NATIVE = 'https://rdap.verisign.com/com/v1/domain/lantern.com'
  const MARKUP = '<img src=//127.0.0.1:9/x onerror=alert(1)></script><script>alert(2)</script>'
  const repliesOf = async (page: Page) => (await page.locator('.replies').innerText()).replace(/\s+/g, ' ')

  async function openTrio(handler: Handler, config: Config, answer?: Answer, options?: BrowserContextOptions) {
    const trio = await startTrio(handler, config, undefined, answer)
    return { ...trio, page: await open(`${trio.url}/?q=lantern.com`, options) }
  }

  test('has a summary, says where it is from, and leaves its text to the JSON tab', async () => {
    const page = await openSamples('shop.test')
    const text = await summaryOf(page)
    expect(text).toContain(`shop.test ${FETCHED} at rdap.nic.test Expires`)
    expect(text).toContain('Quince Row Candles Ltd Address Ballyquince, IE Withheld name street phone email')
    expect(await repliesOf(page)).toBe(
      'RDAP request rdap.nic.test was asked https://rdap.nic.test/domain/shop.test HTTP 200 The answer is in the JSON tab.',
    )
    await page.getByRole('tab', { name: 'JSON' }).click()
    expect(JSON.parse(await page.locator('.json').innerText()).loyalty0_tier).toBe('silver')
  })

  test('lists each request of a redirect', async () => {
    expect(await repliesOf(await openSamples('moved.test'))).toMatch(
      /^RDAP requests .* HTTP 301 Redirected to \/archive\/domain\/moved.test .* HTTP 200 /,
    )
  })

  test('follows the WHOIS reply that failed, and nothing is marked', async () => {
    const { page } = await openTrio(record, { nativeRdapVia: 'redirect' }, () => crlf('Lorem ipsum\n'))
    expect(await summaryOf(page)).toContain(`${FETCHED} at rdap.verisign.com, since WHOIS gave no answer`)
    expect(await repliesOf(page)).toMatch(/^WHOIS text and RDAP request whois.* Lorem ipsum rdap.* HTTP 200 /)
    for (const text of ['Lorem ipsum', '4 Mar 2033']) {
      await page.getByText(text).hover()
      expect(await page.locator('.marked').count()).toBe(0)
    }
  })

  test('that failed comes before the WHOIS text, whose marks still work', async () => {
    const { page } = await openTrio(sending(503, 'Back soon'), { nativeRdap: 'prefer' }, found)
    expect(await summaryOf(page)).toContain(
      "Translated from WHOIS at whois.verisign-grs.com, since the registry's RDAP service gave no answer",
    )
    expect(await repliesOf(page)).toContain('HTTP 503 Its text: Back soon whois.verisign-grs.com')
    await page.locator('.summary').getByText('osric@hosting.example').hover()
    expect(await markedLines(page)).toEqual(['Tech Email: osric@hosting.example'])
  })

  test('that was not understood is shown as text, up to a length', async () => {
    const { page } = await openTrio(sending(200, MARKUP + 'W'.repeat(50_000)), {}, undefined, PHONE)
    const text = await summaryOf(page)
    expect(text).toContain('The registry gave no usable answer')
    expect(text).not.toContain(FETCHED)
    expect(await page.locator('.summary section a').getAttribute('href')).toBe(NATIVE)
    const replies = await repliesOf(page)
    expect(replies).toContain(`HTTP 200 Its text is long, and starts: ${MARKUP}WWW`)
    expect(replies.length).toBeLessThan(5000)
    expect(await overflowOf(page)).toBe(PHONE.viewport.width)
  })

  test('of 404 is a name that is not registered', async () => {
    expect(await summaryOf(await openSamples('free.test'))).toContain(`${FETCHED} at rdap.nic.test Not registered`)
  })

  test('is rebuilt under a privacy policy, and still says where it is from', async () => {
    const { page } = await openTrio(record, { nativeRdap: 'prefer', privacy: 'remove' })
    expect(await summaryOf(page)).toContain(`${FETCHED} at rdap.verisign.com`)
    expect(await repliesOf(page)).toMatch(/^RDAP request .*left out under this service's privacy policy/)
    expect(await page.content()).not.toMatch(/mirela/i)
  })

  const script = 'javascript:alert(3)'
  const links = ['self', 'alternate', 'about', 'related'].map((rel) => ({ rel, href: script, value: script }))
  const card = [
    ['fn', {}, 'text', MARKUP],
    ['url', {}, 'uri', script],
    ['tel', { type: 'constructor' }, 'uri', script],
    7,
  ]

  test.each<[string, object]>([
    ["an error's members", { title: 'Reserved', description: MARKUP, answer: null, record: 1 }],
    [
      'lists that are none',
      { rdapConformance: 0, notices: MARKUP, remarks: {}, status: 'active', events: 1, links: '' },
    ],
    [
      'lists of anything',
      { notices: [null, [1], { description: 5 }], entities: [null, 'x', []], redacted: [{}, null] },
    ],
    [
      'names that every object has',
      { status: ['constructor'], events: [{ eventAction: 'toString', eventDate: '2030-01-01' }] },
    ],
    ['search results', { domainSearchResults: [null], port43: MARKUP }],
    [
      'markup and scripts',
      {
        links,
        notices: [{ title: MARKUP, description: [script], links }],
        remarks: [{ title: MARKUP, description: [MARKUP], links }],
        entities: [{ roles: ['registrar', MARKUP], vcardArray: ['vcard', card], links }],
        [MARKUP]: script,
      },
    ],
  ])('with %s is still a record, and only text', async (_, odd) => {
    const { page, get } = await openTrio(() => rdapDomain('lantern.com', odd), { cache: {} }, undefined, PHONE)
    expect(await summaryOf(page)).toContain(`lantern.com ${FETCHED} at rdap.verisign.com`)
    expect(await summaryOf(page)).not.toMatch(/undefined|\[object|NaN|native code/)
    expect(await page.locator('main :is(img, script), main a:not([href^="http"], [href^="?q="])').count()).toBe(0)
    expect(await overflowOf(page)).toBe(PHONE.viewport.width)
    expect(JSON.parse(await page.locator('.json').textContent())).toEqual((await get('/domain/lantern.com')).body)
  })
})

describe('an answer that is no record', () => {
  const UNKNOWN = 'This says nothing about whether it is registered or free.'
  const silent = () => {}

  test.each<[string, Answer, string, Config, string[]]>([
    ['404', () => NOT_FOUND, 'lantern.com', {}, ['Not registered', 'has no such object']],
    ['404', () => NOT_FOUND, 'domain/www.lantern.com', {}, ['No record of this host name', 'Look up lantern.com']],
    ['501', () => NOT_FOUND, 'nl.eu.org', {}, ['does not hold the names under eu.org', UNKNOWN]],
    ['400', found, 'two words', {}, ['That query was not accepted']],
    ['403', found, 'MQ1-RIPE', { privacy: 'remove' }, ['does not say whether such a record exists']],
    ['422', found, 'domains?name=*.com', {}, ['pattern is not supported']],
    ['429', () => THROTTLED, 'lantern.com', {}, ['Too many queries', 'Try again in', UNKNOWN]],
    ['429', found, 'lantern.com', { rateLimit: { requests: 1 } }, ["this service's request limit", UNKNOWN]],
    ['501', found, 'nameserver/ns1.lantern.de', {}, ['cannot be looked up here', UNKNOWN]],
    ['502', () => crlf('Lorem ipsum\n'), 'lantern.com', {}, ['no usable answer', UNKNOWN]],
    ['504', silent, 'lantern.com', { timeoutMs: 300 }, ['took too long', UNKNOWN]],
  ])('is put in words: %s (%#)', async (status, answer, query, config, phrases) => {
    const { page } = await openPair(answer, query, config)
    const text = await summaryOf(page)
    for (const phrase of [` ${status} `, ...phrases]) expect(text).toContain(phrase)
  })

  test('calls a reserved name not free', async () => {
    const page = await openSamples('reserved.example')
    expect(await page.locator('.callout strong').innerText()).toBe('Reserved, and not free')
  })

  test('shows the reply that was not understood, and can be tried again', async () => {
    const { page, whois } = await openPair(() => crlf('Lorem ipsum\n'), 'lantern.com')
    expect(await page.locator('.replies').innerText()).toContain('Lorem ipsum')
    expect(await page.locator('.unused').count()).toBe(0)
    whois.answer = found
    await page.getByRole('link', { name: 'Try again' }).click()
    expect(await summaryOf(page)).toContain('Mirela Quintavel')
  })

  test('says that it shows only the start of a very long reply', async () => {
    const { page } = await openPair(() => `Lorem${'\n'.repeat(20_005)}`, 'lantern.com')
    expect(await page.locator('.replies .blank').innerText()).toContain('5 lines left out')
  })

  test.each(['<h1>Not found</h1>', '{"errorCode":404,"title":"Not found"}'])(
    "does not take a proxy's %s for a free name",
    async (body) => {
      const gateway = createGateway({ ...PLAIN, connectTo: { '*': await closedAddress() } })
      const url = await listen(new Hono().get('/whois2rdap_lookup', (c) => c.text(body, 404)).route('/', gateway))
      expect(await summaryOf(await open(`${url}/?q=lantern.com`))).toContain(
        `The gateway did not answer Check your connection. ${UNKNOWN}`,
      )
    },
  )
})

describe('the page', () => {
  test('keeps each query in the URL, for back and forward', async () => {
    const { page, url } = await openPair(found, 'first.com')
    await lookUp(page, 'second.com')
    await shown(page, 'second.com')
    expect(page.url()).toBe(`${url}/?q=second.com`)
    await page.goBack()
    await shown(page, 'first.com')
    expect([await page.getByRole('textbox').inputValue(), await page.title()]).toEqual([
      'first.com',
      'first.com · whois2rdap',
    ])
    await page.goForward()
    await shown(page, 'second.com')
  })

  test('says that it is waiting, and lets no late answer replace a newer one', async () => {
    let release = () => {}
    const held = new Promise<void>((resolve) => (release = resolve))
    const answer = async (query: string) => {
      if (nameIn(query) === 'slow.com') await held
      return found(query)
    }
    const { page, whois, logs } = await openPair(answer, 'slow.com', { accessLog: true })
    await vi.waitFor(() => expect(whois.queries).toHaveLength(1), 15_000)
    expect(await page.getByRole('status').textContent()).toBe('Looking up slow.com…')
    await page.evaluate(
      "seen = []; new MutationObserver(() => seen.push(document.querySelector('#status').textContent)).observe(document.querySelector('main'), { childList: true })",
    )
    await lookUp(page, 'quick.com')
    await shown(page, 'quick.com')
    release()
    await vi.waitFor(() => expect(logs.at(-1).path).toBe('/domain/slow.com'), 15_000)
    await page.evaluate(() => fetch('healthz'))
    expect(await page.evaluate('seen')).toEqual(['Looking up quick.com…', 'Found quick.com.'])
  })

  test('shows hostile text from a registry or a URL as text, and links to http(s) alone', async () => {
    const markup = '<img src=//127.0.0.1:9/x onerror=alert(1)></script><script>alert(2)</script>'
    const contacts = `Registrar URL: javascript:alert(3)\nRegistrant Name: ${markup}\nTech Name: ${'W'.repeat(400)}\n`
    const { page, url } = await openPair(
      () => icann('lantern.com', { contacts, extra: `Motto: ${markup}\n` }),
      'lantern.com',
      {},
      PHONE,
    )
    expect(await summaryOf(page)).toContain(`Name ${markup}`)
    expect(await page.locator('.replies').innerText()).toContain(`Motto: ${markup}`)
    expect(await page.locator('main :is(img, script), main a:not([href^="http"], [href^="?q="])').count()).toBe(0)
    expect(await overflowOf(page)).toBe(PHONE.viewport.width)
    await page.goto(`${url}/?q=${encodeURIComponent(markup)}`)
    await shown(page, markup)
  })

  test('is held to its content security policy', async () => {
    const { page } = await openPair(found, '')
    await expect(page.evaluate("document.body.innerHTML = '<b>'")).rejects.toThrow('TrustedHTML')
    await page.evaluate("void (new Image().src = 'healthz')")
    await vi.waitFor(() => expect(page.faults).toHaveLength(2), 15_000)
    expect(page.faults.splice(0)).toEqual(['CSP require-trusted-types-for', 'CSP img-src'])
  })

  test("names a front's zones in its box, and offers no samples", async () => {
    const front = { zones: ['test'], port43: 'whois.nic.test', server: await closedAddress() }
    const { page } = await openPair(found, '', { front })
    expect(await page.getByRole('textbox').getAttribute('placeholder')).toBe('A name under .test')
    expect(await page.locator('nav').isVisible()).toBe(false)
  })

  test('follows the light or dark setting', async () => {
    const { page } = await openPair(found, '', {}, { colorScheme: 'light' })
    const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)))
    expect(await red()).toBeGreaterThan(220)
    await page.emulateMedia({ colorScheme: 'dark' })
    expect(await red()).toBeLessThan(40)
  })

  test('works with a token as the Basic password', async () => {
    const config = { privacy: 'remove', tokens: [TOKEN], requireToken: true } as const
    const { page } = await openPair(found, 'lantern.com', config, {
      httpCredentials: { username: '', password: TOKEN },
    })
    expect(await summaryOf(page)).toContain('Mirela Quintavel')
  })

  describe.each(['/rdap', '/rdap/'])('at %s', (path) => {
    test.each<[string, (config: Config) => Hono]>([
      ['under a baseUrl', (config) => createGateway({ ...config, baseUrl: 'https://rdap.example/rdap' })],
      ['as a Hono sub-app', (config) => new Hono().route('/rdap', createGateway(config))],
      ['behind something that strips the prefix', (config) => new Hono().mount('/rdap', createGateway(config).fetch)],
    ])('works %s', async (_, make) => {
      const whois = await startWhois(found)
      const url = await listen(make({ ...PLAIN, connectTo: { '*': whois.address } }))
      const page = await open(url + path)
      await lookUp(page, 'lantern.com')
      expect(await summaryOf(page)).toContain('Mirela Quintavel')
      expect(page.url()).toBe(`${url}${path}?q=lantern.com`)
      expect(await page.locator('.path a').getAttribute('href')).toBe(`${url}/rdap/domain/lantern.com`)
    })
  })
})
