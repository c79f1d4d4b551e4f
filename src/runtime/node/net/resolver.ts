/** Host names to addresses, such that no name waits for another. */
import { isIP } from 'node:net'
import { LRUCache } from 'lru-cache'
import { askSystem, searchDns } from './dns-search.js'
import { bareName, type NameFiles, nameSettings, searchOrder } from './name-settings.js'

const MAX_NAMES = 2000
const MAX_TTL_SECONDS = 60
/** For an answer that may lack one family. */
const PARTIAL_TTL_SECONDS = 5

const LOCALHOST = /(?:^|\.)localhost$/
/** Names that the system may know by other means than DNS: mDNS or a name service, or a VPN's own resolver. */
const BEYOND_DNS = process.platform === 'linux' ? /^[^.]+$|\.local$/ : /./

export interface Name {
  host: string
  /** The name comes from a reply, so it means what public DNS says: no search list applies. */
  publicOnly?: boolean
}

export interface Watcher {
  /** Some addresses, best first. More may follow. */
  add(addresses: readonly string[]): void
  end(): void
}

/** May call the watcher at once. Returns the function that stops watching; the last to stop ends the queries. */
export type Resolve = (name: Name, watcher: Watcher) => () => void

interface Pending {
  addresses: string[]
  watchers: Set<Watcher>
  abandon(): void
}

/** Answers a watcher at once. */
export function known(addresses: readonly string[], watcher: Watcher): () => void {
  watcher.add(addresses)
  watcher.end()
  return () => {}
}

export function hostResolver(files?: NameFiles, system: typeof askSystem = askSystem): Resolve {
  const settings = nameSettings(files)
  const pending = new Map<string, Pending>()
  let cache: LRUCache<string, string[]> | undefined

  function listed(name: string): string[] | undefined {
    const { hosts, family } = settings()
    // RFC 6761 §6.3.
    const addresses = hosts.get(name) ?? (LOCALHOST.test(name) ? ['127.0.0.1', '::1'] : undefined)
    return addresses?.toSorted((a, b) => Number(isIP(b) === family) - Number(isIP(a) === family))
  }

  function start(key: string, { host, publicOnly }: Name): Pending {
    const addresses: string[] = []
    const watchers = new Set<Watcher>()
    let expiry = Infinity

    function finish(isWhole: boolean): void {
      if (pending.get(key) !== entry) return
      pending.delete(key)
      const ttl = Math.min(expiry - Date.now(), (isWhole ? MAX_TTL_SECONDS : PARTIAL_TTL_SECONDS) * 1000)
      cache ??= new LRUCache({ max: MAX_NAMES })
      if (addresses.length > 0 && ttl > 0) cache.set(key, addresses, { ttl })
      for (const watcher of watchers) watcher.end()
    }

    const search = searchDns({
      names: publicOnly ? [host] : searchOrder(host, settings()),
      family: settings().family,
      lastResort: !publicOnly && BEYOND_DNS.test(host) ? () => system(host) : undefined,
      onRecords(records) {
        const found = records.map(({ address }) => address)
        for (const { ttl } of records) expiry = Math.min(expiry, Date.now() + ttl * 1000)
        addresses.push(...found)
        for (const watcher of [...watchers]) watcher.add(found)
      },
    })
    const entry: Pending = {
      addresses,
      watchers,
      abandon() {
        search.cancel()
        finish(false)
      },
    }
    pending.set(key, entry)
    search.done.then(finish)
    return entry
  }

  return (name, watcher) => {
    const { host, publicOnly } = name
    if (isIP(host)) return known([host], watcher)
    const key = publicOnly ? `${bareName(host)}.` : host
    const addresses = listed(bareName(host)) ?? cache?.get(key)
    if (addresses) return known(addresses, watcher)
    const entry = pending.get(key) ?? start(key, name)
    entry.watchers.add(watcher)
    if (entry.addresses.length > 0) watcher.add([...entry.addresses])
    return () => {
      if (entry.watchers.delete(watcher) && entry.watchers.size === 0) entry.abandon()
    }
  }
}
