/** A domain's name servers, or a host's own addresses. */
import { type Domain, type Host, newHost } from '../../record.js'
import { addOnce } from '../../values/contacts.js'
import { endsInTld, readHostLine } from '../../values/hosts.js'
import { canonicalIp } from '../../values/ip.js'
import type { Line } from '../layouts/tree.js'
import type { RecordWriter } from './writer.js'

const MAX_SEARCHED = 16

const stemOf = (host: string): string => host.slice(0, host.lastIndexOf('.')).replace(/\d+/g, '')

export class Delegation {
  /** The host that glue belongs to. */
  private last: Host | undefined
  private hosts: Map<string, Host> | undefined = undefined

  constructor(
    private readonly writer: RecordWriter,
    private readonly record: Domain | Host,
  ) {
    this.last = record.type === 'nameserver' ? record : undefined
  }

  /** Whether a host of the same provider has been read. */
  hasSiblingOf(name: string): boolean {
    const parent = name.slice(name.indexOf('.'))
    const hosts = this.latestHosts()
    // Large providers number their hosts across several TLDs.
    const stem = /\.(?:com|net|org)$/.test(name) ? stemOf(name) : undefined
    return (
      parent.lastIndexOf('.') > 0 && hosts.some((other) => other.name.endsWith(parent) || stemOf(other.name) === stem)
    )
  }

  /** Whether a host's name, alone on its line, ends in no TLD or is the start of one like the others. */
  looksCut(value: string): boolean {
    if (/\s/.test(value) || canonicalIp(value)) return false
    const name = value.toLowerCase().replace(/\.$/, '')
    const parent = name.slice(name.indexOf('.'))
    const hosts = this.latestHosts()
    const isStart = hosts.some((other) => other.name.includes(parent) && !other.name.endsWith(parent))
    return isStart || !name.includes('.') || !endsInTld(name)
  }

  /** Host names and addresses, or with `isGlue` only addresses. A line with no label may name the next host even so. */
  take(value: string, line: Line, isGlue: boolean): boolean {
    const { record, writer } = this
    if (writer.namesLeft < 0) return true
    const found = readHostLine(value)
    const first = found?.items[0]
    if (!found || (first?.name ? isGlue && (line.label !== '' || record.type !== 'domain') : first && !this.last)) {
      writer.namesLeft--
      // The addresses that follow are of this line's host, not of the one before.
      if ((!isGlue || first?.name) && record.type === 'domain') this.last = undefined
      return false
    }
    if (!first) writer.skip(record, line)
    for (const { name, address } of found.items) {
      if (--writer.namesLeft < 0) return true
      if (name && record.type === 'domain') this.last = this.hostNamed(record, name)
      if (!this.last) continue
      if (address) addOnce(this.last.addresses, address)
      writer.trace?.(line.number, this.last, address ? 'addresses' : 'name', address)
    }
    return !found.hasRest
  }

  private latestHosts(): Host[] {
    return this.record.type === 'domain' ? this.record.nameservers.slice(-MAX_SEARCHED) : []
  }

  private hostNamed({ nameservers }: Domain, name: string): Host {
    this.hosts ??= new Map()
    let host = this.hosts.get(name)
    if (!host) {
      host = newHost(name)
      this.hosts.set(name, host)
      nameservers.push(host)
    }
    return host
  }
}
