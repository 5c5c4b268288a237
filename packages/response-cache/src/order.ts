import type { FastifyInstance } from 'fastify'
import { declaredTooEarly } from './errors.js'

/** Marks the config of a route that some registration of this plugin has seen. */
export const SEEN = Symbol('response-cache.seen')

/**
 * Moves an onSend hook ahead of all others in a scope. Every hook runs on a hit too, so bytes taken
 * after one would get its changes twice, or carry its changes for one caller to the next. Fastify
 * has no public way to do this; if its internals change, the hook keeps its place in load order.
 */
export function runFirst(scope: FastifyInstance, hook: unknown) {
  const symbols = Object.getOwnPropertySymbols(scope)
  const hooksSymbol = symbols.find((symbol) => symbol.description === 'fastify.hooks')
  const hooks: unknown = hooksSymbol && Reflect.get(scope, hooksSymbol)?.onSend
  if (Array.isArray(hooks) && hooks.indexOf(hook) > 0) {
    hooks.unshift(...hooks.splice(hooks.indexOf(hook), 1))
  }
}

const isMissed = (config: { cache?: unknown }) => Boolean(config.cache) && !(SEEN in config)

interface Context {
  server: FastifyInstance
  config: { method: string; url: string; cache?: unknown }
}

/** The router's printer is the only thing that walks the routes which onRoute did not see. */
function declaredRoutes(app: FastifyInstance) {
  const contexts: Context[] = []
  const collect = (route: { store: Context }) => {
    contexts.push(route.store)
    return {}
  }
  const options = Object.defineProperty({ includeMeta: true }, 'buildPrettyMeta', {
    get: () => collect,
    set() {},
  })
  const empty = app.printRoutes(options).includes('(empty tree)')
  const understood = contexts.length > 0 && contexts.every((context) => context?.config)
  return empty || understood ? contexts : undefined
}

/** A write route that the plugin missed would silently leave old replies in the cache. */
export function refuseEarlierRoutes(app: FastifyInstance) {
  const routes = declaredRoutes(app)
  if (routes === undefined) {
    // This Fastify prints its routes in another way, so only a request can show the mistake.
    app.addHook('onRequest', (request, _reply, done) => {
      const { config, method, url } = request.routeOptions
      done(isMissed(config) ? declaredTooEarly(`${method} ${url}`) : undefined)
    })
    return
  }
  const missed = routes
    .filter(({ server }) => server === app || Object.prototype.isPrototypeOf.call(app, server))
    .filter(({ config }) => isMissed(config))
    .map(({ config }) => `${config.method} ${config.url}`)
  if (missed.length > 0) throw declaredTooEarly([...new Set(missed)].join(', '))
}
