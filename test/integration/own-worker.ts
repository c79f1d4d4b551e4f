/** The examples of docs/edge.md, in a project that has the tarball: bundled by plain wrangler, and run in workerd. */
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { Miniflare, type WorkerOptions } from 'miniflare'
import { describe, expect, onTestFinished, test } from 'vitest'
import { OFFLINE, WRANGLER } from '../../scripts/worker.js'
import { LOOKUP_SEGMENT } from '../../src/web/contract.js'
import { client } from '../support/gateway.js'
import { PATIENCE_MS, sh } from '../support/package.js'
import { record, startRdap } from '../support/rdap-server.js'
import { found } from '../support/replies.js'
import { configured, replaced, snippet } from '../support/snippets.js'
import { expectValid } from '../support/valid-rdap.js'
import { closedAddress, startWhois } from '../support/whois.js'

const PLAIN = snippet('edge', 'createGateway(')
const WITH_HONO = PLAIN.slice(0, PLAIN.indexOf('export default')) + snippet('edge', 'new Hono()')
const WHOLE = snippet('edge', 'export { default')

/** The names that the gateway's own Worker reads, in use for something else. */
const TAKEN_NAMES = { kvNamespaces: ['CACHE'], bindings: { WHOIS2RDAP_CONFIG: '{"timeoutMs": "wrong"}' } }

const MISUSE = `import { createGateway } from 'whois2rdap/worker'
import { env } from 'cloudflare:workers'
import type { Config, Gateway, GatewayOptions } from 'whois2rdap/worker'
export const all: Gateway = createGateway({} satisfies Config, { bindings: env } satisfies GatewayOptions)
// @ts-expect-error: the types are real ones
createGateway({ timeoutMs: 'soon' })
// @ts-expect-error: and so are the bindings'
createGateway({}, { bindings: { CACHE: env.PACING } })
`

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
    module: 'es2022',
    moduleResolution: 'bundler',
    target: 'es2022',
    lib: ['es2022'],
    types: [],
  },
}

export function ownWorker(project: () => string) {
  const wrangler = (folder: string, ...args: string[]) => sh(folder, process.execPath, resolve(WRANGLER), ...args)

  function write(files: Record<string, string>) {
    const folder = mkdtempSync(join(project(), 'worker-'))
    for (const [name, text] of Object.entries({ 'wrangler.toml': snippet('edge', 'my-worker'), ...files }))
      writeFileSync(join(folder, name), text)
    return folder
  }

  /** Two isolates that share their Durable Objects, and can reach nothing but 127.0.0.1. */
  async function start(code: string, overrides: Partial<WorkerOptions> = {}) {
    const folder = write({ 'index.ts': code })
    wrangler(folder, 'deploy', '--dry-run', '--outdir', 'out')
    Object.assign(process.env, OFFLINE)
    const { unstable_getMiniflareWorkerOptions: optionsOf } = await import('wrangler')
    const { compatibilityDate, compatibilityFlags, durableObjects } = optionsOf(
      join(folder, 'wrangler.toml'),
    ).workerOptions
    const workers = ['first', 'second'].map((name) => ({
      name,
      modules: [{ type: 'ESModule', path: 'index.js', contents: readFileSync(join(folder, 'out/index.js'), 'utf8') }],
      compatibilityDate,
      compatibilityFlags,
      durableObjects: { PACING: { ...(durableObjects.PACING as object), scriptName: 'first' } },
      outboundService: { network: { allow: ['127.0.0.1/32'] } },
      unsafeDirectSockets: [{ host: '127.0.0.1' }],
      ...overrides,
    })) as WorkerOptions[]
    const logs: string[] = []
    const handleStructuredLogs = ({ message }) => void logs.push(message)
    const miniflare = new Miniflare({ cf: false, host: '127.0.0.1', workers, handleStructuredLogs })
    onTestFinished(() => miniflare.dispose())
    const [url, other] = await Promise.all(
      workers.map(async ({ name }) => (await miniflare.unsafeGetDirectURL(name)).origin),
    )
    const events = () => logs.map((line) => /"event":"([^"]+)"/.exec(line)?.[1] ?? line)
    return { url, get: client(url), getOther: client(other), events, miniflare }
  }

  /** A registry that may be asked once, so that only shared pacing refuses the second isolate. */
  async function startRegistry() {
    const whois = await startWhois(found)
    const pacing = { '*': { quota: { queries: 1, seconds: 3600 } } }
    return { whois, config: { connectTo: { '*': whois.address }, nativeRdap: 'never', pacing } }
  }

  describe("in a user's own Worker", { timeout: PATIENCE_MS }, () => {
    test.each([
      ['with no framework', PLAIN],
      ['with Hono', WITH_HONO],
      ['with Hono taking the prefix off', replaced(WITH_HONO, ', { replaceRequest: false }', '')],
    ])('the gateway answers under its prefix, %s', async (_, code) => {
      const { whois, config } = await startRegistry()
      const { url, get, getOther, events, miniflare } = await start(configured(code, config), TAKEN_NAMES)
      await expect.poll(events, { message: 'each isolate warms up once, unasked' }).toEqual(['started', 'started'])

      const answer = await get('/rdap/domain/lantern.io')
      expectValid(answer)
      expect(answer.body.links[0].href).toBe(`${url}/rdap/domain/lantern.io`)
      expect(answer.text, 'the configuration in the code counts').not.toContain('Mirela')
      expect((await get('/rdap/bootstrap/dns.json')).text).toContain(`["${url}/rdap/"]`)
      for (const path of ['/rdap', '/rdap/']) expect((await get(path)).text).toContain('<title>whois2rdap</title>')
      expect((await get(`/rdap/${LOOKUP_SEGMENT}?q=lantern.io`)).body).toMatchObject({
        status: 200,
        base: `${url}/rdap`,
      })
      expect((await get('/rdap/domain/a/b')).body.errorCode, 'never a 404').toBe(400)

      expect((await get('/')).text).toBe('My own page')
      for (const path of ['/help', '/rdapper']) expect((await get(path)).text).not.toContain('rdapConformance')
      expect((await (await miniflare.getKVNamespace('CACHE')).list()).keys).toEqual([])

      expect((await getOther('/rdap/domain/quince.io')).status).toBe(429)
      expect(whois.queries).toEqual(['lantern.io'])
      expect(new Set(events())).toEqual(new Set(['started', 'request']))
    })

    test("the gateway needs no binding, and fetches at the example's compatibility date", async () => {
      const rdap = await startRdap(record)
      const config = {
        connectTo: { '*': await closedAddress() },
        rdapConnectTo: { '*': rdap.url },
        nativeRdapVia: 'fetch',
      }
      const code = configured(replaced(PLAIN, ', bindings: { PACING: env.PACING }', ''), config)
      const { get } = await start(code, { durableObjects: {} })
      expect((await get('/rdap/domain/lantern.dev')).body.handle).toBe('D77-LANTERN')
    })

    test.each([
      ['key', configured(PLAIN, { port: 1 }), /port: expected none on Workers/],
      ['prefix', replaced(PLAIN, "prefix: '/rdap'", "prefix: 'rdap/*'"), /prefix: expected a path/],
    ])("a wrong %s fails the gateway's routes alone", async (_, code, message) => {
      const { get } = await start(code)
      expect((await get('/rdap/help')).body).toMatchObject({
        errorCode: 500,
        description: [expect.stringMatching(message)],
      })
      expect((await get('/')).text).toBe('My own page')
    })

    test('one line is the whole Worker, with its variable and its bindings', async () => {
      const { config } = await startRegistry()
      const { url, get, getOther } = await start(WHOLE, { bindings: { WHOIS2RDAP_CONFIG: config } })
      expect((await get('/domain/lantern.io')).body.links[0].href).toBe(`${url}/domain/lantern.io`)
      expect((await getOther('/domain/quince.io')).status).toBe(429)
    })

    test("the examples compile in a strict project, with wrangler's types", () => {
      const files = { 'index.ts': PLAIN, 'with-hono.ts': WITH_HONO, 'whole.ts': WHOLE, 'misuse.ts': MISUSE }
      const folder = write({ ...files, 'tsconfig.json': JSON.stringify(TSCONFIG) })
      wrangler(folder, 'types')
      expect(sh(folder, resolve('node_modules/.bin/tsc'))).toBe('')
    })
  })
}
