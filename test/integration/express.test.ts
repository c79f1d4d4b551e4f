/** The example of docs/library.md, in a process of its own. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { lookUp, open, summaryOf, useBrowser } from '../support/browser.js'
import { BY_ADDRESS, client, from, PLAIN } from '../support/gateway.js'
import { found } from '../support/replies.js'
import { configured, replaced, snippet } from '../support/snippets.js'
import { expectValid } from '../support/valid-rdap.js'
import { startWhois } from '../support/whois.js'

useBrowser()

const REST_OF_APP = `
app.get('/help', (_, response) => response.send('My own help'))
app.get('/globals', (_, response) => response.json(Request === GLOBALS.Request && Response === GLOBALS.Response))
const server = app.listen(0, '127.0.0.1', () => console.log(server.address().port))`

/** `mount` stands in place of the example's own call. */
async function startExpress(config: Config = {}, mount = "app.use('/rdap',") {
  const whois = await startWhois(found)
  const example = configured(snippet('library', 'express()'), {
    ...PLAIN,
    ...config,
    connectTo: { '*': whois.address },
  })
  const code = replaced(replaced(example, 'app.listen(3000)', REST_OF_APP), "app.use('/rdap',", mount)
  const child = spawn(
    process.execPath,
    ['--input-type=module', '-e', `const GLOBALS = { Request, Response }\n${code}`],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  )
  onTestFinished(() => void child.kill('SIGKILL'))
  const port = Number.parseInt((await once(child.stdout, 'data'))[0], 10)
  const url = `http://127.0.0.1:${port}`
  /** Sends the path as it is, which `fetch` would not. */
  const ask = async (path: string, localAddress?: string) =>
    json((await once(request({ host: '127.0.0.1', port, path, localAddress }).end(), 'response'))[0])
  return { url, get: client(url), ask }
}

describe('under Express', () => {
  test('links, bootstrap files and openapi.json keep the prefix', async () => {
    const { url, get } = await startExpress({ cache: true })
    const answer = await get('/rdap/domain/lantern.io')
    expectValid(answer)
    expect(answer.body.links[0].href).toBe(`${url}/rdap/domain/lantern.io`)
    expect((await get('/rdap/bootstrap/dns.json')).text).toContain(`["${url}/rdap/"]`)
    expect((await get('/rdap/openapi.json')).body.servers[0].url).toBe(`${url}/rdap`)
    for (const path of ['/rdap/help', '/rdap/domain/lantern.io'])
      expect((await get(path)).text, path).not.toMatch(new RegExp(`${url}(?!/rdap/)`))
    const headers = { 'If-None-Match': answer.headers.get('etag') }
    expect((await get('/rdap/domain/lantern.io', { headers })).status).toBe(304)
    expect((await get('/rdap/domain/lantern.io', { method: 'HEAD' })).status).toBe(200)
    expect((await get('/rdap/domain/a/b')).body.errorCode, 'never a 404').toBe(400)
  })

  test.each(['/rdap', '/rdap/'])('the page works at %s', async (path) => {
    const { url } = await startExpress()
    const page = await open(url + path)
    await lookUp(page, 'lantern.com')
    expect(await summaryOf(page)).toContain('Mirela Quintavel')
    expect(await page.locator('.path a').getAttribute('href')).toBe(`${url}/rdap/domain/lantern.com`)
  })

  test("the app's own routes and globals stay as they are", async () => {
    const { get } = await startExpress()
    const help = await get('/help')
    expect([help.text, help.headers.get('access-control-allow-origin')]).toEqual(['My own help', null])
    expect((await get('/domain/lantern.io')).text).toContain('Cannot GET')
    expect((await get('/globals')).body).toBe(true)
  })

  test('each client has its own limit', async () => {
    const { ask } = await startExpress({ rateLimit: { requests: 1 } })
    const errors = []
    for (const address of ['127.0.0.1', '127.0.0.1', '127.0.0.2'])
      errors.push((await ask('/rdap/help', address)).errorCode)
    expect(errors).toEqual([undefined, 429, undefined])
  })

  test("a trusted proxy's scheme stands before the prefix", async () => {
    const { url, get } = await startExpress(BY_ADDRESS)
    const { body } = await get('/rdap/openapi.json', from('192.0.2.1', { 'X-Forwarded-Proto': 'https' }))
    expect(body.servers[0].url).toBe(`${url.replace('http', 'https')}/rdap`)
  })

  test('baseUrl wins, and its prefix is not doubled', async () => {
    const { get } = await startExpress({ baseUrl: 'https://rdap.example/rdap' })
    expect((await get('/rdap/domain/lantern.io')).body.links[0].href).toBe(
      'https://rdap.example/rdap/domain/lantern.io',
    )
  })

  test('a prefix that the client chooses is escaped, and stays in the path of its own links', async () => {
    const mount = "const router = express.Router()\napp.use('/:tenant', router)\nrouter.use('/rdap',"
    const { url, ask } = await startExpress({ cache: true }, mount)
    const prefixes = {
      '/acme': '/acme',
      '/"><script>': '/%22%3E%3Cscript%3E',
      '/a%0d%0aSet-Cookie:b': '/a%0d%0aSet-Cookie:b',
      '/@other.example': '/@other.example',
      '/\\other.example': '//other.example',
      '/$&': '/$&',
      '/..': '',
    }
    for (const [sent, linked] of Object.entries(prefixes))
      expect((await ask(`${sent}/rdap/domain/lantern.io`)).links[0].href).toBe(`${url}${linked}/rdap/domain/lantern.io`)
  })
})
