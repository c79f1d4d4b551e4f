/** What this machine says about names, apart from DNS: its hosts file, its search list and its preferred family. */
import dns from 'node:dns'
import { readFileSync, statSync } from 'node:fs'
import { isIP } from 'node:net'
import { hostname, networkInterfaces } from 'node:os'
import { isPublicAddress } from '../../../routing/public-address.js'

const RECHECK_MS = 5000

export interface NameFiles {
  hosts: string
  resolvConf: string
}

export interface NameSettings {
  hosts: Map<string, string[]>
  search: string[]
  /** A name with fewer dots than this is tried under the search list first. */
  ndots: number
  /** The family to try first. */
  family: 4 | 6
}

const SYSTEM_FILES: NameFiles = {
  hosts: process.platform === 'win32' ? `${process.env.SystemRoot}\\System32\\drivers\\etc\\hosts` : '/etc/hosts',
  resolvConf: '/etc/resolv.conf',
}

export const bareName = (name: string): string => name.toLowerCase().replace(/\.$/, '')

const words = (text: string): string[] => text.match(/\S+/g) ?? []
const rows = (text: string): string[][] => text.split('\n').map((line) => words(line.replace(/[#;].*/, '')))

function parseHosts(text: string): Map<string, string[]> {
  const hosts = new Map<string, string[]>()
  for (const [address = '', ...names] of rows(text)) {
    if (!isIP(address)) continue
    for (const name of names.map(bareName)) hosts.set(name, [...new Set(hosts.get(name)).add(address)])
  }
  return hosts
}

/** As resolv.conf(5) has it: the last line wins, and the environment wins over the file. */
function searchRules(lines: string[][]): Pick<NameSettings, 'search' | 'ndots'> {
  const { LOCALDOMAIN, RES_OPTIONS = '' } = process.env
  const listed = lines.findLast(([key]) => key === 'search' || key === 'domain')?.slice(1)
  const search = LOCALDOMAIN === undefined ? (listed ?? [hostname().replace(/^[^.]*\.?/, '')]) : words(LOCALDOMAIN)
  const options = [...lines.filter(([key]) => key === 'options').flat(), ...words(RES_OPTIONS)]
  const ndots = options.findLast((option) => /^ndots:\d+$/.test(option))?.slice('ndots:'.length)
  return { search: search.map(bareName).filter(Boolean), ndots: Number(ndots ?? 1) }
}

/** The gist of RFC 6724, so that a registry sees the source address that other programs here would use. */
function preferredFamily(): 4 | 6 {
  if (dns.getDefaultResultOrder() === 'ipv4first') return 4
  try {
    const own = Object.values(networkInterfaces()).flat()
    return own.some((entry) => entry?.family === 'IPv6' && isPublicAddress(entry.address)) ? 6 : 4
  } catch {
    // Some sandboxes forbid listing the interfaces.
    return 4
  }
}

/** Parses a file anew only when it has changed. One that cannot be read counts as empty. */
function watched<T>(path: string, parse: (text: string) => T): () => T {
  let last: { version: string; value: T } | undefined
  return () => {
    try {
      const { ino, size, mtimeMs } = statSync(path)
      const version = `${ino} ${size} ${mtimeMs}`
      if (last?.version !== version) last = { version, value: parse(readFileSync(path, 'utf8')) }
      return last.value
    } catch {
      return parse('')
    }
  }
}

export function nameSettings(files: NameFiles = SYSTEM_FILES): () => NameSettings {
  const hosts = watched(files.hosts, parseHosts)
  const resolvConf = watched(files.resolvConf, rows)
  let settings: NameSettings | undefined
  let readAt = 0
  return () => {
    if (!settings || Math.abs(Date.now() - readAt) > RECHECK_MS) {
      settings = { hosts: hosts(), ...searchRules(resolvConf()), family: preferredFamily() }
      readAt = Date.now()
    }
    return settings
  }
}

/** The names to ask DNS for, in order. */
export function searchOrder(host: string, { search, ndots }: NameSettings): string[] {
  const name = bareName(host)
  if (host.endsWith('.')) return [name]
  const searched = search.map((suffix) => `${name}.${suffix}`)
  return name.split('.').length > ndots ? [name, ...searched] : [...searched, name]
}
