/**
 * One name's A and AAAA queries. `dns.lookup` runs two calls at a time for the whole process and cannot be stopped, so
 * each search has a `Resolver` of its own, which needs no thread and can be cancelled.
 */
import dns, { type RecordWithTtl } from 'node:dns'
import { within } from '../../../deadline.js'

/** How long the other family's answer waits for the preferred one's (RFC 8305 §3). */
const RESOLUTION_DELAY_MS = 50
const AAAA_AFTER_A_MS = 3000
const AAAA_AFTER_NO_NAME_MS = 250
/** Each try waits twice as long as the one before: about ten seconds in all, as in glibc. */
const RETRIES = { timeout: 1500, tries: 3 }

export interface Search {
  /** False if some addresses may have been missed, because a query failed or was cancelled. */
  done: Promise<boolean>
  cancel(): void
}

export interface SearchOptions {
  /** Tried in order, until one has an address. */
  names: string[]
  family: 4 | 6
  /** Asked where DNS has nothing. */
  lastResort?(): Promise<string[]>
  /** Called as answers come, so that a stalled family does not hold up the other. */
  onRecords(records: RecordWithTtl[]): void
}

let systemServers: string | undefined

/** The servers given to `dns.setServers`, if any. Without them, a new `Resolver` follows the system as that changes. */
function chosenServers(): string[] | undefined {
  systemServers ??= new dns.promises.Resolver().getServers().join()
  const servers = dns.promises.getServers()
  return servers.join() === systemServers ? undefined : servers
}

/** `dns.lookup`, which knows what DNS does not. It would not obey `dns.setServers`, so it is then left out. */
export async function askSystem(host: string): Promise<string[]> {
  return chosenServers() ? [] : (await dns.promises.lookup(host, { all: true })).map(({ address }) => address)
}

export function searchDns({ names, family, lastResort, onRecords }: SearchOptions): Search {
  let channel: dns.promises.Resolver | undefined
  let isFound = false
  let isOver = false

  function report(records: RecordWithTtl[]): void {
    isFound ||= records.length > 0
    if (records.length > 0) onRecords(records)
  }

  /** Reports a query's records, or gives its error's code. */
  async function query(asked: Promise<RecordWithTtl[]>, after?: Promise<unknown>): Promise<string | undefined> {
    try {
      const records = await asked
      if (after) await within(RESOLUTION_DELAY_MS, after, undefined)
      report(records)
      return undefined
    } catch (error) {
      return (error as NodeJS.ErrnoException).code
    }
  }

  async function ask(resolver: dns.promises.Resolver, name: string): Promise<boolean> {
    const a = resolver.resolve4(name, { ttl: true })
    const aaaa = resolver.resolve6(name, { ttl: true })
    const preferred = query(family === 4 ? a : aaaa)
    const other = query(family === 4 ? aaaa : a, preferred)
    const [v4, v6] = family === 4 ? [preferred, other] : [other, preferred]
    // Some servers drop every AAAA query (RFC 4074), so once A is answered, that one's time is limited.
    await within((await v4) === dns.NOTFOUND ? AAAA_AFTER_NO_NAME_MS : AAAA_AFTER_A_MS, v6, undefined)
    resolver.cancel()
    const errors = await Promise.all([v4, v6])
    // The next name of the search list would only wait for the same silence.
    isOver ||= errors[0] === dns.TIMEOUT
    return errors.every((code) => code === undefined || code === dns.NODATA || code === dns.NOTFOUND)
  }

  async function search(): Promise<boolean> {
    channel = new dns.promises.Resolver(RETRIES)
    const servers = chosenServers()
    if (servers) channel.setServers(servers)
    for (const name of names) {
      const isWhole = await ask(channel, name)
      if (isFound || isOver) return isWhole
    }
    const found = (await lastResort?.()) ?? []
    report(found.map((address) => ({ address, ttl: Infinity })))
    // The system gives no TTL, so its answer is kept no longer than a doubtful one.
    return false
  }

  return {
    done: search().catch(() => false),
    cancel() {
      isOver = true
      channel?.cancel()
    },
  }
}
