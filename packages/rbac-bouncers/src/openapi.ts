import { setupError } from './errors.js'
import type { AccessMatrix } from './matrix-types.js'

interface DocumentedRoute {
  schema?: object
  url: string
  route: { method: string | readonly string[]; url: string }
}

/**
 * A `transform` for `@fastify/swagger` that takes each route's `security` from the access matrix,
 * so that the document cannot disagree with the gate. Any of `schemes` lets a caller in, unless a
 * guarded route names its own.
 */
export function openapiSecurity(
  matrix: () => AccessMatrix,
  schemes: readonly string[],
): (route: DocumentedRoute) => { schema: object; url: string } {
  if (typeof matrix !== 'function' || !Array.isArray(schemes)) {
    throw setupError('openapiSecurity takes () => app.accessMatrix() and a list of scheme names')
  }
  const anyScheme = schemes.map((name) => ({ [name]: [] }))
  let open: Set<string> | undefined
  const isOpen = (method: string, url: string) => {
    open ??= new Set(
      matrix()
        .routes.filter(({ anonymous }) => anonymous.outcome === 'allowed')
        .map((route) => `${route.method} ${route.url}`),
    )
    return open.has(`${method} ${url}`)
  }

  return ({ schema, url, route }) => {
    const own = (schema as { security?: unknown[] } | undefined)?.security
    const guarded = [route.method].flat().some((method) => !isOpen(method, route.url))
    return { url, schema: { ...schema, security: guarded ? (own?.length ? own : anyScheme) : [] } }
  }
}
