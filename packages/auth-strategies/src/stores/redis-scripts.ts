// Every call is a script, reads too: a Cluster client may send a plain read to a lagging replica.
// Expiry uses the server's clock alone. Replies are text, whatever the client's number settings.

const clock = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function text(number) return string.format('%.0f', number) end`

export const read = `return redis.call('MGET', unpack(KEYS))`

export const remove = `redis.call('DEL', KEYS[1])`

/** KEYS: session. ARGV: expected or '', next, ttl. */
export const swapSession = `
local current = redis.call('GET', KEYS[1]) or ''
if current == ARGV[1] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) return 'yes' end
return current == ARGV[2] and 'yes' or 'no'`

const expireIndex = `
local last = redis.call('ZRANGE', KEYS[2], -1, -1, 'WITHSCORES')[2]
if last == 'inf' then redis.call('PERSIST', KEYS[2])
elseif last then redis.call('PEXPIREAT', KEYS[2], text(tonumber(last))) end`

/** KEYS: key, owner's index. ARGV: id, record, ttl or '', limit. */
export const addKey = `${clock}
redis.call('ZREMRANGEBYSCORE', KEYS[2], '-inf', text(now))
if not redis.call('ZSCORE', KEYS[2], ARGV[1]) and redis.call('ZCARD', KEYS[2]) >= tonumber(ARGV[4])
then return 'no' end
if ARGV[3] == '' then
  redis.call('SET', KEYS[1], ARGV[2])
  redis.call('ZADD', KEYS[2], 'inf', ARGV[1])
else
  redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3])
  redis.call('ZADD', KEYS[2], text(now + ARGV[3]), ARGV[1])
end ${expireIndex}
return 'yes'`

/** KEYS: key, owner's index. ARGV: id. */
export const deleteKey = `${clock}
if redis.call('ZREM', KEYS[2], ARGV[1]) == 1 then redis.call('DEL', KEYS[1]) end ${expireIndex}`

export const listKeyIds = `return redis.call('ZRANGE', KEYS[1], 0, -1)`

// The revocation scripts take three sorted sets of subjects: by position, by expiry and by time.

/**
 * ARGV: subject, at, ttl. A position is the server's time in microseconds, so it still grows after
 * Redis has lost its data, and readers' cursors stay good.
 */
export const addRevocation = `${clock}
local last = tonumber(redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2] or 0)
local expired = redis.call('ZRANGEBYSCORE', KEYS[2], '-inf', text(now), 'LIMIT', 0, 100)
if #expired > 0 then
  for _, key in ipairs(KEYS) do redis.call('ZREM', key, unpack(expired)) end
end
redis.call('ZADD', KEYS[1], text(math.max(last + 1, time[1] * 1000000 + time[2])), ARGV[1])
redis.call('ZADD', KEYS[2], 'GT', text(now + ARGV[3]), ARGV[1])
redis.call('ZADD', KEYS[3], 'GT', ARGV[2], ARGV[1])
local latest = text(tonumber(redis.call('ZRANGE', KEYS[2], -1, -1, 'WITHSCORES')[2]))
for _, key in ipairs(KEYS) do redis.call('PEXPIREAT', key, latest) end`

/** ARGV: subject. */
export const getRevocation = `${clock}
if tonumber(redis.call('ZSCORE', KEYS[2], ARGV[1]) or 0) <= now then return false end
return redis.call('ZSCORE', KEYS[3], ARGV[1])`

/**
 * ARGV: cursor, page size. Gives the server's role, the next cursor, then subject, time and ttl of
 * each entry. If the cursor is ahead of both list and clock, the server is one whose clock is
 * behind: start over. A script cannot ask for the role, so it tries a write that changes nothing.
 */
export const readRevocations = `${clock}
local cursor = ARGV[1]
local last = tonumber(redis.call('ZRANGE', KEYS[1], -1, -1, 'WITHSCORES')[2] or 0)
if tonumber(cursor) > math.max(last, time[1] * 1000000 + time[2]) then cursor = '0' end
local page =
  redis.call('ZRANGEBYSCORE', KEYS[1], '(' .. cursor, '+inf', 'WITHSCORES', 'LIMIT', 0, ARGV[2])
local write = redis.pcall('ZREM', KEYS[1], '')
local refused = type(write) == 'table' and string.find(write.err or '', 'READONLY')
local reply = { refused and 'replica' or 'primary', page[#page] or cursor }
for index = 1, #page, 2 do
  local subject = page[index]
  table.insert(reply, subject)
  table.insert(reply, redis.call('ZSCORE', KEYS[3], subject) or '0')
  table.insert(reply, text((redis.call('ZSCORE', KEYS[2], subject) or 0) - now))
end
return reply`
