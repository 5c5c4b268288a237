import type { RoleTable } from './types.js'

/** These roles and all that they inherit, so that an admin can issue an API key for a lesser role. */
export function expandRoles(table: RoleTable, roles: readonly string[]): string[] {
  const definitions = new Map(Object.entries(table))
  const found = new Set(roles)
  for (const role of found) {
    for (const inherited of definitions.get(role)?.inherits ?? []) found.add(inherited)
  }
  return [...found]
}
