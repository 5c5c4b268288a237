import { anything, type Check, orFunction } from '@portcullis/common/checks'
import type { RedisClient } from '@portcullis/common/redis'
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { loadEvaluators } from './address/bridge.js'
import { AddressLayer } from './address/layer.js'
import { type AddressOptions, addressChecks } from './address/options.js'
import { checkOptions, flag, object, text } from './checks.js'
import { invalidOption, unsupported } from './errors.js'
import { addHooks } from './hooks.js'
import { limiterChecks, type RateLimiterOptions } from './options.js'
import { Engine } from './quota/engine.js'
import { limiterOn } from './quota/limiter.js'
import type { Limiter, RouteQuota } from './quota/types.js'
import { memoryStore } from './stores/memory.js'
import { redisStore } from './stores/redis.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** The quotas of this scope's rate limiter, from code. */
    limiter: Limiter
  }
  interface FastifyContextConfig {
    quota?: string | readonly string[] | RouteQuota | false
  }
}

const pluginChecks = {
  ...addressChecks,
  ...limiterChecks,
  store: orFunction(limiterChecks.store as Check),
  global: flag,
  redis: object,
  nameSpace: text,
  prefix: anything,
  logLevel: anything,
  logSerializers: anything,
}

function chooseStore({ store, redis, nameSpace, cache, quotas }: RateLimiterOptions) {
  if (store && redis) throw invalidOption('give either store or redis, not both')
  if (typeof store === 'object') return store
  if (store && quotas) {
    throw unsupported('quotas: a store class for @fastify/rate-limit cannot keep quotas')
  }
  if (redis) return redisStore(redis as RedisClient, { prefix: nameSpace })
  return memoryStore({ maxKeys: cache })
}

/** The decorators of @fastify/rate-limit, on our stores. */
function decorateManualLimits(app: FastifyInstance, layer: AddressLayer, all: boolean) {
  let made = 0
  const limitFor = (name: string, options?: AddressOptions) =>
    options ? layer.own(options, `manual:${++made}`, `${name}: options`) : layer.shared

  app.decorate('createRateLimit', (options) => limitFor('createRateLimit', options).evaluate)
  app.decorate('rateLimit', (options?: AddressOptions) => {
    const { step } = limitFor('rateLimit', options)
    return async (request: FastifyRequest, reply: FastifyReply) => {
      // The shared allowance has been charged already, unless the route opted out of it.
      if (!options && all && request.routeOptions.config.rateLimit === undefined) return
      await new Promise<void>((resolve, reject) => {
        step(request, reply, (error) => (error ? reject(error) : resolve()))
      })
    }
  })
}

const plugin: FastifyPluginAsync<RateLimiterOptions> = async (app, options) => {
  checkOptions(options, pluginChecks)
  if (app.hasDecorator('rateLimit')) {
    throw invalidOption(
      'this scope already has this plugin or @fastify/rate-limit; register one, once, and vary limits with config.rateLimit and config.quota',
    )
  }
  const store = chooseStore(options)
  const engine = new Engine(store, { ...options, logger: app.log })
  const { store: given, global: all = true, ...address } = options
  const CustomStore = typeof given === 'function' ? given : undefined
  const layer = new AddressLayer(address, CustomStore, engine, await loadEvaluators(app), app.log)
  await store.open?.()

  const limiter = limiterOn(engine)
  app.decorate('limiter', limiter)
  decorateManualLimits(app, layer, all)
  addHooks(app, layer, engine, all)
  app.addHook('onClose', () => limiter.close())
}

/** Limits per address before authentication, and quotas per caller after it. */
export const rateLimiter = fastifyPlugin(plugin, {
  name: '@portcullis/rate-limiter',
  fastify: '^5.11.0',
})
