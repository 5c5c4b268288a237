import type { Declaration, Kind } from './access.js'
import { nameOf } from './bouncers.js'
import { setupError } from './errors.js'
import type { Authority, Need } from './roles.js'
import type { Bouncer } from './verdicts.js'

export interface Step {
  bouncer: Bouncer
  /** Index of the `bouncers` list that it can satisfy; -1 for one that only screens. */
  group: number
}

/** Everything that applies to one method of one route. The gate and the matrix both read it. */
export interface Policy {
  method: string
  url: string
  kind: Kind
  declared: boolean
  needsCaller: boolean
  needs: Need[]
  steps: Step[]
  /** A label for each `bouncers` list. */
  groups: string[]
  text: string
}

export type Rule =
  | 'disabled'
  | 'bouncer-denied'
  | 'bouncer-failed'
  | 'authentication-failed'
  | 'unauthenticated'
  | 'role'
  | 'permission'
  | 'not-authorized'
  | 'no-policy'

export interface Refusal {
  status: number
  rule: Rule
  reason: string
}

export const disabled: Refusal = { status: 404, rule: 'disabled', reason: 'the route is disabled' }
const unknownCaller: Refusal = { status: 401, rule: 'unauthenticated', reason: 'not signed in' }
const noPolicy: Refusal = { status: 403, rule: 'no-policy', reason: 'the route has no policy' }
export const noRoles: readonly string[] = []

/** `declarations` and `screens` run from the outermost scope to the route. */
export function compilePolicy(
  method: string,
  url: string,
  declarations: Declaration[],
  screens: Bouncer[],
): Policy {
  const kind = kindOf(declarations, `${method} ${url}`)
  const lists = declarations.map((each) => each.bouncers).filter((list) => list.length > 0)
  const steps = [
    ...screens.map((bouncer) => ({ bouncer, group: -1 })),
    ...lists.flatMap((list, group) => list.map((bouncer) => ({ bouncer, group }))),
  ]
  const policy: Policy = {
    method,
    url,
    kind,
    declared: declarations.length > 0,
    needsCaller: declarations.some((each) => each.needsCaller),
    needs: declarations.flatMap((each) => each.needs),
    steps: kind === 'unchecked' || kind === 'disabled' ? [] : steps,
    groups: lists.map((list) => `bouncer ${list.map(nameOf).join(' or ')}`),
    text: '',
  }
  policy.text = describe(policy)
  return policy
}

/**
 * The decision once no bouncer has denied. `held` is undefined without a user, and `waiting` is
 * the first `bouncers` list that nobody satisfied. Returns nothing to allow.
 */
export function decide(
  policy: Policy,
  authority: Authority,
  held: readonly string[] | undefined,
  vouchedFor: boolean,
  waiting: string | undefined,
): Refusal | undefined {
  if (policy.kind === 'disabled') return disabled
  if (policy.kind !== 'guarded') return undefined

  const known = held !== undefined || vouchedFor
  if (!known && (policy.needsCaller || !policy.declared)) return unknownCaller
  for (const need of policy.needs) {
    if (authority.allows(held ?? noRoles, need)) continue
    if (!known) return unknownCaller
    return {
      status: 403,
      rule: need.from === 'names' ? 'role' : 'permission',
      reason: authority.isStopped(need) ? `${need.label} is stopped` : `lacks ${need.label}`,
    }
  }
  if (waiting !== undefined) {
    return { status: 403, rule: 'not-authorized', reason: `not authorised by ${waiting}` }
  }
  return policy.declared ? undefined : noPolicy
}

function kindOf(declarations: Declaration[], route: string): Kind {
  if (declarations.some((each) => each.kind === 'disabled')) return 'disabled'
  const guard = declarations.findIndex((each) => each.kind === 'guarded')
  const opening = declarations.find((each, index) => index > guard && each.kind !== 'guarded')
  if (guard !== -1 && opening !== undefined) {
    throw setupError(
      `the access of ${route} is '${opening.kind}' inside a scope that requires something; ` +
        'move it out of that scope',
    )
  }
  return declarations.at(-1)?.kind ?? 'guarded'
}

function describe({ kind, declared, needsCaller, needs, groups, steps }: Policy): string {
  const parts = new Set([...needs.map((need) => need.label), ...groups])
  const signedIn = needsCaller && groups.length === 0 ? ['authenticated'] : []
  const guard = declared ? [...signedIn, ...parts].join(', and ') : 'none'
  const text = kind === 'guarded' ? guard : kind
  const screens = steps.filter((step) => step.group === -1).map((step) => nameOf(step.bouncer))
  return screens.length > 0 ? `${text}; screened by ${screens.join(', ')}` : text
}
