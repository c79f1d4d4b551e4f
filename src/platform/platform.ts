/** What a runtime supplies. The rest of the gateway uses web standards only. */
import type { Context } from 'hono'
import type { Endpoint } from '../config/endpoint.js'
import type { Pacer } from '../pacing/turn.js'
import type { BootstrapRegistry } from '../routing/services.js'
import type { HttpTransport } from './http.js'
import type { Transport } from './transport.js'

/** A cache tier outside this process. It may fail or throw: a lookup goes on without it. */
export interface Store {
  /** It sees every instance's writes at once. If it lacks a record, the name may have been deleted since. */
  isComplete?: boolean
  get(key: string): Promise<Uint8Array | undefined>
  put(key: string, value: Uint8Array, ttlSeconds: number): Promise<void>
}

/** Counts one request, unless `isDryRun`. Gives 0 if it is within the limit, else the seconds to wait. */
export type Limiter = (
  client: string,
  requests: number,
  seconds: number,
  isDryRun?: boolean,
) => number | Promise<number>

/** Who waits for an answer. */
export interface Client {
  /** An address or a token, where one is known. */
  id?: string
  /** May be called while another request is being served. */
  isGone(): boolean
}

/** Keeps work alive after the response has gone. The promise never rejects. */
export type Defer = (work: Promise<unknown>) => void

export type CacheStatus = 'hit' | 'shared' | 'collapsed' | 'miss' | 'stale'

export type SharedUse = 'cache' | 'pacing' | 'clients'

/** Every label has a bounded set of values. */
export interface Metrics {
  request(route: string, status: number): void
  cache(result: CacheStatus): void
  /** `seconds` is absent where no connection was made. */
  upstream(server: string, outcome: string, seconds?: number): void
  redisFailure(use: SharedUse): void
  /** The Prometheus text format. */
  render(): Promise<string>
}

export type LogEntry = { level: 'info' | 'warn' | 'error'; event: string } & Record<string, string | number | undefined>

export interface Platform {
  transport: Transport
  /** Absent where nothing may be fetched. */
  http?: HttpTransport
  /** IANA's bootstrap files as they now stand. By default, the built-in ones. */
  services?: () => BootstrapRegistry
  /** Whether this host's reset looks like a normal end to `transport`. */
  isEndUnsure?(host: string): boolean
  /** Asks IANA's WHOIS server about a TLD. Absent where the tables alone route. A rejection's `cause` is a `Fault`. */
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
  /** The start of the path, where a host application has taken that off the request's URL. */
  strippedPrefix?(c: Context): string | undefined
  /** Gives a `Client`'s `isGone`. By default that reads the request's signal. */
  watch?(c: Context): () => boolean
  defer?(c: Context): Defer
  log(entry: LogEntry): void
}
