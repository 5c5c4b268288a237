import compress from '@fastify/compress'
import cors from '@fastify/cors'
import { standardMetrics } from '@portcullis/health-metrics'
import { mcpServer } from '@portcullis/mcp-server'
import { corsOptions, serverOptions } from '@portcullis/server'
import { securityHeaders, unifiedResponse } from '@portcullis/unified-response'
import Fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify'
import { loggerOptions } from './logging.js'
import { connections } from './plugins/connections.js'
import { webConsole } from './plugins/console.js'
import { documents } from './plugins/documents.js'
import { feed } from './plugins/feed.js'
import { guards } from './plugins/guards.js'
import { health } from './plugins/health.js'
import { messaging } from './plugins/messaging.js'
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
    ...serverOptions({ logger: options.logger ?? loggerOptions(settings) }),
    trustProxy: settings.TRUST_PROXY.length > 0 && settings.TRUST_PROXY,
  })
  app.decorate('settings', settings)
  app.decorate('observe', standardMetrics(app))

  // Every reply
  app.register(unifiedResponse, {
    validation: 'strict',
    jsonBodies: true,
    maxDetails: 100,
    headers: securityHeaders,
  })
  if (settings.CORS_ORIGIN.length > 0) app.register(cors, corsOptions(settings.CORS_ORIGIN))
  app.register(compress, { threshold: 4096, encodings: ['br', 'gzip'], globalDecompression: false })

  // What describes the routes comes before the first of them
  app.register(documents)

  // The way of a request, and the connections that it needs
  app.register(connections)
  app.register(guards)
  app.register(mcpServer, { name: 'Travel guide', write: true, earlierRoutes: 'ignore' })
  app.register(health, { handleSignals: options.handleSignals })

  // What is told of each write comes before the resources
  app.register(feed)

  // Routes
  app.register(resources)
  app.register(routes)
  app.register(webConsole)

  // Other services
  app.register(messaging)

  return app
}
