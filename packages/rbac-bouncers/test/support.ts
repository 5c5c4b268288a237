import rbacBouncers from '@portcullis/rbac-bouncers'
import Fastify from 'fastify'

export const roles = {
  traveller: { can: ['trips:*'] },
  editor: { inherits: ['traveller'], can: ['cities:write'] },
  admin: { can: ['*'] },
}

/** The caller is `x-user: <id>:<role>,<role>`; `x-user: expired` is a bad credential. */
export function authenticate(request) {
  const header = request.headers['x-user']
  if (header === undefined) return
  if (header === 'expired') {
    const headers = { 'www-authenticate': 'Bearer error="invalid_token"' }
    throw Object.assign(new Error('Expired'), { statusCode: 401, code: 'TOKEN_EXPIRED', headers })
  }
  const [id, held] = header.split(':')
  return { id, roles: held ? held.split(',') : [] }
}

export async function gated(options = {}, serverOptions = {}) {
  const app = Fastify(serverOptions)
  await app.register(rbacBouncers, { authenticate, roles, ...options })
  return app
}

export const ok = () => ({ ok: true })
export const access = (policy) => ({ config: { access: policy } })

export function call(app, route, user?) {
  const [method, url] = route.startsWith('/') ? ['GET', route] : route.split(' ')
  return app.inject({ method, url, headers: user === undefined ? {} : { 'x-user': user } })
}

export async function statuses(app, route, ...users) {
  const replies = await Promise.all(users.map((user) => call(app, route, user)))
  return replies.map((reply) => reply.statusCode)
}
