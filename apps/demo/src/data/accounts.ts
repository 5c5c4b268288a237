import { randomBytes } from 'node:crypto'
import { type Account, hashPassword, type Users } from '@portcullis/auth-strategies'
import type { FastifyInstance } from 'fastify'
import { remember } from './state.js'

export const roles = {
  traveller: { can: ['trips:*'] },
  editor: { inherits: ['traveller'], can: ['cities:write', 'countries:write'] },
  admin: { inherits: ['editor'], can: ['*'] },
} as const

/** The roles that these amount to, so that an admin can issue a key that is only a traveller's. */
export function expandRoles(names: readonly string[]): string[] {
  return names.flatMap((name) => {
    const role = roles[name as keyof typeof roles]
    return role && 'inherits' in role ? [name, ...expandRoles(role.inherits)] : [name]
  })
}

export const accounts = [
  { id: 'alice', roles: ['traveller'] },
  { id: 'bob', roles: ['traveller'] },
  { id: 'editor', roles: ['editor'] },
  { id: 'admin', roles: ['admin'] },
]

/**
 * For a start with no DEMO_PASSWORD, which production refuses. It is kept readable in the
 * database, so that every instance and restart can print the same one.
 */
export function makePassword(app: FastifyInstance): Promise<string> {
  return remember(app, 'password', randomBytes(9).toString('hex'))
}

/** A real service reads these from its database. */
export async function createUsers(password: string): Promise<Users> {
  const entries = accounts.map(async (account): Promise<[string, Account]> => {
    return [account.id, { ...account, passwordHash: await hashPassword(password) }]
  })
  const byId = new Map(await Promise.all(entries))
  return { findByUsername: (name) => byId.get(name), findById: (id) => byId.get(id) }
}
