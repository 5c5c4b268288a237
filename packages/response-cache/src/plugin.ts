import type { FastifyPluginAsync, FastifyRequest, RouteOptions } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type Cache, cacheOn } from './cache.js'
import { checkOptions } from './checks.js'
import { Engine } from './engine.js'
import { invalidOption } from './errors.js'
import { pluginChecks, type ResponseCacheOptions, type RouteCache } from './options.js'
import { refuseEarlierRoutes, runFirst, SEEN } from './order.js'
import { type Carrier, EXCHANGE, type Handler, type SendDone } from './replies/exchange.js'
import { compilePolicy, routeChecks } from './replies/policy.js'
import { cachingHandler } from './replies/read.js'
import { invalidatingHandler } from './replies/write.js'
import { memoryStore } from './stores/memory.js'

declare module 'fastify' {
  interface FastifyInstance {
    cache: Cache
  }
  interface FastifyRequest {
    /** On a cached route, this reply's key for `cache.invalidate({ keys })`. */
    cacheKey: string | null
  }
  interface FastifyContextConfig {
    cache?: RouteCache | false
  }
}

function firstOnSend(_request: FastifyRequest, reply: Carrier, payload: unknown, done: SendDone) {
  const exchange = reply[EXCHANGE]
  if (exchange) exchange.first(reply, payload, done)
  else done(null, payload)
}

function lastOnSend(_request: FastifyRequest, reply: Carrier, payload: unknown, done: SendDone) {
  const exchange = reply[EXCHANGE]
  done(null, exchange?.last ? exchange.last(reply, payload) : payload)
}

function compileRoute(
  route: RouteOptions,
  config: RouteCache,
  engine: Engine,
  options: ResponseCacheOptions,
) {
  const where = `${route.method} ${route.url}: config.cache`
  checkOptions(config, routeChecks, `${where}.`)
  const { invalidates, ...reading } = config
  let handler = route.handler as Handler
  if (invalidates) handler = invalidatingHandler(engine, invalidates, where, handler)
  if (!invalidates || Object.values(reading).some((value) => value !== undefined)) {
    handler = cachingHandler(engine, compilePolicy(config, route, where, options.caller), handler)
    route.onSend = [route.onSend ?? [], lastOnSend].flat()
  }
  route.handler = handler
  route.config = Object.assign({}, route.config, { [SEEN]: true })
}

const plugin: FastifyPluginAsync<ResponseCacheOptions> = async (app, options) => {
  checkOptions(options, pluginChecks)
  if (app.hasDecorator('cache')) {
    throw invalidOption('this scope already has a cache decorator; register the plugin once')
  }
  const engine = new Engine(options.store ?? memoryStore(), options, app.log)
  refuseEarlierRoutes(app)

  app.decorate('cache', cacheOn(engine))
  app.decorateRequest('cacheKey', null)
  app.decorateReply(EXCHANGE, null)
  app.addHook('onSend', firstOnSend)
  app.addHook('onRoute', function (route) {
    const config = route.config?.cache
    if (config === undefined || config === false) return
    compileRoute(route, config, engine, options)
    runFirst(this, firstOnSend)
  })
  app.addHook('onClose', () => engine.close())
  await engine.store.open?.()
}

/** Cached replies with tags, never served to the wrong caller. */
export const responseCache = fastifyPlugin(plugin, {
  name: '@portcullis/response-cache',
  fastify: '^5.11.0',
})
