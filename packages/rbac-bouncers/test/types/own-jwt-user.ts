import rbacBouncers from '@portcullis/rbac-bouncers'
import Fastify from 'fastify'
import '@fastify/jwt'

declare module '@fastify/jwt' {
  interface FastifyJWT {
    user: { sub: string; role: string }
  }
}

const app = Fastify()
await app.register(rbacBouncers, { rolesFrom: 'role' })
app.get('/', (request) => request.user.sub.length + request.user.role.length)
