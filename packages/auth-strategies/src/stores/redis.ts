import { failoverGuard } from '@portcullis/common/redis'
import { checkObject } from '../checks.js'
import { invalidOption } from '../errors.js'
import type { AuthStore, Revocation } from './contract.js'
import * as scripts from './redis-scripts.js'

/** The part of an ioredis `Redis` or `Cluster` that the store uses. */
export interface RedisClient {
  readonly status: string
  eval(script: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>
}

const pageSize = 1000
const disconnected = new Set(['reconnecting', 'close', 'disconnecting', 'end'])

/** Shared between instances. Keys start with `prefix`, by default `'auth-strategies:'`. */
export function redisStore(redis: RedisClient, options: { prefix?: string } = {}): AuthStore {
  if (typeof redis?.eval !== 'function' || typeof redis.status !== 'string') {
    throw invalidOption('store', 'needs an ioredis client: redisStore(redis)')
  }
  checkObject('redisStore', options, ['prefix'])
  const { prefix = 'auth-strategies:' } = options
  if (typeof prefix !== 'string') throw invalidOption('redisStore.prefix', 'must be text')

  // Keys that one script touches share a hash tag, and so a Cluster slot.
  const session = (id: string) => `${prefix}v1:session:${id}`
  const key = (id: string) => `${prefix}v1:{keys}:key:${id}`
  const owner = (id: string) => `${prefix}v1:{keys}:owner:${id}`
  const revoked = ['position', 'expiry', 'time'].map((name) => `${prefix}v1:{revoked}:${name}`)

  const failover = failoverGuard(redis)
  let hasMetPrimary = false

  async function run<Reply>(script: string, keys: string[], ...values: (string | number)[]) {
    // The offline queue would hold the command through many retries, and run it long after.
    if (disconnected.has(redis.status)) throw new Error(`Redis is not connected: ${redis.status}`)
    const reply = redis.eval(script, keys.length, ...keys, ...values.map(String))
    return (await reply.catch(failover.onError)) as Reply
  }
  const read = (keys: string[]) => run<(string | null)[]>(scripts.read, keys)

  return {
    getSession: async (id) => (await read([session(id)]))[0] ?? undefined,
    swapSession: async (id, expected, next, ttl) =>
      (await run(scripts.swapSession, [session(id)], expected ?? '', next, ttl)) === 'yes',
    deleteSession: async (id) => void (await run(scripts.remove, [session(id)])),

    addKey: async ({ id, ownerId, record, ttl }, limit) =>
      (await run(scripts.addKey, [key(id), owner(ownerId)], id, record, ttl ?? '', limit)) ===
      'yes',
    getKey: async (id) => (await read([key(id)]))[0] ?? undefined,
    async listKeys(ownerId) {
      const keys = (await run<string[]>(scripts.listKeyIds, [owner(ownerId)])).map(key)
      const records = []
      for (let start = 0; start < keys.length; start += pageSize) {
        records.push(...(await read(keys.slice(start, start + pageSize))))
      }
      return records.filter((record) => record !== null)
    },
    deleteKey: async (ownerId, id) =>
      void (await run(scripts.deleteKey, [key(id), owner(ownerId)], id)),

    addRevocation: async ({ subject, at, ttl }) =>
      void (await run(scripts.addRevocation, revoked, subject, at, ttl)),
    async getRevocation(subject) {
      const at = await run<string | null>(scripts.getRevocation, revoked, subject)
      return at === null ? undefined : Number(at)
    },
    async readRevocations(after) {
      const [role, cursor, ...fields] = await run<[string, string, ...string[]]>(
        scripts.readRevocations,
        revoked,
        after || 0,
        pageSize,
      )
      // An instance that only reads would stay on a demoted server, whose list may fall behind.
      if (role === 'primary') hasMetPrimary = true
      else if (hasMetPrimary) failover.reconnect()
      const revocations: Revocation[] = []
      for (let index = 0; index < fields.length; index += 3) {
        const [subject, at, ttl] = fields.slice(index, index + 3) as [string, string, string]
        if (Number(ttl) > 0) revocations.push({ subject, at: Number(at), ttl: Number(ttl) })
      }
      return { revocations, cursor, more: fields.length === pageSize * 3 }
    },
  }
}
