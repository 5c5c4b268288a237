import { randomBytes } from 'node:crypto'
import {
  awaitConnection,
  checkRedisStore,
  type RedisClient,
  scriptRunner,
} from '@portcullis/common/redis'
import { checkOptions, expecting } from '../checks.js'
import { digest } from '../dependencies.js'
import type { CacheStore, Entry } from './contract.js'
import { CURRENT, DELETE, READ, RESERVE, TOKENS, WRITE } from './scripts.js'

export interface RedisStoreOptions {
  /**
   * Goes before every key.
   * @default 'response-cache:'
   */
  prefix?: string
}

interface Meta extends Pick<Entry, 'status' | 'headers'> {
  body: 'text' | 'bytes' | 'none'
  lifetime: number
  dependencies: string[]
  tokens: string[]
}

type Argument = string | number | Buffer

/** Lua can unpack only some thousands of values. */
const KEYS_AT_ONCE = 1000

function defineScript<Answer>(redis: RedisClient, lua: string, variant = '') {
  const run = scriptRunner(redis, `responseCache_${digest(lua).slice(0, 12)}_`, lua, variant)
  return async (keys: string[], ...values: Argument[]) => (await run(keys, values)) as Answer
}

function parseMeta(text: Buffer | undefined) {
  try {
    const meta = JSON.parse(String(text)) as Meta
    return meta.dependencies.length === meta.tokens.length ? meta : undefined
  } catch {
    // A damaged entry is a miss, and the next write replaces it.
    return undefined
  }
}

const same = (one: unknown[], other: unknown[]) =>
  one.length === other.length && one.every((value, index) => value === other[index])

/** Keeps entries in Redis or Redis Cluster, shared between instances. */
export function redisStore(redis: RedisClient, options: RedisStoreOptions = {}): CacheStore {
  checkRedisStore({ checkOptions, expecting }, redis, options)
  const prefix = `${options.prefix ?? 'response-cache:'}v1:`
  const entryKey = (key: string) => `${prefix}entry:${digest(key)}`
  // Tokens share a slot, so that one command checks them all. Entries spread over the cluster.
  const tokenKey = (name: string) => `${prefix}{tokens}:${name}`
  const read = defineScript<[Buffer, Buffer, number] | []>(redis, READ, 'Buffer')
  const current = defineScript<unknown[]>(redis, CURRENT)
  const tokensFor = defineScript<string[]>(redis, TOKENS)
  const reserve = defineScript<[string, number]>(redis, RESERVE)
  const write = defineScript(redis, WRITE)
  const remove = defineScript(redis, DELETE)

  return {
    name: redis.isCluster ? 'Redis Cluster' : 'Redis',
    sharded: redis.isCluster,

    open: () => awaitConnection(redis),

    async read(key, expected = []) {
      const [[text, bytes, age], guessed] = await Promise.all([
        read([entryKey(key)]),
        expected.length > 0 ? current(expected.map(tokenKey)) : [],
      ])
      const meta = text && parseMeta(text)
      if (!meta || Number(age) >= meta.lifetime) return undefined
      const { dependencies, status, headers } = meta
      const tokens = same(dependencies, expected)
        ? guessed
        : await current(dependencies.map(tokenKey))
      if (!same(tokens, meta.tokens)) return undefined
      const body = meta.body === 'none' ? undefined : meta.body === 'text' ? String(bytes) : bytes
      return { status, headers, body, storedAt: Date.now() - Math.max(0, Number(age)) }
    },

    async reserve({ key, dependencies, lifetime, patience }) {
      const seed = randomBytes(12).toString('base64url')
      const keys = [entryKey(key)]
      const [tokens, [token, number]] = await Promise.all([
        tokensFor(dependencies.map(tokenKey), seed, lifetime + patience),
        reserve(keys, seed, patience),
      ])
      return {
        async write({ status, headers, body }) {
          const kind = body === undefined ? 'none' : typeof body === 'string' ? 'text' : 'bytes'
          const meta: Meta = { status, headers, body: kind, lifetime, dependencies, tokens }
          await write(keys, token, number, JSON.stringify(meta), body ?? '', lifetime)
        },
      }
    },

    async invalidate({ keys, dependencies }) {
      const batches = keys.map((key) => [entryKey(key)])
      for (let start = 0; start < dependencies.length; start += KEYS_AT_ONCE) {
        batches.push(dependencies.slice(start, start + KEYS_AT_ONCE).map(tokenKey))
      }
      await Promise.all(batches.map((batch) => remove(batch)))
    },
  }
}
