/** The package as users get it, installed outside the checkout. */
import { execFileSync, spawn } from 'node:child_process'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratch } from '../support/cli.js'
import { icann } from '../support/replies.js'
import { closedAddress } from '../support/whois.js'

/** npm takes every package from the cache that `npm ci` filled, and so does the npm that it starts for a git URL. */
const OFFLINE = { ...process.env, npm_config_offline: 'true' }

const sh = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', env: OFFLINE })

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

/** The working tree as a repository of its own, with nothing built or installed. */
function freshRepository() {
  const repository = scratch()()
  const files = sh('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, resolve(repository, file))
  sh(repository, 'git', 'init', '-q')
  sh(repository, 'git', 'add', '.')
  sh(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'All')
  return repository
}

function tarball() {
  const repository = freshRepository()
  sh(repository, 'npm', 'ci', '--ignore-scripts')
  return resolve(repository, sh(repository, 'npm', 'pack', '--silent').trim().split('\n').at(-1) as string)
}

/** Pins the versions that are in the cache. It asks for none of them: npm drops what the package does not declare. */
function lockfile() {
  const { lockfileVersion, packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  return JSON.stringify({ lockfileVersion, packages: { ...packages, '': {} } })
}

test.each([
  ['npm pack', tarball],
  ['a git URL', () => `git+file://${freshRepository()}`],
])('installed from %s, the commands and the typed library work', { timeout: 900_000 }, async (_, source) => {
  const file = scratch({
    'package.json': '{"type":"module"}',
    'package-lock.json': lockfile(),
    'main.ts': PROGRAM,
    'typed.ts': TYPED,
    'reply.txt': icann('lantern.io'),
  })
  sh(file(), 'npm', 'install', source())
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
