/** The package as users get it, installed outside the checkout. */
import { spawn } from 'node:child_process'
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { WRANGLER } from '../../scripts/worker.js'
import { freshCheckout, freshRepository, install, PATIENCE_MS, pack, sh } from '../support/package.js'
import { icann } from '../support/replies.js'
import { closedAddress } from '../support/whois.js'
import { ownWorker } from './own-worker.js'

const PROGRAM = `import { type Config, createGateway, translate } from 'whois2rdap'
import './typed.js'
const config: Config = { accessLog: false }
// @ts-expect-error: the types are real ones
const wrong: Config = { timeoutMs: 'soon' }
const help = await createGateway(config).request('/help')
const { status, body } = translate('lantern.io', ${JSON.stringify(icann('lantern.io'))})
console.log(help.status, status, 'ldhName' in body && body.ldhName)
`

/** Compiled, and never called. */
const TYPED = `import { lookup, lookupAll, type RdapDomain, type RdapError, type RdapNetwork, type Summary } from 'whois2rdap'
export async function typed(): Promise<unknown> {
  for await (const entry of lookupAll(['shop.example'])) {
    // @ts-expect-error: it may be a failure
    entry.daysLeft
    if (!('error' in entry)) entry satisfies Summary
  }
  const { status, body, summary } = await lookup('shop.example')
  summary?.daysLeft satisfies number | null | undefined
  if (status !== 200) return body satisfies RdapError
  // @ts-expect-error: a record is no error
  body.errorCode
  // @ts-expect-error: not every object has a name
  body.ldhName
  body.events?.[0]?.eventDate satisfies string | undefined
  if (body.objectClassName === 'domain') return body satisfies RdapDomain
  if (body.objectClassName === 'ip network') return body satisfies RdapNetwork
  return body.objectClassName === undefined && body.domainSearchResults
}
`

let checkout: string
let project: string

beforeAll(() => {
  checkout = freshCheckout()
  project = install(pack(checkout))
}, PATIENCE_MS)

test.each([
  ['npm pack', () => project],
  ['a git URL', () => install(`git+file://${freshRepository()}`)],
])('installed from %s, the commands and the typed library work', { timeout: PATIENCE_MS }, async (_, installed) => {
  const folder = installed()
  const file = (name = '') => join(folder, name)
  const files = { 'main.ts': PROGRAM, 'typed.ts': TYPED, 'reply.txt': icann('lantern.io') }
  for (const [name, text] of Object.entries(files)) writeFileSync(file(name), text)
  expect(existsSync(file('node_modules/vitest')), 'a development dependency is installed').toBe(false)
  const command = file('node_modules/.bin/whois2rdap')

  expect(JSON.parse(sh(file(), command, 'translate', 'lantern.io', 'reply.txt')).handle).toBe('D1001-EX')
  expect(JSON.parse(readFileSync(file('node_modules/whois2rdap/config.schema.json'), 'utf8')).type).toBe('object')

  sh(file(), resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023', 'main.ts')
  expect(sh(file(), process.execPath, 'main.js').trim()).toBe('200 200 lantern.io')

  const address = await closedAddress()
  const env = { ...process.env, WHOIS2RDAP_CONFIG: JSON.stringify({ connectTo: { '*': await closedAddress() } }) }
  const server = spawn(command, ['serve', '--samples', '--port', address.split(':')[1] as string], {
    cwd: file(),
    env,
    stdio: 'ignore',
  })
  onTestFinished(() => void server.kill())
  const response = await vi.waitFor(() => fetch(`http://${address}/domain/shop.example`), 20_000)
  expect((await response.json()).ldhName).toBe('shop.example')
  expect((await (await fetch(`http://${address}/domain/moved.test`)).json()).ldhName).toBe('moved.test')
  expect((await fetch(`http://${address}/`)).headers.get('content-type')).toContain('text/html')
})

describe('the tarball', () => {
  const shipped = (path = '') => join(project, 'node_modules/whois2rdap', path)
  const matches = (files: RegExp, pattern: RegExp) =>
    readdirSync(shipped(), { recursive: true, encoding: 'utf8' })
      .filter((file) => files.test(file))
      .flatMap((file) => [...readFileSync(shipped(file), 'utf8').matchAll(pattern)].map(([, path]) => ({ file, path })))

  test('has every page that an error, the help or a comment cites', () => {
    const cited = matches(/\.(?:js|json|ts|toml|yml)$/, /(?<![\w/])(docs\/[\w-]+\.md)/g)
    expect(cited.map(({ path }) => path)).toContain('docs/registry-definitions.md')
    expect(cited.filter(({ path }) => !existsSync(shipped(path)))).toEqual([])
  })

  test('has every file that its pages link to', () => {
    const links = matches(/\.md$/, /\]\((?!https?:)([^)#]+)/g)
    expect(links.map(({ path }) => path)).toContain('../samples/whois.nic.test/config.json')
    expect(links.filter(({ file, path }) => !existsSync(shipped(join(dirname(file), path))))).toEqual([])
  })

  test('has the samples that the Docker image has', () => {
    const copied = [...readFileSync('Dockerfile', 'utf8').matchAll(/ samples\/(\S+)$/gm)].map(([, folder]) => folder)
    expect(readdirSync(shipped('samples')).sort()).toEqual(copied.sort())
  })
})

test("a checkout's deployment has the page as its source now stands", { timeout: PATIENCE_MS }, () => {
  const deployed = () => {
    sh(checkout, process.execPath, WRANGLER, 'deploy', '--dry-run', '--outdir', 'deployed')
    return readFileSync(join(checkout, 'deployed/index.js'), 'utf8')
  }
  rmSync(join(checkout, 'src/web/generated.ts'))
  expect(deployed().includes('<title>whois2rdap</title>')).toBe(true)
  appendFileSync(join(checkout, 'src/web/client/index.html'), '<p>Edited since the build</p>')
  expect(deployed().includes('Edited since the build')).toBe(true)
})

ownWorker(() => project)
