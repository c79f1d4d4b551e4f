/**
 * Pacing's two steps in Redis, each atomic and by Redis's own clock. No rate limiter library takes a turn, a connection
 * and quotas in one step.
 *
 * Both take one JSON argument and the same keys: those of `PARTS`, then for each quota what all have spent of it and
 * what this client has. What is spent is a sorted set with a member for each query or person, by when it comes free.
 */

export const PARTS = ['due', 'pause', 'strikes', 'rateClaim', 'leases', 'connectionClaim', 'lastTurn'] as const

const POLL_MS = 25
/** How late a waiter may be for the turn that it has claimed. */
const CLAIM_GRACE_MS = 100
const LAST_TURN_MS = 60_000
/** Instances with different settings put a time less far ahead than this. */
const SET_BACK_MS = 30_000

const PRELUDE = `
local ${PARTS.join(', ')} = unpack(KEYS)
local turn = cjson.decode(ARGV[1])
local time = redis.call('TIME')
local now = time[1] * 1000 + time[2] / 1000

local function setsOf(index)
  return KEYS[${PARTS.length} + 2 * index - 1], KEYS[${PARTS.length} + 2 * index]
end

local function spend(index, from, to)
  local windowMs = turn.quotas[index].windowMs
  for _, set in ipairs({ setsOf(index) }) do
    for n = from + 1, to do redis.call('ZADD', set, now + windowMs, turn.id .. n) end
    for n = to + 1, from do redis.call('ZREM', set, turn.id .. n) end
    if to > from then redis.call('PEXPIRE', set, windowMs) end
  end
end`

/**
 * Returns 0, or the milliseconds to wait. A connection is a lease, so that a crashed instance gives it back.
 * Of the waiters at all instances, the one whose client's last turn is longest ago claims what they wait for.
 * A host's own rate is claimed with its connections, so that it holds up no other host.
 * Among equals it is the one that has waited longest, or one instance could starve another's queue.
 * A time that lies further ahead than it could have been set shows that the clock was set back, and is brought forward.
 */
export const TAKE_TURN: string = `${PRELUDE}
local paused = redis.call('PTTL', pause)
local longest = 1000 * tonumber(redis.call('GET', pause) or 0)
if longest > 1000 and paused > longest then
  redis.call('PEXPIRE', pause, longest)
  return longest
end
if paused > 0 then return paused end

local hostWait = 0
for index, quota in ipairs(turn.quotas) do
  local all, own = setsOf(index)
  redis.call('ZREMRANGEBYSCORE', all, 0, now)
  redis.call('ZREMRANGEBYSCORE', own, 0, now)
  for _, member in ipairs(redis.call('ZRANGEBYSCORE', all, now + quota.windowMs + 1, '+inf')) do
    redis.call('ZADD', all, now + quota.windowMs, member)
  end
  local ceiling = redis.call('ZCARD', own) < quota.little and quota.limit or quota.common
  local excess = redis.call('ZCARD', all) + quota.reserved - ceiling
  if quota.reserved > 0 and excess > 0 then
    local freeAt = redis.call('ZRANGE', all, excess - 1, excess - 1, 'WITHSCORES')[2]
    hostWait = freeAt and math.max(1, math.ceil(freeAt - now)) or quota.windowMs
    if not quota.isRate then return hostWait end
  end
end

local rank = tonumber(redis.call('GET', lastTurn) or 0)
local since = math.floor(now - turn.waitedMs)
local function contend(claim, wait)
  local id, theirRank, theirSince = string.match(redis.call('GET', claim) or '', '^(%S+) (%S+) (%S+)$')
  local isTheirs = id and (tonumber(theirRank) < rank or (tonumber(theirRank) == rank and tonumber(theirSince) <= since))
  if isTheirs and id ~= turn.id then return math.max(wait, ${POLL_MS}) end
  if wait > 0 and wait <= turn.patienceMs then
    redis.call('SET', claim, string.format('%s %.0f %.0f', turn.id, rank, since), 'PX', wait + ${CLAIM_GRACE_MS})
  end
  return wait
end

redis.call('ZREMRANGEBYSCORE', leases, 0, now)
local nextDue = math.max(tonumber(redis.call('GET', due) or 0), now)
if nextDue > now + turn.burst * turn.intervalMs + ${SET_BACK_MS} then
  redis.call('DEL', due, leases, rateClaim, connectionClaim)
  nextDue = now
end
local rateWait = math.max(0, math.ceil(nextDue - (turn.burst - 1) * turn.intervalMs - now))
if redis.call('ZCARD', leases) >= turn.connections then hostWait = math.max(hostWait, ${POLL_MS}) end
local wait = contend(connectionClaim, hostWait)
if wait > 0 then return math.max(wait, rateWait) end
wait = contend(rateClaim, rateWait)
if wait > 0 then return wait end

nextDue = nextDue + turn.intervalMs
redis.call('SET', due, string.format('%.3f', nextDue), 'PX', math.max(1, math.ceil(nextDue - now)))
redis.call('ZADD', leases, now + turn.leaseMs, turn.id)
if redis.call('PTTL', leases) < turn.leaseMs then redis.call('PEXPIRE', leases, turn.leaseMs) end
redis.call('SET', lastTurn, string.format('%.0f', now), 'PX', ${LAST_TURN_MS})
redis.call('DEL', rateClaim, connectionClaim)
for index, quota in ipairs(turn.quotas) do spend(index, 0, quota.reserved) end
return 0`

/** `backOffs` are the seconds to stay away after the first, second... throttle in a row. */
export const GIVE_BACK: string = `${PRELUDE}
redis.call('ZREM', leases, turn.id)
if redis.call('EXISTS', pause) == 0 then
  if turn.kind == 'answered' then redis.call('DEL', strikes) end
  if turn.kind == 'throttled' then
    local seconds = turn.backOffs[math.min(redis.call('INCR', strikes), #turn.backOffs)]
    redis.call('SET', pause, seconds, 'EX', seconds)
    redis.call('EXPIRE', strikes, 86400)
  end
elseif turn.isWaitStated and redis.call('TTL', pause) < turn.backOffs[1] then
  redis.call('SET', pause, turn.backOffs[1], 'EX', turn.backOffs[1])
end
for index, quota in ipairs(turn.quotas) do spend(index, quota.reserved, quota.spent) end
return 0`
