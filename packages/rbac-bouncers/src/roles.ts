import { isRecord } from '@portcullis/common/values'
import { rejectUnknownKeys, setupError } from './errors.js'

/** A role with its inheritance flattened. */
export interface ResolvedRole {
  names: Set<string>
  grants: Set<string>
}

/** One thing that a caller must hold. It is met by any one of `accepts`. */
export interface Need {
  from: keyof ResolvedRole
  accepts: readonly string[]
  label: string
}

export function roleNeed(roles: readonly string[]): Need {
  return { from: 'names', accepts: [...roles], label: `role ${roles.join(' or ')}` }
}

/** `a:b:c` is granted by itself, `a:b:*`, `a:*` or `*`. */
export function permissionNeed(permission: string): Need {
  const accepts = [permission, '*']
  for (let at = permission.indexOf(':'); at !== -1; at = permission.indexOf(':', at + 1)) {
    accepts.push(`${permission.slice(0, at)}:*`)
  }
  return { from: 'grants', accepts, label: `permission ${permission}` }
}

export function isGrant(value: unknown): value is string {
  return typeof value === 'string' && /^(\*|[^\s*]+(:\*)?)$/.test(value)
}

/** A checked role table. It never changes; a new one takes its place. */
export class Roles {
  readonly names: string[]
  readonly #roles = new Map<string, ResolvedRole>()
  readonly #grants = new Set<string>()
  readonly #anonymous: ResolvedRole | undefined

  constructor(table: unknown, anonymousRole: string | undefined) {
    if (!isRecord(table)) throw setupError('"roles" must be an object of role definitions')
    this.names = Object.keys(table)
    for (const name of this.names) this.#resolve(table, name, [])
    if (anonymousRole === undefined) return
    this.#anonymous = this.#roles.get(anonymousRole)
    if (this.#anonymous === undefined) {
      throw setupError(`"anonymousRole" names the unknown role "${anonymousRole}"`)
    }
  }

  /** Everyone has the anonymous role: signing in must not take away what a stranger may do. */
  meets(held: readonly string[], need: Need): boolean {
    for (const name of held) {
      const role = this.#roles.get(name)
      if (role !== undefined && hasAny(role[need.from], need.accepts)) return true
    }
    return this.#anonymous !== undefined && hasAny(this.#anonymous[need.from], need.accepts)
  }

  /** Whether some role holds the permission, or for a wildcard anything under it. */
  knows(grant: string): boolean {
    if (hasAny(this.#grants, permissionNeed(grant).accepts)) return true
    const prefix = grant.slice(0, -1)
    return grant.endsWith('*') && [...this.#grants].some((held) => held.startsWith(prefix))
  }

  assertUsable(needs: readonly Need[], where: string): void {
    for (const { from, accepts, label } of needs) {
      if (from === 'grants') {
        if (hasAny(this.#grants, accepts)) continue
        throw setupError(`${where} asks for the ${label}, which no role in "roles" can hold`)
      }
      const unknown = accepts.find((name) => !this.#roles.has(name))
      if (unknown !== undefined) {
        throw setupError(`${where} names the role "${unknown}", which is not in "roles"`)
      }
    }
  }

  #resolve(table: Record<string, unknown>, name: string, trail: string[]): ResolvedRole {
    const resolved = this.#roles.get(name)
    if (resolved !== undefined) return resolved
    if (trail.includes(name)) {
      const cycle = [...trail.slice(trail.indexOf(name)), name]
      throw setupError(`"roles" inherit in a cycle: ${cycle.join(' -> ')}`)
    }
    const where = `roles.${name}`
    const definition = table[name]
    if (!isRecord(definition)) throw setupError(`${where} must be an object`)
    rejectUnknownKeys(definition, ['can', 'inherits'], where)
    const { can = [], inherits = [] } = definition
    if (!Array.isArray(can) || !can.every(isGrant)) {
      throw setupError(`${where}.can must be a list of permissions like "a:b", "a:*" or "*"`)
    }
    if (!Array.isArray(inherits)) throw setupError(`${where}.inherits must be a list of roles`)

    const role = { names: new Set([name]), grants: new Set(can) }
    for (const parentName of inherits) {
      if (typeof parentName !== 'string' || !Object.hasOwn(table, parentName)) {
        throw setupError(`${where}.inherits names the unknown role "${String(parentName)}"`)
      }
      const parent = this.#resolve(table, parentName, [...trail, name])
      for (const inherited of parent.names) role.names.add(inherited)
      for (const grant of parent.grants) role.grants.add(grant)
    }
    for (const grant of can) this.#grants.add(grant)
    this.#roles.set(name, role)
    return role
  }
}

/** Who holds what right now. */
export class Authority {
  roles: Roles
  readonly stopped = new Set<string>()

  constructor(roles: Roles) {
    this.roles = roles
  }

  isStopped(need: Need): boolean {
    return this.stopped.size > 0 && need.from === 'grants' && hasAny(this.stopped, need.accepts)
  }

  allows(held: readonly string[], need: Need): boolean {
    return this.roles.meets(held, need) && !this.isStopped(need)
  }
}

function hasAny(set: Set<string>, values: readonly string[]): boolean {
  for (const value of values) if (set.has(value)) return true
  return false
}
