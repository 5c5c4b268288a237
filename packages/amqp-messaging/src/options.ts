import type { Duration } from '@portcullis/common/duration'
import { resolveAddress } from './address.js'
import { toMilliseconds } from './duration.js'
import { bootError } from './errors.js'

export interface MessagingEvent {
  direction: 'in' | 'out'
  /** The operation type; `unknown` for an incoming one that has no handler. */
  type: string
  outcome: 'confirmed' | 'failed' | 'handled' | 'retried' | 'dead-lettered'
  durationMs: number
}

export interface AmqpMessagingOptions {
  /** `amqp://` or `amqps://`. The heartbeat is 15 seconds unless the URL has `?heartbeat=`. */
  url: string
  /** This service's name. Its instances share one queue. */
  service: string
  /**
   * Starts the name of every exchange and queue. Services that talk to each other share it.
   * @default 'portcullis'
   */
  namespace?: string
  /**
   * How many messages one instance handles at once.
   * @default 16
   */
  prefetch?: number
  retry?: {
    /**
     * Runs of a handler in all, before its message is dead-lettered.
     * @default 5
     */
    attempts?: number
    /**
     * The wait before the second run. Each later one doubles.
     * @default '1s'
     */
    delay?: Duration
    /** @default '1 minute' */
    maxDelay?: Duration
  }
  /**
   * How often a message may come back unacknowledged, as after a crash, before it is
   * dead-lettered. Only for a quorum queue that does not do that by itself.
   * @default 5
   */
  maxRedeliveries?: number
  /**
   * How long a publish waits for the broker's confirm, and the boot for a connection.
   * @default '5s'
   */
  publishTimeout?: Duration
  /**
   * How long a call waits for its answer.
   * @default '10s'
   */
  callTimeout?: Duration
  /**
   * How long a handler may run before it counts as failed.
   * @default '1 minute'
   */
  handlerTimeout?: Duration
  /**
   * How long closing waits for running handlers. Their signals then abort, and their messages
   * are redelivered.
   * @default '10s'
   */
  closeTimeout?: Duration
  /**
   * The most unconfirmed messages, and the most unanswered calls. One more fails at once.
   * @default 10000
   */
  maxPending?: number
  /**
   * At most 16 MiB.
   * @default 1048576
   */
  maxMessageBytes?: number
  /**
   * Whether the boot fails when the broker is away. If not, it connects when it can.
   * @default true
   */
  requireBroker?: boolean
  /** For `net.connect` or `tls.connect`, such as `ca`, `cert` and `key`. */
  socketOptions?: object
  /** Told of each message that was sent or received. */
  onMessage?(event: MessagingEvent): unknown
}

export function isName(value: unknown): value is string {
  return typeof value === 'string' && /^[\w.-]{1,80}$/.test(value)
}

function count(option: string, value: unknown, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= max)
    return value
  throw bootError(`option "${option}" must be a whole number from 1 to ${max}`)
}

function expect(option: string, holds: boolean, expected: string): void {
  if (!holds) throw bootError(`option "${option}" must be ${expected}`)
}

function refuseOthers(others: object, path = ''): void {
  const fastifyOwn = path ? [] : ['prefix', 'logLevel', 'logSerializers']
  const unknown = Object.keys(others).find((name) => !fastifyOwn.includes(name))
  if (unknown) throw bootError(`unknown option "${path}${unknown}"`)
}

function resolveRetryDelays(retry: NonNullable<AmqpMessagingOptions['retry']>): number[] {
  expect('retry', typeof retry === 'object' && retry !== null, 'an object')
  const { attempts = 5, delay = '1s', maxDelay = '1 minute', ...others } = retry
  refuseOthers(others, 'retry.')
  const first = toMilliseconds('retry.delay', delay)
  const longest = toMilliseconds('retry.maxDelay', maxDelay)
  const length = count('retry.attempts', attempts, 100) - 1
  return Array.from({ length }, (_, index) => Math.min(first * 2 ** index, longest))
}

export function resolveOptions({
  url,
  service,
  namespace = 'portcullis',
  prefetch = 16,
  retry = {},
  maxRedeliveries = 5,
  publishTimeout = '5s',
  callTimeout = '10s',
  handlerTimeout = '1 minute',
  closeTimeout = '10s',
  maxPending = 10_000,
  maxMessageBytes = 1_048_576,
  requireBroker = true,
  socketOptions = {},
  onMessage,
  ...others
}: AmqpMessagingOptions) {
  refuseOthers(others)
  expect('service', isName(service), 'at most 80 letters, digits and _ . -')
  expect('namespace', isName(namespace), 'at most 80 letters, digits and _ . -')
  expect('requireBroker', typeof requireBroker === 'boolean', 'true or false')
  expect('socketOptions', typeof socketOptions === 'object', 'an object')
  expect('onMessage', onMessage === undefined || typeof onMessage === 'function', 'a function')
  return {
    ...resolveAddress(url),
    service,
    namespace,
    prefetch: count('prefetch', prefetch, 65_535),
    retryDelays: resolveRetryDelays(retry),
    maxRedeliveries: count('maxRedeliveries', maxRedeliveries, 1_000_000),
    publishTimeout: toMilliseconds('publishTimeout', publishTimeout),
    callTimeout: toMilliseconds('callTimeout', callTimeout),
    handlerTimeout: toMilliseconds('handlerTimeout', handlerTimeout),
    closeTimeout: toMilliseconds('closeTimeout', closeTimeout),
    maxPending: count('maxPending', maxPending, 1_000_000),
    // RabbitMQ 4 closes the channel over a larger one, which holds up every other publish.
    maxMessageBytes: count('maxMessageBytes', maxMessageBytes, 2 ** 24),
    requireBroker,
    socketOptions,
    onMessage,
  }
}

export type Settings = ReturnType<typeof resolveOptions>
