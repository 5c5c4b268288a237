import { LONGEST_SPAN } from '@portcullis/common/duration'
import { SLOT_WAIT } from './contract.js'

/** ARGV: action, window, max, penalty. Returns the count and the time left. */
export const COUNT = `
local key, action, window, max, penalty = KEYS[1], ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4]
if action ~= 'incr' then
  local current = tonumber(redis.call('GET', key))
  if not current then return {0, 0} end
  if action == 'decr' and current > 0 then current = redis.call('DECR', key) end
  return {current, math.max(0, redis.call('PTTL', key))}
end
local current = redis.call('INCR', key)
local ttl = redis.call('PTTL', key)
if current > max and penalty ~= 'none' then
  if penalty == 'double' then window = math.min(window * 2 ^ (current - max - 1), ${LONGEST_SPAN}) end
  ttl = -1
end
if ttl < 0 then
  ttl = window
  redis.call('PEXPIRE', key, string.format('%d', ttl))
end
return {current, math.max(1, ttl)}
`

/**
 * ARGV: action, then algorithm, points, duration, cost, block and receipt for each key.
 * Returns wait, remaining, reset and receipt for each key. The twin of algorithms.ts.
 */
export const DECIDE = `
local action = ARGV[1]
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local SLACK = 1e-6
local function whole(number) return string.format('%d', number) end
local parts, fits = {}, true

for index, key in ipairs(KEYS) do
  local at = index * 6 - 4
  local part = {
    algorithm = ARGV[at], points = tonumber(ARGV[at + 1]), duration = tonumber(ARGV[at + 2]),
    cost = tonumber(ARGV[at + 3]), block = tonumber(ARGV[at + 4]), receipt = ARGV[at + 5],
    wait = 0, blocked = 0,
  }
  if action == 'reset' then redis.call('DEL', key) end
  if part.algorithm == 'concurrency' then
    redis.call('ZREMRANGEBYSCORE', key, '-inf', whole(now))
    part.used = redis.call('ZCARD', key)
    -- A command that the client sent again after a reconnect finds its own lease.
    part.held = redis.call('ZSCORE', key, part.receipt)
    if action == 'renew' and not part.held then part.wait = 1 end
  else
    local state = redis.call('HMGET', key, 'used', 'time', 'blocked')
    part.used, part.time, part.blocked = tonumber(state[1]) or 0, tonumber(state[2]) or now, tonumber(state[3]) or 0
    if part.algorithm == 'token-bucket' then
      local refill = math.max(0, now - part.time) * part.points / part.duration
      part.used, part.time = math.max(0, math.min(part.used, part.points) - refill), now
    elseif part.time <= now or part.used == 0 then
      part.used, part.time = 0, now + part.duration
    end
  end
  if (action == 'take' or action == 'peek') and not part.held then
    local excess = part.used + part.cost - part.points
    if excess > SLACK then
      if part.algorithm == 'fixed-window' then part.wait = part.time - now
      elseif part.algorithm == 'concurrency' then part.wait = ${SLOT_WAIT}
      else part.wait = math.ceil(excess * part.duration / math.max(1, part.points)) end
    end
    part.wait = math.max(part.wait, part.blocked - now)
  end
  if part.wait > 0 then fits = false end
  parts[index] = part
end

local writes = action ~= 'peek' and action ~= 'reset'
local answer = {}
for index, key in ipairs(KEYS) do
  local part, reset = parts[index], 0
  if part.algorithm == 'concurrency' then
    if writes and fits then
      if action == 'refund' then
        part.used = part.used - redis.call('ZREM', key, part.receipt)
      else
        part.used = part.used + redis.call('ZADD', key, whole(now + part.duration), part.receipt)
        if redis.call('PTTL', key) < part.duration then redis.call('PEXPIRE', key, whole(part.duration)) end
      end
    end
  else
    local changed = writes and fits
    if changed and action == 'take' then
      part.used = part.used + part.cost
    elseif changed and (part.algorithm == 'token-bucket' or part.receipt == whole(part.time)) then
      part.used = math.max(0, part.used - part.cost)
    end
    if writes and part.wait > 0 and part.block > 0 and part.blocked <= now then
      part.wait, part.blocked, changed = math.max(part.wait, part.block), now + part.block, true
    end
    if part.algorithm == 'token-bucket' then
      reset = math.ceil(part.used * part.duration / math.max(1, part.points))
    else
      part.receipt = whole(part.time)
      if part.used > 0 then reset = part.time - now end
    end
    reset = math.max(reset, part.blocked - now)
    if changed then
      redis.call('HSET', key, 'used', part.used, 'time', whole(part.time), 'blocked', whole(part.blocked))
      redis.call('PEXPIRE', key, whole(reset))
    end
  end
  local remaining = part.blocked > now and 0 or math.max(0, math.floor(part.points - part.used + SLACK))
  answer[index] = {part.wait, whole(remaining), reset, part.receipt}
end
return answer
`
