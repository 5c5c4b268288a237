import { setTimeout as sleep } from 'node:timers/promises'
import { checkOptions, expecting, isObject } from '../checks.js'
import { digest } from '../keys.js'
import type { LimiterStore } from './contract.js'
import { COUNT, DECIDE } from './scripts.js'

/** An ioredis `Redis` or `Cluster`. */
export interface RedisClient {
  status: string
  isCluster?: boolean
  defineCommand(name: string, definition: { lua: string }): void
  connect(): Promise<unknown>
}

export interface RedisStoreOptions {
  /**
   * Goes before every key.
   * @default 'rate-limiter:'
   */
  prefix?: string
}

type Argument = string | number
type Commands = Record<string, (...values: Argument[]) => Promise<unknown>>

const CONNECT_WAIT = 2000
const PLAIN_KEY = /^[\w.:@-]{1,128}$/
const DISCONNECTED = new Set(['reconnecting', 'close', 'end', 'disconnecting'])

const checkClient = expecting(
  'an ioredis client',
  (value) => isObject(value) && typeof value.defineCommand === 'function',
)
const checkPrefix = expecting(
  "text with no '{' outside a complete {hash tag}",
  (value) => typeof value === 'string' && /^[^{]*(\{[^}]+\}.*)?$/.test(value),
)

/** Auto-pipelining picks a node by the first argument, which for a script is the number of keys. */
function keepOutOfPipelines(cluster: RedisClient, name: string) {
  const { options } = cluster as { options?: { autoPipeliningIgnoredCommands?: string[] } }
  if (!options) return
  // A new list, since every client shares the default one.
  options.autoPipeliningIgnoredCommands = [...(options.autoPipeliningIgnoredCommands ?? []), name]
}

function defineScript(redis: RedisClient, lua: string) {
  // Named by content, so that two releases can share one client.
  const name = `rateLimiter${digest(lua).slice(0, 12)}`
  const commands = redis as unknown as Commands
  if (!(name in commands)) {
    redis.defineCommand(name, { lua })
    if (redis.isCluster) keepOutOfPipelines(redis, name)
  }
  return (keys: string[], values: Argument[]) => {
    // In the offline queue the command would be charged long after its request was answered.
    if (DISCONNECTED.has(redis.status)) throw new Error(`Redis is not connected (${redis.status})`)
    return commands[name]?.(keys.length, ...keys, ...values)
  }
}

/** Counts in Redis or Redis Cluster: one script per decision, on the server's clock. */
export function redisStore(redis: RedisClient, options: RedisStoreOptions = {}): LimiterStore {
  checkClient(redis, 'redisStore: redis')
  checkOptions(options, { prefix: checkPrefix }, 'redisStore: ')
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

    // Without this, the first requests would take a connection in progress for an outage.
    async open() {
      if (redis.status === 'wait') redis.connect().catch(() => {})
      const deadline = Date.now() + CONNECT_WAIT
      while (redis.status.startsWith('connect') && Date.now() < deadline) await sleep(5)
    },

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
