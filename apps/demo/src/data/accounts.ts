import { randomBytes } from 'node:crypto'
import { type Account, hashPassword, type Users } from '@portcullis/auth-strategies'
import type { FastifyInstance } from 'fastify'
import { remember } from './state.js'

export const roles = {
  traveller: { can: ['trips:*'] },
  editor: { inherits: ['traveller'], can: ['cities:write', 'countries:write'] },
  admin: { inherits: ['editor'], can: ['*'] },
} as const

declare module '@portcullis/rbac-bouncers' {
  interface AccessNames {
    role: keyof typeof roles
    permission: 'trips:read' | 'trips:write' | 'cities:write' | 'countries:write'
  }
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
