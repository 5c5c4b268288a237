import { anything, optionChecks } from '@portcullis/common/checks'
import { type Duration, LONGEST_TIMER } from '@portcullis/common/duration'
import { optionError } from './errors.js'

export interface StreamOptions {
  /** Open streams of one user, or of one address that has no user, on one instance. Default: 20. */
  perCaller?: number
  /** Open streams on one instance. Default: 10,000. */
  total?: number
  /** Unsent bytes at which a stream waits for its client. Default: 1,048,576. */
  backlog?: number
  /** A client that keeps its stream waiting for this long is cut off. Default: `'5s'`. */
  stallTimeout?: Duration
  /** Between two keep-alive comments. Default: `'10s'`. */
  keepAlive?: Duration
  /** Between two runs of the gate and the rules. At most 5 seconds. Default: `'4s'`. */
  recheckInterval?: Duration
  /** After this a stream ends, so that its client passes all the app's hooks again. Default: `'1h'`. */
  maxDuration?: Duration
}

export interface ChangeFeedOptions {
  /** The log's table. The names of three more start with it. Default: `'portcullis_changes'`. */
  table?: string
  /** How long an entry is kept, and so how far back history and resuming reach. Default: `'7d'`. */
  retention?: Duration | 'forever'
  /** Between two looks for what other instances have logged. Default: 50 ms. */
  pollInterval?: Duration
  /** After this long without a sign of life, another instance takes a consumer over. Default: `'10s'`. */
  lease?: Duration
  streams?: StreamOptions
}

export type StreamSettings = Record<keyof StreamOptions, number>

export interface Settings {
  table: string
  retention: number
  pollInterval: number
  lease: number
  streams: StreamSettings
}

export const checks = optionChecks(optionError)
const { checkOptions, expecting, whole, toMilliseconds } = checks

export const timer = (value: unknown, name: string, least = 1, most = LONGEST_TIMER) =>
  toMilliseconds(value, name, least, most)

export function resolveOptions(options: ChangeFeedOptions): Settings {
  checkOptions(options, {
    table: expecting(
      'at most 40 small letters, digits and _',
      (value) => typeof value === 'string' && /^[a-z][a-z\d_]{0,39}$/.test(value),
    ),
    retention: anything,
    pollInterval: anything,
    lease: anything,
    streams: anything,
  })
  const { retention = '7d', streams = {} } = options
  checkOptions(
    streams,
    {
      perCaller: whole(1),
      total: whole(1),
      backlog: whole(1024),
      stallTimeout: anything,
      keepAlive: anything,
      recheckInterval: anything,
      maxDuration: anything,
    },
    'streams.',
  )
  return {
    table: options.table ?? 'portcullis_changes',
    retention: retention === 'forever' ? Infinity : toMilliseconds(retention, 'retention'),
    pollInterval: timer(options.pollInterval ?? 50, 'pollInterval', 10),
    lease: timer(options.lease ?? '10s', 'lease', 500),
    streams: {
      perCaller: streams.perCaller ?? 20,
      total: streams.total ?? 10_000,
      backlog: streams.backlog ?? 1_048_576,
      stallTimeout: timer(streams.stallTimeout ?? '5s', 'streams.stallTimeout'),
      keepAlive: timer(streams.keepAlive ?? '10s', 'streams.keepAlive', 100),
      recheckInterval: timer(streams.recheckInterval ?? '4s', 'streams.recheckInterval', 100, 5000),
      maxDuration: timer(streams.maxDuration ?? '1h', 'streams.maxDuration', 100),
    },
  }
}
