/** Pacing across instances. Each keeps its own queue and breaker; Redis holds the rate, the connections and the back-off. */
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Redis } from 'ioredis'
import { backOffSeconds, lastStart, refusal } from '../../whois/lane.js'
import { localPacer, type Pacer, type Verdict } from '../../whois/pacing.js'

const POLL_MS = 25

/**
 * Takes a turn and a connection in one step, which no rate limiter library offers, by Redis's own clock.
 * Returns 0, or the milliseconds to wait. A connection is a lease, so that a crashed instance gives it back.
 */
const TAKE_TURN = `
local paused = redis.call('PTTL', KEYS[3])
if paused > 0 then return paused end
local time = redis.call('TIME')
local now = time[1] * 1000 + time[2] / 1000
local interval, burst, connections, lease = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
local due = math.max(tonumber(redis.call('GET', KEYS[1]) or 0), now)
local wait = due - (burst - 1) * interval - now
if wait > 0 then return math.ceil(wait) end
redis.call('ZREMRANGEBYSCORE', KEYS[2], 0, now)
if redis.call('ZCARD', KEYS[2]) >= connections then return ${POLL_MS} end
redis.call('SET', KEYS[1], string.format('%.3f', due + interval), 'PX', math.ceil(due + interval - now))
redis.call('ZADD', KEYS[2], now + lease, ARGV[5])
if redis.call('PTTL', KEYS[2]) < lease then redis.call('PEXPIRE', KEYS[2], lease) end
return 0`

export function redisPacer(redis: Redis): Pacer {
  const local = localPacer()
  return async (host, limits, deadline) => {
    const giveUpAt = lastStart(Date.now(), deadline)
    const permit = await local(host, limits, deadline)
    if ('outcome' in permit) return permit
    const [due, leases, pause] = ['due', 'leases', 'pause'].map((part) => `whois2rdap:pacing:{${host}}:${part}`) as [
      string,
      string,
      string,
    ]
    const id = randomUUID()
    for (;;) {
      const lease = Math.max(1, deadline - Date.now())
      // Without Redis, this instance's own pacing is all there is.
      const wait = await redis
        .eval(TAKE_TURN, 3, due, leases, pause, 1000 / limits.perSecond, limits.burst, limits.connections, lease, id)
        .then(Number, () => 0)
      if (wait === 0) break
      if (Date.now() + wait > giveUpAt) {
        permit.release({ kind: 'unused' })
        return refusal('busy', wait)
      }
      await sleep(wait)
    }
    return {
      async release(verdict: Verdict): Promise<void> {
        const commands = redis.pipeline()
        if (verdict.kind === 'throttled') commands.set(pause, 1, 'EX', backOffSeconds(verdict.retryAfter))
        const sent = commands.zrem(leases, id).exec()
        permit.release(verdict)
        await sent.catch(() => {})
      },
    }
  }
}
