import { serverOptions, unifiedResponse } from '@portcullis/unified-response'
import Fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify'
import { loggerOptions, OneLinePerRequest } from './logging.js'
import { access } from './plugins/access.js'
import { cache } from './plugins/cache.js'
import { webConsole } from './plugins/console.js'
import { database } from './plugins/database.js'
import { health } from './plugins/health.js'
import { http, securityHeaders } from './plugins/http.js'
import { limits } from './plugins/limits.js'
import { messaging } from './plugins/messaging.js'
import { openapi } from './plugins/openapi.js'
import { postman } from './plugins/postman.js'
import { redis } from './plugins/redis.js'
import { routes } from './plugins/routes.js'
import { resources } from './resources/index.js'
import type { Settings } from './settings.js'

export { seed } from './data/seed.js'
export { readEnvFile, readSettings, type Settings } from './settings.js'

export interface AppOptions {
  /** Whether SIGTERM and SIGINT shut the app down and end the process. Default: false. */
  handleSignals?: boolean
  /** Default: what the settings say. */
  logger?: FastifyServerOptions['logger']
}

declare module 'fastify' {
  interface FastifyInstance {
    settings: Settings
  }
}

/** The whole app, not yet ready or listening. Plugins close in the reverse of this order. */
export function buildApp(settings: Settings, options: AppOptions = {}): FastifyInstance {
  const app = Fastify({
    ...serverOptions({ headers: securityHeaders }),
    // A request that is still arriving when the app closes is served, not refused.
    return503OnClosing: false,
    logger: options.logger ?? loggerOptions(settings),
    logController: new OneLinePerRequest(),
    trustProxy: settings.TRUST_PROXY.length > 0 && settings.TRUST_PROXY,
    routerOptions: { ignoreTrailingSlash: true },
    // Slow senders are cut off.
    requestTimeout: 30_000,
    http: { headersTimeout: 10_000, connectionsCheckingInterval: 1000 },
    // Creating indexes on a large table can take longer than the usual ten seconds.
    pluginTimeout: 60_000,
  })
  app.decorate('settings', settings)

  // Every reply
  app.register(unifiedResponse, { validation: 'strict', jsonBodies: true })
  app.register(http)

  // What describes the routes comes before the first of them
  app.register(openapi)
  app.register(postman)

  // Connections
  app.register(redis)
  app.register(database)

  // The way of a request
  app.register(limits)
  app.register(access)
  app.register(cache)
  app.register(health, { handleSignals: options.handleSignals })

  // Routes
  app.register(resources)
  app.register(routes)
  app.register(webConsole)

  // Other services
  app.register(messaging)

  return app
}
