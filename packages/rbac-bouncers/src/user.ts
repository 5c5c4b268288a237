import { isRecord } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { setupError } from './errors.js'
import type { User } from './types.js'

export type RoleReader = (user: Record<string, unknown>) => unknown

interface UserSlot {
  user?: User | null
}

export function currentUser(request: FastifyRequest): User | undefined {
  return (request as UserSlot).user || undefined
}

/** Also clears what a failed attempt left behind, such as a verified but revoked token's claims. */
export function assignUser(request: FastifyRequest, user: User | undefined): void {
  const slot = request as UserSlot
  if (user !== undefined) slot.user = user
  else if (slot.user) slot.user = null
}

export function roleReader(path: string): RoleReader {
  const steps = path.split('.')
  // OAuth packs scopes into one string. Any other string is one role, spaces and all.
  const spaced = /(^|\.)(scope|scp)$/.test(path)
  if (steps.length === 1 && !spaced) return (user) => user[path]
  return (user) => {
    // A claim's own name may hold dots, as in `https://example.com/roles`.
    const found =
      user[path] ??
      steps.reduce<unknown>((value, step) => (isRecord(value) ? value[step] : undefined), user)
    return spaced && typeof found === 'string' ? found.split(' ').filter(Boolean) : found
  }
}

/** Never changes `found`, which a token cache may share between requests. */
export function toUser(found: unknown, readRoles: RoleReader): User | undefined {
  // `header && lookUp(header)` gives '' for an empty header, which is the client's doing.
  if (found === undefined || found === null || found === false || found === '') return undefined
  if (!isRecord(found)) throw invalidUser(`must be an object, not a ${typeof found}`)
  const id = toId(found.id ?? found.sub)
  const roles = toRoles(readRoles(found))
  if (id === found.id && roles === found.roles) return found as unknown as User

  const prototype = Object.getPrototypeOf(found)
  if (prototype === Object.prototype) return { ...found, id, roles }
  return Object.create(prototype, Object.getOwnPropertyDescriptors({ ...found, id, roles }))
}

function toId(id: unknown): string {
  if (typeof id === 'string' && id !== '') return id
  if (Number.isSafeInteger(id) || typeof id === 'bigint') return String(id)
  if (isRecord(id) && typeof id.toHexString === 'function') return id.toHexString()
  throw invalidUser('has no usable "id" or "sub"')
}

function toRoles(roles: unknown): string[] {
  if (!Array.isArray(roles)) return isText(roles) ? [roles] : []
  // Not `every`, which is slow on the frozen list of a remembered token.
  for (let index = 0; index < roles.length; index++) {
    if (!isText(roles[index])) return roles.filter(isText)
  }
  return roles
}

function isText(value: unknown): value is string {
  return typeof value === 'string'
}

function invalidUser(problem: string): Error {
  return Object.assign(setupError(`the user ${problem}`, 'INVALID_USER'), { statusCode: 500 })
}
