import { isRecord } from '@portcullis/common/values'
import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify'
import { invalidOption } from './errors.js'
import type { Settings } from './options.js'

export interface Route {
  method: string
  /** As it was declared, with no slash at its end. */
  path: string
  /** Kept whole and read after boot, since later hooks replace `schema` and `config`. */
  options: RouteOptions
  scope: FastifyInstance
}

/** What `rbac-bouncers` adds to a scope. */
interface Gated {
  accessibleRoutes?(request: FastifyRequest): { method: string; url: string }[]
}

export const writeMethods = ['POST', 'PUT', 'PATCH', 'DELETE'] as const

export const trimSlash = (path: string) => path.replace(/(.)\/$/, '$1')

export const isReadable = (type: string) =>
  /^(text\/plain|application\/(.+\+)?json)\s*(;|$)/i.test(type)

/** Whether the route says that it answers with nothing but a stream or a file. */
export function isStream(route: { schema?: unknown; websocket?: unknown; sse?: unknown }): boolean {
  if (route.websocket || route.sse) return true
  const { produces, response } = Object(route.schema)
  const content: unknown = response?.[200]?.content
  const types: string[] = isRecord(content) ? Object.keys(content) : [produces ?? []].flat()
  return types.length > 0 && !types.some((type) => type === '*/*' || isReadable(type))
}

/** The routes that the tools can call. */
export class Catalogue {
  readonly #routes = new Map<string, Route>()

  constructor(app: FastifyInstance, { write, earlierRoutes }: Settings) {
    const methods: string[] = ['GET', ...(write ? writeMethods : [])]
    if (earlierRoutes === 'warn') warnOfEarlierRoutes(app)

    const routes = this.#routes
    app.addHook('onRoute', function (options) {
      const path = trimSlash(options.url)
      if (!['boolean', 'undefined'].includes(typeof options.config?.mcp)) {
        throw invalidOption(`config.mcp of ${options.method} ${path} must be true or false`)
      }
      for (const method of [options.method].flat()) {
        const key = `${method} ${path}`
        if (!methods.includes(method) || routes.has(key)) continue
        routes.set(key, { method, path, options, scope: this })
      }
    })
  }

  /** Leaves out what is hidden from documents, and what the gate would refuse this caller. */
  openTo(request: FastifyRequest): Route[] {
    const byGate = new Map<unknown, Set<string>>()
    const passes = (key: string, { accessibleRoutes }: Gated) => {
      if (!accessibleRoutes) return true
      let open = byGate.get(accessibleRoutes)
      if (!open) {
        open = new Set(accessibleRoutes(request).map((it) => `${it.method} ${trimSlash(it.url)}`))
        byGate.set(accessibleRoutes, open)
      }
      return open.has(key)
    }
    return [...this.#routes]
      .filter(([key, { options, scope }]) => isOffered(options) && passes(key, scope as Gated))
      .map(([, route]) => route)
  }
}

function isOffered(options: RouteOptions): boolean {
  const { hide, consumes = [], body } = Object(options.schema)
  const takes: string[] = isRecord(body?.content) ? Object.keys(body.content) : consumes
  const takesJson = takes.length === 0 || takes.some((type) => /[/+]json\b/.test(type))
  return !hide && options.config?.mcp !== false && takesJson && !isStream(options)
}

function warnOfEarlierRoutes(app: FastifyInstance): void {
  // Inside a scope, the server's other routes are not meant to be listed.
  if (typeof Object.getPrototypeOf(app).addHook === 'function') return
  const tree = app.printRoutes({ commonPrefix: false })
  if (!/\((?!OPTIONS\))[A-Z][A-Z, -]*\)/.test(tree)) return
  app.log.warn(
    `mcp-server: it cannot list these routes; register it before them, or set earlierRoutes: 'ignore':\n${tree}`,
  )
}
