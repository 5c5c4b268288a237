import jwt from '@fastify/jwt'
import rbacBouncers from '@portcullis/rbac-bouncers'
import Fastify from 'fastify'

const app = Fastify()
await app.register(jwt, { secret: 'secret' })
await app.register(rbacBouncers, { authenticate: (request) => request.jwtVerify() })

app.get('/', { config: { access: { roles: ['any name'] } } }, (request) => {
  // @ts-expect-error: not a field of the user
  request.user.name
  return [request.user.id.length, request.user.roles.includes('admin')]
})
