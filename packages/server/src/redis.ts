import type { FastifyBaseLogger } from 'fastify'

export interface SentinelOptions {
  /** Each as `host:port`. The URL's host is then the name of the primary. Default: none. */
  sentinels?: readonly string[]
  sentinelPassword?: string
}

/** Options for `new Redis(url, options)`, with which the client comes back soon after an outage. */
export function redisOptions(url: string, options: SentinelOptions = {}) {
  const { sentinels = [], sentinelPassword } = options
  const { hostname, protocol } = new URL(url)
  return {
    // The default waits up to five seconds between tries, and signed-in callers get 503s meanwhile.
    retryStrategy: (attempt: number) => Math.min(attempt * 50, 500),
    // A connection that a crashed host left open is dropped, and then made anew.
    socketTimeout: 5000,
    ...(sentinels.length > 0 && {
      name: hostname,
      sentinels: sentinels.map((entry) => {
        const colon = entry.lastIndexOf(':')
        const host = entry.slice(0, colon).replace(/^\[|\]$/g, '')
        return { host, port: Number(entry.slice(colon + 1)) }
      }),
      sentinelPassword,
      sentinelCommandTimeout: 2000,
      // Leaves a primary as soon as it is replaced: what it takes after that is lost.
      failoverDetector: true,
      // Under Sentinel, ioredis would connect in plain text whatever the URL says.
      ...(protocol === 'rediss:' && { enableTLSForSentinelMode: true, sentinelTLS: {} }),
    }),
  }
}

/** One warning for each outage, where ioredis would print every failed try. */
export function logRedisOutages(
  client: { on(event: 'error' | 'ready', listener: (error?: Error) => void): unknown },
  log: Pick<FastifyBaseLogger, 'warn'>,
): void {
  let reported = false
  client.on('error', (error) => {
    if (!reported) log.warn({ err: error }, 'Redis is away')
    reported = true
  })
  client.on('ready', () => {
    reported = false
  })
}
