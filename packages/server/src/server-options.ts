import { serverOptions as envelopeOptions, securityHeaders } from '@portcullis/unified-response'
import type { FastifyHttpOptions, FastifyServerOptions, RawServerDefault } from 'fastify'
import { invalidOption } from './errors.js'
import { OneLinePerRequest, redact } from './logging.js'
import { forAnyTables } from './table-options.js'

export interface ServerOptions {
  /** Pino's options, over the level `info` and the redaction of credentials. Default: those. */
  logger?: FastifyServerOptions['logger']
  /**
   * For a whole database under `/api`: keys may be long, names may have any punctuation, and a
   * reply's schema is compiled on first use, not at boot. Default: false.
   */
  anyTables?: boolean
}

/** The production defaults that only `Fastify()` can take. Spread them, and add your own. */
export function serverOptions(options: ServerOptions = {}): FastifyHttpOptions<RawServerDefault> {
  const { logger = true, anyTables = false, ...unknown } = options
  for (const name of Object.keys(unknown)) {
    throw invalidOption(
      `serverOptions takes logger and anyTables; give ${name} to Fastify() itself`,
    )
  }
  if (typeof anyTables !== 'boolean') throw invalidOption('anyTables must be true or false')
  return {
    ...envelopeOptions({ headers: securityHeaders }),
    logger: logger && { redact, ...(logger !== true && logger) },
    logController: new OneLinePerRequest(),
    // A request that is still arriving when the app closes is served, not refused.
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true },
    // Slow senders are cut off.
    requestTimeout: 30_000,
    http: { headersTimeout: 10_000, connectionsCheckingInterval: 1000 },
    // Creating indexes on a large table can take longer than the usual ten seconds.
    pluginTimeout: 60_000,
    ...(anyTables && forAnyTables),
  }
}
