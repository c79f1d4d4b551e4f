/** The connection to Redis, and what is told of its failures. */
import { Redis } from 'ioredis'
import { within } from '../../../deadline.js'
import type { Pacer } from '../../../pacing/turn.js'
import type { Limiter, Platform, SharedUse, Store } from '../../../platform/platform.js'
import { redisLimiter } from './limiter.js'
import { redisPacer } from './pacer.js'
import { redisStore } from './store.js'

const COMMAND_TIMEOUT_MS = 250
/** Each use logs its failures at most this often, with their number. */
const LOG_EVERY_MS = 10_000
/** The address may lead to the replica for a while yet. */
const FAILOVER_RETRY_MS = 1000

type Observers = Pick<Platform, 'log' | 'metrics'>

export interface Shared {
  store: Pick<Store, 'get' | 'put'>
  pacer: Pacer
  limiter: Limiter
  close(): Promise<void>
}

function reporter(use: SharedUse, { log, metrics }: Observers): (error: unknown) => undefined {
  let count = 0
  let quietUntil = 0
  return (error) => {
    metrics?.redisFailure(use)
    count++
    if (Date.now() < quietUntil) return
    // An unknown command's error goes on to quote its arguments, which may hold a registry's text.
    const message = String(error instanceof Error ? error.message : error).split(', with args', 1)[0]
    log({ level: 'warn', event: 'redis command failed', use, count, error: message?.slice(0, 200) })
    count = 0
    quietUntil = Date.now() + LOG_EVERY_MS
  }
}

/** After a failover the old primary stays connected, as a replica that refuses every write. */
function failoverDetector(): (error: Error) => boolean {
  let retryAt = 0
  return ({ message }) => {
    if (!/\bREADONLY\b/.test(message) || Date.now() < retryAt) return false
    retryAt = Date.now() + FAILOVER_RETRY_MS
    return true
  }
}

/** Resolves when Redis is ready or has failed once. While it is away, commands fail at once and it is tried again. */
export async function connectRedis(url: string, observers: Observers, local: Pacer): Promise<Shared> {
  const { protocol, hostname } = new URL(url)
  const redis = new Redis(url, {
    // ioredis sends no SNI by itself, and hosted services choose by it. RFC 6066 §3 allows no address there.
    ...(protocol === 'rediss:' && !/^\[|^[\d.]+$/.test(hostname) && { tls: { servername: hostname } }),
    lazyConnect: true,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
    // A server that has stopped answering is dropped, so that lookups do not each wait for it.
    socketTimeout: 4 * COMMAND_TIMEOUT_MS,
    connectTimeout: 2000,
    retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
    reconnectOnError: failoverDetector(),
  })
  let isUp: boolean | undefined
  const note = (up: boolean, error?: Error): void => {
    const event = up ? 'redis connected' : 'redis unavailable'
    if (up !== isUp) observers.log({ level: up ? 'info' : 'warn', event, error: error?.message })
    isUp = up
  }
  redis
    .on('ready', () => note(true))
    .on('error', (error) => note(false, error))
    .on('reconnecting', () => note(false))
  await within(
    500,
    redis.connect().catch(() => {}),
    undefined,
  )
  return {
    store: redisStore(redis, reporter('cache', observers)),
    pacer: redisPacer(redis, local, reporter('pacing', observers)),
    limiter: redisLimiter(redis, reporter('clients', observers)),
    async close() {
      // The last lookups' writes and verdicts are answered first.
      await redis.quit().catch(() => {})
      redis.disconnect()
    },
  }
}
