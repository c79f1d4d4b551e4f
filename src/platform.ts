/** What a runtime supplies. The rest of the gateway uses web standards only. */
import type { Context } from 'hono'
import type { Endpoint } from './config/endpoint.js'
import type { Pacer } from './whois/pacing.js'
import type { Transport } from './whois/transport.js'

/** A cache tier outside this process. It may fail or throw: a lookup goes on without it. */
export interface Store {
  get(key: string): Promise<Uint8Array | undefined>
  put(key: string, value: Uint8Array, ttlSeconds: number): Promise<void>
}

/** Counts one request. Gives 0 if it is within the limit, else the seconds to wait. */
export type Limiter = (client: string, requests: number, seconds: number) => number | Promise<number>

/** Keeps work alive after the response has gone. The promise never rejects. */
export type Defer = (work: Promise<unknown>) => void

export type CacheResult = 'hit' | 'shared' | 'collapsed' | 'miss' | 'stale'

/** Every label has a bounded set of values. */
export interface Metrics {
  request(route: string, status: number): void
  cache(result: CacheResult): void
  /** `seconds` is absent where no connection was made. */
  upstream(server: string, outcome: string, seconds?: number): void
  /** The Prometheus text format. */
  render(): Promise<string>
}

export type LogEntry = { level: 'info' | 'warn' | 'error'; event: string } & Record<string, string | number | undefined>

export interface Platform {
  transport: Transport
  /** A reset looks like a normal end to `transport`. */
  endUnsure?: boolean
  /** Asks IANA's WHOIS server about a TLD. Absent where the tables alone route. */
  askIana?(server: Endpoint, tld: string, timeoutMs: number): Promise<string>
  /** Nearest first. */
  stores?: Store[]
  /** By default each process paces by itself. */
  pacer?: Pacer
  /** By default each process counts by itself. */
  limiter?: Limiter
  metrics?: Metrics
  /** The address at the other end of the connection, where there is one. */
  peerAddress(c: Context): string | undefined
  defer?(c: Context): Defer
  log(entry: LogEntry): void
}
