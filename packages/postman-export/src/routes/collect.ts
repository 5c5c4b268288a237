import type { FastifyInstance, RouteOptions } from 'fastify'
import { setupError } from '../support.js'

export interface DeclaredRoute {
  method: string
  /** Copied at once, since Fastify rewrites it for the root of a prefix. */
  url: string
  /** Kept whole and read after boot, since later hooks replace `schema` and `config`. */
  options: RouteOptions & { websocket?: unknown; sse?: unknown; isGeneratedHeadRoute?: boolean }
  scope: FastifyInstance
}

/** The returned list fills as routes are declared. */
export function collectRoutes(app: FastifyInstance): DeclaredRoute[] {
  const declared: DeclaredRoute[] = []
  let lastHandler: unknown
  app.addHook('onRoute', function (options: DeclaredRoute['options']) {
    const { method, url, handler } = options
    const generated = options.isGeneratedHeadRoute ?? (method === 'HEAD' && handler === lastHandler)
    lastHandler = handler
    if (generated) return
    for (const one of [method].flat()) {
      const isPreflight = one === 'OPTIONS' && url.endsWith('*')
      if (!isPreflight) declared.push({ method: one, url, options, scope: this })
    }
  })
  return declared
}

export function refuseEarlierRoutes(app: FastifyInstance): void {
  // Inside a scope, the server's other routes are not meant to be exported.
  if (typeof Object.getPrototypeOf(app).addHook === 'function') return
  const tree = app.printRoutes({ commonPrefix: false })
  if (!/\((?!OPTIONS\))[A-Z][A-Z, -]*\)/.test(tree)) return
  throw setupError(
    'these routes were declared before the plugin loaded, so it cannot export them. Await its ' +
      `registration first, or set earlierRoutes: 'ignore':\n${tree}`,
    'ROUTE_BEFORE_PLUGIN',
  )
}
