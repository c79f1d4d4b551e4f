/** A real browser on the lookup page. */
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import type { Hono } from 'hono'
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { serve } from './cli.js'
import { startPair } from './gateway.js'
import { type Answer, closedAddress } from './whois.js'

export const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true }
export const TOKEN = 'a-long-random-secret'
let browser: Browser

/** Starts Chromium for the tests of the calling file. */
export function useBrowser() {
  beforeAll(async () => {
    const executablePath = (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')])
      .find(existsSync)
    if (!executablePath) throw new Error('these tests need chromium on PATH')
    const args = [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ]
    // A scroll bar takes room from the WHOIS text.
    browser = await chromium.launch({ executablePath, args, ignoreDefaultArgs: ['--hide-scrollbars'] })
  })
  afterAll(() => browser?.close())
}

/** Opens a page. The test fails on a script error, a dialog, a CSP violation or a request to another origin. */
export async function open(url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options })
  context.setDefaultTimeout(15_000)
  const faults: string[] = []
  await context.route(
    ({ origin }) => origin !== new URL(url).origin,
    (route) => {
      faults.push(`request to ${route.request().url()}`)
      return route.abort()
    },
  )
  await context.exposeFunction('reportFault', (fault: string) => faults.push(fault))
  await context.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => reportFault('CSP ' + event.effectiveDirective))",
  )
  const page = await context.newPage()
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('dialog', (dialog) => faults.push(`dialog ${dialog.message()}`))
  onTestFinished(async () => {
    await context.close()
    expect(faults).toEqual([])
  })
  await page.goto(url)
  return Object.assign(page, { faults })
}

export async function openSamples(query: string, options?: BrowserContextOptions) {
  const { url } = await serve({ connectTo: { '*': await closedAddress() } }, ['--samples', '--port', '0'])
  return open(`${url}/?q=${encodeURIComponent(query)}`, options)
}

export async function openPair(answer: Answer, query: string, config?: Config, options?: BrowserContextOptions) {
  const pair = await startPair(answer, config)
  return { ...pair, page: await open(`${pair.url}/?q=${encodeURIComponent(query)}`, options) }
}

export async function listen(app: Hono) {
  const server = createServer(getRequestListener(app.fetch))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

export const summaryOf = async (page: Page) => (await page.locator('.summary').innerText()).replace(/\s+/g, ' ')
export const markedLines = (page: Page) => page.locator('li.marked').allTextContents()
export const overflowOf = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth)
export const shown = (page: Page, name: string) => page.getByRole('heading', { level: 2, name }).waitFor()

export async function lookUp(page: Page, text: string) {
  await page.getByRole('textbox').fill(text)
  await page.keyboard.press('Enter')
}
