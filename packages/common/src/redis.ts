import { setTimeout as sleep } from 'node:timers/promises'
import type { optionChecks } from './checks.js'
import { isRecord } from './values.js'

/** An ioredis `Redis` or `Cluster`. */
export interface RedisClient {
  status: string
  isCluster?: boolean
  defineCommand(name: string, definition: { lua: string }): void
  connect(): Promise<unknown>
}

type Argument = string | number | Buffer
type Commands = Record<string, (...values: Argument[]) => Promise<unknown>>

const CONNECT_WAIT = 2000
const RECONNECT_PAUSE = 1000
const DISCONNECTED = new Set(['reconnecting', 'close', 'end', 'disconnecting'])

/** Checks the arguments of a package's `redisStore(redis, { prefix })`. */
export function checkRedisStore(
  { expecting, checkOptions }: Pick<ReturnType<typeof optionChecks>, 'expecting' | 'checkOptions'>,
  redis: unknown,
  options: unknown,
): void {
  const client = expecting(
    'an ioredis client',
    (value) => isRecord(value) && typeof value.defineCommand === 'function',
  )
  const prefix = expecting(
    "text with no '{' outside a complete {hash tag}",
    (value) => typeof value === 'string' && /^[^{]*(\{[^}]+\}.*)?$/.test(value),
  )
  client(redis, 'redisStore: redis')
  checkOptions(options, { prefix }, 'redisStore: ')
}

/** Without this, the first requests would take a connection in progress for an outage. */
export async function awaitConnection(redis: RedisClient): Promise<void> {
  if (redis.status === 'wait') redis.connect().catch(() => {})
  const deadline = Date.now() + CONNECT_WAIT
  while (redis.status.startsWith('connect') && Date.now() < deadline) await sleep(5)
}

/** Auto-pipelining picks a node by the first argument, which for a script is the number of keys. */
function keepOutOfPipelines(cluster: RedisClient, name: string) {
  const { options } = cluster as { options?: { autoPipeliningIgnoredCommands?: string[] } }
  if (!options) return
  // A new list, since every client shares the default one.
  options.autoPipeliningIgnoredCommands = [...(options.autoPipeliningIgnoredCommands ?? []), name]
}

/**
 * A primary that is demoted keeps its connections, and ioredis stays on them for good. `reconnect`
 * has it look the address up again, or ask its Sentinels. A Cluster client follows by itself.
 */
export function failoverGuard(redis: Pick<RedisClient, 'status' | 'isCluster'>) {
  const client = redis as typeof redis & {
    options?: { retryStrategy?: unknown }
    disconnect?(reconnect: boolean): void
  }
  let lastTime = Number.NEGATIVE_INFINITY

  function reconnect(): void {
    // With no retryStrategy it would not come back.
    if (client.isCluster || client.status !== 'ready' || !client.options?.retryStrategy) return
    if (performance.now() - lastTime < RECONNECT_PAUSE) return
    lastTime = performance.now()
    client.disconnect?.(true)
  }

  function onError(error: unknown): never {
    // Before Redis 7, a script's error has other text in front.
    if (error instanceof Error && /\bREADONLY\b/.test(error.message)) reconnect()
    throw error
  }

  return { reconnect, onError }
}

/**
 * Gives a function that runs a script, or throws at once while Redis is away. Name the script by
 * its content, so that two releases can share one client. The `'Buffer'` variant answers in bytes.
 */
export function scriptRunner(redis: RedisClient, name: string, lua: string, variant = '') {
  const commands = redis as unknown as Commands
  if (!(name in commands)) {
    redis.defineCommand(name, { lua })
    if (redis.isCluster) keepOutOfPipelines(redis, name)
  }
  const command = name + variant
  const { onError } = failoverGuard(redis)
  return (keys: string[], values: Argument[]) => {
    // From the offline queue the command would run long after its request was answered.
    if (DISCONNECTED.has(redis.status)) throw new Error(`Redis is not connected (${redis.status})`)
    return commands[command]?.(keys.length, ...keys, ...values).catch(onError)
  }
}
