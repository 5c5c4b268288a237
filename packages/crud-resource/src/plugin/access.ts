import { isDeepStrictEqual } from 'node:util'
import type { FastifyInstance } from 'fastify'
import { type Endpoint, policyFor, urlOf } from '../http/endpoints.js'
import { optionError } from '../support/errors.js'
import { encloses, type Mounted } from './registry.js'

interface Gated {
  accessMatrix(): { routes: { method: string; url: string; policy: string }[] }
}

export const isOpen = (policy: unknown) => policy === 'public' || policy === 'unchecked'
export const hasGate = (scope: FastifyInstance) => scope.hasDecorator('accessMatrix')

/** Without a gate, `access` would be a promise that nothing keeps. */
export function checkGate({ scope, endpoints, options, path }: Mounted): void {
  if (hasGate(scope)) return
  const unguarded = endpoints.find(
    ({ config }) => (config.access ?? options.access) !== undefined && !isOpen(config.access),
  )
  if (!unguarded) return
  throw optionError(
    `access restricts ${unguarded.method} ${urlOf(path, unguarded)}, but no gate covers it; ` +
      'register @portcullis/rbac-bouncers in this scope or one around it',
    'GATE_MISSING',
  )
}

function readRoutes({ endpoints }: Mounted, others: string[] = []): Endpoint[] {
  return endpoints.filter(({ name }) => ['find', 'get', ...others].includes(name))
}

/** The gate's own account of a route, which includes what its scopes require. */
function effectivePolicy({ scope, path }: Mounted, endpoint: Endpoint): string | undefined {
  if (!hasGate(scope)) return undefined
  const wanted = urlOf(path, endpoint)
  const { routes } = (scope as unknown as Gated).accessMatrix()
  return routes.find(
    ({ method, url }) => method === 'GET' && url.replace(/(.)\/$/, '$1') === wanted,
  )?.policy
}

/** Whether everyone who may read `source` may also read `target` by its own routes. */
export function mayInclude(source: Mounted, target: Mounted): boolean {
  const routes = readRoutes(target)
  const policies = routes.map(({ config }) => config.access)
  if (routes.length === 0) policies.push(policyFor(target.options, 'read'))
  if (policies.every(isOpen)) return true
  // A filter through a relation tells of it in each route that takes filters.
  const filtering = source.options.relationQueries ? ['count', 'aggregate'] : []
  return readRoutes(source, filtering).every((own) => {
    if (!policies.every((policy) => isDeepStrictEqual(policy, own.config.access))) return false
    if (!hasGate(target.scope)) return true
    // The gate may require more than `access` says: by a scope, or by its rules when that is unset.
    const ruled = own.config.access === undefined && routes.length > 0
    if (!ruled && encloses(target.scope, source.scope)) return true
    const policy = effectivePolicy(source, own)
    const same = (route: Endpoint) => {
      const other = effectivePolicy(target, route)
      return other === policy || isOpen(other?.split(';')[0])
    }
    return policy !== undefined && routes.length > 0 && routes.every(same)
  })
}
