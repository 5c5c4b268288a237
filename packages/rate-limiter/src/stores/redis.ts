import {
  awaitConnection,
  checkRedisStore,
  type RedisClient,
  scriptRunner,
} from '@portcullis/common/redis'
import { checkOptions, expecting } from '../checks.js'
import { digest } from '../keys.js'
import type { LimiterStore } from './contract.js'
import { COUNT, DECIDE } from './scripts.js'

export interface RedisStoreOptions {
  /**
   * Goes before every key.
   * @default 'rate-limiter:'
   */
  prefix?: string
}

type Argument = string | number

const PLAIN_KEY = /^[\w.:@-]{1,128}$/

const defineScript = (redis: RedisClient, lua: string) =>
  scriptRunner(redis, `rateLimiter${digest(lua).slice(0, 12)}`, lua)

/** Counts in Redis or Redis Cluster: one script per decision, on the server's clock. */
export function redisStore(redis: RedisClient, options: RedisStoreOptions = {}): LimiterStore {
  checkRedisStore({ checkOptions, expecting }, redis, options)
  const prefix = `${options.prefix ?? 'rate-limiter:'}v1:`
  const count = defineScript(redis, COUNT)
  const decide = defineScript(redis, DECIDE)
  // The hash tag puts all of one caller's allowances in one slot.
  const locate = (bucket: string, key: string) =>
    `${prefix}{${PLAIN_KEY.test(key) ? key : `#${digest(key)}`}}:${bucket}`

  return {
    name: redis.isCluster ? 'Redis Cluster' : 'Redis',
    sharded: redis.isCluster,
    lacks: redis.isCluster ? ['stacked quotas with different keys'] : [],

    open: () => awaitConnection(redis),

    async count(action, counter, key, window, max) {
      const keys = [locate(counter.bucket, key)]
      const answer = (await count(keys, [action, window, max, counter.penalty])) as Argument[]
      return { current: Number(answer[0]), ttl: Number(answer[1]) }
    },

    async decide(action, charges) {
      const values: Argument[] = [action]
      for (const { algorithm, points, duration, cost, block, receipt } of charges) {
        values.push(algorithm, points, duration, cost, block, receipt)
      }
      const keys = charges.map((charge) => locate(charge.bucket, charge.key))
      const answer = (await decide(keys, values)) as Argument[][]
      return answer.map(([wait, remaining, reset, receipt]) => ({
        wait: Number(wait),
        remaining: Number(remaining),
        reset: Number(reset),
        receipt: String(receipt),
      }))
    },
  }
}
