/** The package as users get it. Each folder that is made here is removed after the calling file's tests. */
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { OFFLINE } from '../../scripts/worker.js'

export const PATIENCE_MS = 900_000

/** npm takes every package from the cache that `npm ci` filled, and so does the npm that it starts for a git URL. */
const ENV = { ...process.env, ...OFFLINE, npm_config_offline: 'true' }

const folders: string[] = []

afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true })
}, PATIENCE_MS)

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'whois2rdap-'))
  folders.push(folder)
  return folder
}

export function sh(cwd: string, command: string, ...args: string[]) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', env: ENV })
  } catch (error) {
    // tsc writes its errors there.
    throw new Error(`${error.message}\n${error.stdout}`)
  }
}

/** The working tree as a repository of its own, with nothing built or installed. */
export function freshRepository() {
  const repository = newFolder()
  const files = sh('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(repository, file))
  sh(repository, 'git', 'init', '-q')
  sh(repository, 'git', 'add', '.')
  sh(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'All')
  return repository
}

/** With its dependencies, and nothing built. */
export function freshCheckout() {
  const repository = freshRepository()
  sh(repository, 'npm', 'ci', '--ignore-scripts')
  return repository
}

export function pack(checkout: string) {
  const folder = newFolder()
  const printed = sh(checkout, 'npm', 'pack', '--silent', '--pack-destination', folder)
  return join(folder, printed.trim().split('\n').at(-1) as string)
}

/** A new project that has the package from `source`. */
export function install(source: string) {
  const project = newFolder()
  const { lockfileVersion, packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  writeFileSync(join(project, 'package.json'), '{"type":"module"}')
  // Pins the versions that are in the cache. It asks for none of them: npm drops what the package does not declare.
  const lockfile = { lockfileVersion, packages: { ...packages, '': {} } }
  writeFileSync(join(project, 'package-lock.json'), JSON.stringify(lockfile))
  sh(project, 'npm', 'install', source)
  return project
}
