import rbacBouncers, { AUTHORIZE, type Bouncer, DENY, denyWith } from '@portcullis/rbac-bouncers'
import Fastify, { type FastifyRequest } from 'fastify'

declare module '@portcullis/rbac-bouncers' {
  interface AccessNames {
    role: 'editor' | 'admin'
    permission: 'cities:write' | 'trips:photos:add'
  }
  interface User {
    tenant: string
  }
}

const app = Fastify()
await app.register(rbacBouncers, {
  roles: { editor: { can: ['cities:*', 'trips:photos:*'] }, admin: { can: ['*'] } },
})
const isOwner = (request: FastifyRequest) => (request.user.tenant === 'a' ? AUTHORIZE : DENY)
const inferred = async () => AUTHORIZE
const paid: Bouncer = async () => denyWith(402, 'Pay first')
const silent: Bouncer = () => {}

app.get('/', { config: { access: { bouncers: [isOwner, inferred, paid, silent] } } }, (request) => {
  // @ts-expect-error: not a field of the user
  request.user.name
  // @ts-expect-error: @fastify/jwt is not part of this program
  request.jwtVerify()
  // @ts-expect-error: a misspelt permission
  request.can('cities:wirte')
  return [request.user.id.length, request.user.roles.includes('admin'), request.can('cities:write')]
})

// @ts-expect-error: a misspelt role
app.access({ roles: ['amdin'] })
// @ts-expect-error: a misspelt policy
app.get('/', { config: { access: 'pubic' } }, () => 1)
app.get('/', { config: { access: { roles: ['admin'], permission: 'cities:write' } } }, () => 1)
// @ts-expect-error: a misspelt role on a route
app.get('/', { config: { access: { roles: ['amdin'] } } }, () => 1)
// @ts-expect-error: a misspelt permission on a route
app.get('/', { config: { access: { permission: 'cities:wirte' } } }, () => 1)
// @ts-expect-error: a misspelt key
app.get('/', { config: { access: { role: ['admin'] } } }, () => 1)
// @ts-expect-error: a wildcard that covers nothing
app.accessControl.replaceRoles({ editor: { can: ['citys:*'] } })
// @ts-expect-error: true is not a verdict
app.bouncer(() => true)
