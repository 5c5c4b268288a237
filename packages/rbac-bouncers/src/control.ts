import { setupError } from './errors.js'
import type { Registry } from './registry.js'
import { type Authority, isGrant, Roles } from './roles.js'
import type { AccessControl } from './types.js'

export function accessControl(
  authority: Authority,
  registry: Registry,
  anonymousRole: string | undefined,
): AccessControl {
  // A misspelt name would otherwise look like success in the middle of an incident.
  function assertKnown(action: string, permission: string): void {
    if (isGrant(permission) && authority.roles.knows(permission)) return
    throw setupError(`cannot ${action} "${String(permission)}", which no role can hold`)
  }

  return {
    replaceRoles(table) {
      const roles = new Roles(table, anonymousRole)
      registry.assertUsable(roles)
      authority.roles = roles
    },
    stop(permission) {
      assertKnown('stop', permission)
      authority.stopped.add(permission)
    },
    resume(permission) {
      if (!authority.stopped.delete(permission)) assertKnown('resume', permission)
    },
    stopped: () => [...authority.stopped],
  }
}
