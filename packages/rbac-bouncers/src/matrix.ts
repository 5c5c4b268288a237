import { nameOf } from './bouncers.js'
import type { AccessMatrix, MatrixCell, MatrixRoute } from './matrix-types.js'
import { decide, type Policy } from './policy.js'
import type { Registry } from './registry.js'
import type { Authority } from './roles.js'

export function buildMatrix(registry: Registry, authority: Authority): AccessMatrix {
  const roles = [...authority.roles.names]
  const routes: MatrixRoute[] = []
  const listed = new Map<string, string>()
  for (const { policy, constraints } of registry.list()) {
    const { method, url, kind, text } = policy
    // Versions or hosts of one route share a row, unless that would hide a different policy.
    const first = listed.get(`${method} ${url}`)
    if (first === text) continue
    listed.set(`${method} ${url}`, first ?? text)
    const variant = Object.entries(constraints ?? {}).map(([name, value]) => `${name} ${value}`)
    routes.push({
      method,
      url,
      kind,
      policy: first === undefined ? text : `${text} (${variant.join(', ') || 'unconstrained'})`,
      anonymous: cell(policy, authority, undefined),
      roles: Object.fromEntries(roles.map((role) => [role, cell(policy, authority, [role])])),
    })
  }
  routes.sort((a, b) => compare(a.url, b.url) || compare(a.method, b.method))
  return { roles, routes }
}

/** Bouncers are not asked: they decide on a real request, by its parameters. */
export function accessibleRoutes(
  registry: Registry,
  authority: Authority,
  held: string[] | undefined,
): { method: string; url: string }[] {
  return registry
    .list()
    .filter(({ policy }) => !decide(policy, authority, held, policy.steps.length > 0, undefined))
    .map(({ policy: { method, url } }) => ({ method, url }))
}

function cell(policy: Policy, authority: Authority, held: string[] | undefined): MatrixCell {
  const hasBouncers = policy.steps.length > 0
  const atBest = decide(policy, authority, held, hasBouncers, undefined)
  if (atBest !== undefined) {
    const { status, reason } = decide(policy, authority, held, false, undefined) ?? atBest
    return { outcome: 'refused', status, reason }
  }
  if (!hasBouncers) return { outcome: 'allowed', reason: policy.text }
  const names = policy.steps.map((step) => nameOf(step.bouncer)).join(', ')
  return { outcome: 'bouncer', reason: `a bouncer decides: ${names}` }
}

/** By code unit, so that a committed matrix is the same in every locale. */
function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}
