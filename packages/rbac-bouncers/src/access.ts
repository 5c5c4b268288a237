import { isRecord } from '@portcullis/common/values'
import { rejectUnknownKeys, setupError } from './errors.js'
import { isGrant, type Need, permissionNeed, roleNeed } from './roles.js'
import type { Bouncer } from './verdicts.js'

export type Kind = 'public' | 'unchecked' | 'disabled' | 'guarded'

/** One `access` value, checked and copied. */
export interface Declaration {
  kind: Kind
  needsCaller: boolean
  needs: Need[]
  bouncers: Bouncer[]
}

export function parseAccess(access: unknown, where: string): Declaration {
  if (access === 'public' || access === 'unchecked' || access === 'disabled') {
    return { kind: access, needsCaller: false, needs: [], bouncers: [] }
  }
  if (access === 'authenticated') {
    return { kind: 'guarded', needsCaller: true, needs: [], bouncers: [] }
  }
  if (!isRecord(access) || Object.keys(access).length === 0) {
    throw setupError(
      `${where} must be 'public', 'authenticated', 'unchecked', 'disabled', ` +
        'or an object with roles, permission or bouncers',
    )
  }
  rejectUnknownKeys(access, ['roles', 'permission', 'bouncers'], where)

  // A key that is present but undefined is a mistake, and ignoring it would widen access.
  function list<Item>(key: string, isItem: (item: unknown) => item is Item, what: string): Item[] {
    if (!Object.hasOwn(access as object, key)) return []
    const value = (access as Record<string, unknown>)[key]
    const items = key === 'permission' && typeof value === 'string' ? [value] : value
    if (Array.isArray(items) && items.length > 0 && [...items].every(isItem)) return [...items]
    throw setupError(`"${key}" in ${where} must be ${what}`)
  }
  const roles = list('roles', isName, 'a list of one or more role names')
  const permissions = list('permission', isPermission, 'one or more permissions without wildcards')
  const bouncers = list('bouncers', isBouncer, 'a list of one or more functions')
  return {
    kind: 'guarded',
    needsCaller: bouncers.length > 0,
    needs: [...(roles.length > 0 ? [roleNeed(roles)] : []), ...permissions.map(permissionNeed)],
    bouncers,
  }
}

function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== ''
}

function isPermission(value: unknown): value is string {
  return isGrant(value) && !value.endsWith('*')
}

function isBouncer(value: unknown): value is Bouncer {
  return typeof value === 'function'
}
