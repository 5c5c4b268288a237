import { randomBytes } from 'node:crypto'
import { type Account, hashPassword } from '@portcullis/auth-strategies'

/** The one account that is not in the database. */
export async function makeAdmin(password: string | undefined): Promise<Account> {
  const secret = password ?? randomBytes(12).toString('hex')
  if (!password) console.log(`ADMIN_PASSWORD is not set, so admin's password is now ${secret}`)
  return { id: 'admin', roles: ['admin'], passwordHash: await hashPassword(secret) }
}
