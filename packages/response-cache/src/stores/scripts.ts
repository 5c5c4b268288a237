// There is no index from a tag to its entries. Each dependency has a random token, an entry records
// the tokens from before its work began, and it is good only while they all still stand. So
// invalidating is one DEL, and a token that expires or is evicted errs towards a miss.

// After a reconnect the client may send a command again. With the server's time in it, the second
// run cannot bring back a token that was deleted after the first.
const NEW_TOKEN = `local fresh = string.sub(redis.sha1hex(ARGV[1] .. table.concat(redis.call('TIME'), '.')), 1, 24)`

/** ARGV: a random seed, the least time to live. Returns the token of each key. */
export const TOKENS = `
${NEW_TOKEN}
local tokens = {}
for index, key in ipairs(KEYS) do
  tokens[index] = redis.call('GET', key)
  if not tokens[index] then
    tokens[index] = fresh
    redis.call('SET', key, fresh, 'PX', ARGV[2])
  elseif redis.call('PTTL', key) < tonumber(ARGV[2]) then
    redis.call('PEXPIRE', key, ARGV[2])
  end
end
return tokens
`

/** ARGV: a random seed, the least time to live. Returns the entry's token and the ticket's number. */
export const RESERVE = `
${NEW_TOKEN}
redis.call('HSETNX', KEYS[1], 'token', fresh)
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
return {redis.call('HGET', KEYS[1], 'token'), redis.call('HINCRBY', KEYS[1], 'reserved', 1)}
`

/** ARGV: the entry's token, the ticket's number, meta, body, time to live. */
export const WRITE = `
local state = redis.call('HMGET', KEYS[1], 'token', 'written')
if state[1] ~= ARGV[1] or (tonumber(state[2]) or 0) >= tonumber(ARGV[2]) then return 0 end
local clock = redis.call('TIME')
local now = string.format('%d', clock[1] * 1000 + math.floor(clock[2] / 1000))
redis.call('HSET', KEYS[1], 'written', ARGV[2], 'meta', ARGV[3], 'body', ARGV[4], 'time', now)
return redis.call('PEXPIRE', KEYS[1], ARGV[5])
`

/** Returns meta, body and the age on the server's clock, or nothing. */
export const READ = `
local entry = redis.call('HMGET', KEYS[1], 'meta', 'body', 'time')
if not (entry[1] and entry[2] and entry[3]) then return {} end
local clock = redis.call('TIME')
return {entry[1], entry[2], clock[1] * 1000 + math.floor(clock[2] / 1000) - entry[3]}
`

// Scripts and not plain commands, so that a Cluster client never sends them to a replica.
export const CURRENT = `return redis.call('MGET', unpack(KEYS))`
export const DELETE = `return redis.call('UNLINK', unpack(KEYS))`
