import type { Account, Users } from '@portcullis/auth-strategies'
import { ConflictError } from '@portcullis/unified-response'
import { type Static, Type } from '@sinclair/typebox'
import type { FastifyInstance } from 'fastify'
import { users } from './resources/users.js'

/** Addresses are stored and looked up in this form, so the unique index ignores case. */
const normalise = (email: string) => email.toLowerCase()

export function findUsers(app: FastifyInstance, admin: Account): Users {
  async function find(where: { id: string } | { email: string }): Promise<Account | undefined> {
    const user = await app.resource(users).findOne({ where })
    return user && { id: user.id, roles: ['member'], passwordHash: user.passwordHash }
  }
  return {
    findByUsername: (name) => (name === admin.id ? admin : find({ email: normalise(name) })),
    findById: (id) => (id === admin.id ? admin : find({ id })),
  }
}

const SignUp = Type.Object(
  {
    email: Type.String({ format: 'email', maxLength: 254 }),
    password: Type.String({ format: 'password', minLength: 8, maxLength: 256 }),
  },
  { additionalProperties: false },
)

export async function signUpRoute(app: FastifyInstance): Promise<void> {
  app.post<{ Body: Static<typeof SignUp> }>('/auth/signup', {
    config: { access: 'public', quota: 'login' },
    schema: { tags: ['auth'], summary: 'Sign up, and log in', body: SignUp },
    async handler({ body }, reply) {
      const passwordHash = await app.auth.passwords.hash(body.password)
      const { id } = await app
        .resource(users)
        .create({ email: normalise(body.email), passwordHash })
        .catch((error) => {
          throw error.code === 'CONFLICT' ? new ConflictError('That address has an account') : error
        })
      reply.code(201).header('cache-control', 'no-store')
      return app.auth.startSession({ id, roles: ['member'] })
    },
  })
}
