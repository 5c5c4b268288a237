import {
  type Serializer,
  type SerializerFactory,
  SerializerSelector,
} from '@fastify/fast-json-stringify-compiler'
import { healthMetrics } from '@portcullis/health-metrics'
import { serverOptions, unifiedResponse } from '@portcullis/unified-response'
import Fastify, {
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  LogController,
} from 'fastify'
import type { Database } from '../database/database.js'
import type { Settings } from '../settings.js'
import { forAdmin, guard, sessionRoutes } from './access.js'
import { describeRoutes, webConsole } from './documents.js'
import { unescapeTableName } from './tables.js'

const headers = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
}

class OneLinePerRequest extends LogController {
  override incomingRequest(): void {}

  override requestCompleted(
    error: unknown,
    { method, url, log }: FastifyRequest,
    reply: FastifyReply,
  ): void {
    // Without the query, which holds the database's values.
    const line = {
      method,
      path: url.split('?', 1)[0],
      status: reply.statusCode,
      durationMs: Math.round(reply.elapsedTime),
    }
    if (error) log.error({ ...line, err: error }, 'request')
    else log.info(line, 'request')
  }
}

/** Each table has some thirty reply schemas, and most are never used. So each is compiled on first use. */
const buildSerializer: SerializerFactory = (schemas, options) => {
  const compile = SerializerSelector()(schemas, options)
  return (route) => {
    let serialize: Serializer | undefined
    return (data) => {
      serialize ??= compile(route)
      return serialize(data)
    }
  }
}

/** All but the tables. */
export async function buildApp(
  database: Database,
  settings: Settings,
  password: string,
): Promise<FastifyInstance> {
  const app = Fastify({
    ...serverOptions({ headers }),
    logger: { level: settings.logLevel },
    logController: new OneLinePerRequest(),
    return503OnClosing: false,
    requestTimeout: 30_000,
    pluginTimeout: 120_000,
    rewriteUrl: unescapeTableName,
    // The database decides how long a key is.
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 12_000 },
    schemaController: { compilersFactory: { buildSerializer } },
  })
  await app.register(unifiedResponse, { validation: 'strict' })
  app.addHook('onRequest', (_request, reply, done) => {
    reply.headers(headers)
    done()
  })
  await describeRoutes(app, database.title, settings.port)
  await guard(app, settings, password)
  await app.register(healthMetrics, {
    checks: { database: database.check },
    metrics: { config: { access: forAdmin } },
    shutdown: { drain: 0, idleGrace: '500ms' },
  })
  await app.register(sessionRoutes)
  await webConsole(app, database.title)
  return app
}
