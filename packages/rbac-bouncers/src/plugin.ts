import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { parseAccess } from './access.js'
import { audit } from './audit.js'
import { Check } from './check.js'
import { accessControl } from './control.js'
import { refusalError, setupError } from './errors.js'
import { accessibleRoutes, buildMatrix } from './matrix.js'
import { type RbacBouncersOptions, resolveOptions } from './options.js'
import { disabled, noRoles } from './policy.js'
import { Registry } from './registry.js'
import { Authority, permissionNeed, Roles } from './roles.js'
import { Rules } from './rules.js'
import { currentUser } from './user.js'

const plugin: FastifyPluginAsync<RbacBouncersOptions> = async (app, options) => {
  if (app.hasDecorator('accessMatrix')) {
    throw setupError('a gate already covers this scope; use scope.access() to ask for more')
  }
  const settings = resolveOptions(options)
  const authority = new Authority(new Roles(options.roles ?? {}, options.anonymousRole))
  const registry = new Registry(new Rules(options.rules ?? {}), authority)

  app.decorate('access', function (this: FastifyInstance, access) {
    const declaration = parseAccess(access, `the access of the scope "${this.prefix || '/'}"`)
    registry.scope(this).declarations.push(declaration)
    return this
  })
  app.decorate('bouncer', function (this: FastifyInstance, bouncer) {
    if (typeof bouncer !== 'function') throw setupError('bouncer() needs a function')
    registry.scope(this).screens.push(bouncer)
    return this
  })
  app.decorate('accessMatrix', () => buildMatrix(registry, authority))
  app.decorate('accessibleRoutes', (request) => {
    const held = currentUser(request)?.roles
    return accessibleRoutes(registry, authority, Array.isArray(held) ? held : undefined)
  })
  app.decorate('accessControl', accessControl(authority, registry, options.anonymousRole))
  app.decorateRequest('can', function (this: FastifyRequest, permission) {
    const held = currentUser(this)?.roles
    return authority.allows(Array.isArray(held) ? held : noRoles, permissionNeed(permission))
  })

  app.decorate('checkAccess', async (reply, { method, url, params }) => {
    const { request } = reply
    const policies = registry.policiesAt(method, url)
    if (policies.length === 0) throw setupError(`checkAccess: there is no route ${method} ${url}`)
    const identified = registry.policyFor(request)?.kind !== 'unchecked'
    // Bouncers decide by the method and the parameters, so they are shown that route's.
    const asked = Object.create(request, {
      method: { value: method },
      params: { value: params ?? request.params },
    })
    for (const policy of policies.filter(({ kind }) => kind !== 'unchecked')) {
      if (policy.kind === 'disabled') throw refusalError(403)
      await new Promise<void>((resolve, reject) => {
        const check = new Check(settings, authority, policy, asked, reply, (error) =>
          error ? reject(error) : resolve(),
        )
        if (identified) check.resume()
        else check.run()
      })
    }
  })

  app.decorate('recheckAccess', async (reply) => {
    const policy = registry.policyFor(reply.request)
    if (policy === undefined || policy.kind === 'unchecked') return
    if (policy.kind === 'disabled') throw refusalError(403)
    await new Promise<void>((resolve, reject) => {
      const done = (error?: Error) => (error ? reject(error) : resolve())
      new Check(settings, authority, policy, reply.request, reply, done).run()
    })
  })

  app.addHook('onRoute', function (route) {
    registry.add(this, route)
  })
  app.addHook('onReady', async () => {
    registry.seal(settings.unguarded)
    for (const warning of registry.warnings()) app.log.warn(warning)
  })

  // An instance hook reaches routes that were declared earlier. preParsing comes after CORS and
  // address limits in any registration order, and before the body is read.
  app.addHook('preParsing', function gate(request, reply, _payload, done) {
    const policy = registry.policyFor(request)
    if (policy === undefined || policy.kind === 'unchecked') done()
    else if (policy.kind === 'disabled') {
      audit(settings, request, policy, undefined, disabled)
      reply.callNotFound()
    } else new Check(settings, authority, policy, request, reply, done).run()
  })
}

export const rbacBouncers = fastifyPlugin(plugin, {
  name: '@portcullis/rbac-bouncers',
  fastify: '^5.11.0',
})
