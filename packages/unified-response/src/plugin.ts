import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { NotFoundError } from './errors/classes.js'
import { reportSuccess } from './events.js'
import { decorateHelpers } from './helpers.js'
import { resolveOptions, type Settings, type UnifiedResponseOptions } from './options.js'
import { checkJsonBodies } from './requests/json-bodies.js'
import { installValidators } from './requests/validators.js'
import { Responder } from './responder.js'
import { coverServerReplies, settingsKey } from './server-options.js'
import { clip, pathOf, REQUEST_ID, setupError } from './support.js'

const plugin: FastifyPluginAsync<UnifiedResponseOptions> = async (app, options) => {
  if (app.hasDecorator(settingsKey)) {
    throw setupError('it already covers this scope; use scope.addErrorMapper() for local errors')
  }
  const settings = resolveOptions(options)
  const responder = new Responder(settings)
  responder.mappers.set(app, [...settings.mappers])

  app.decorate(settingsKey, settings)
  app.decorate('addErrorMapper', function (this: FastifyInstance, mapper) {
    if (typeof mapper !== 'function') throw setupError('addErrorMapper() needs a function')
    responder.mappers.set(this, [...(responder.mappers.get(this) ?? []), mapper])
    return this
  })
  decorateHelpers(app, responder)
  setValidation(app, settings)
  if (settings.maxDepth !== undefined) checkJsonBodies(app, settings.maxDepth)

  app.addHook('onRoute', function (route) {
    responder.addRoute(this, route)
  })
  app.addHook('onRequest', (request, reply, done) => {
    responder.exchangeOf(reply)
    reply.header(REQUEST_ID, request.id)
    for (const [name, value] of settings.headers) reply.header(name, value)
    done()
  })
  app.addHook('onError', (_request, reply, error, done) => {
    responder.exchangeOf(reply).fail(reply, error)
    done()
  })
  app.addHook('onSend', (request, reply, payload, done) => {
    // Again, for a reply sent by an earlier onRequest hook or with headers replayed from a cache.
    reply.header(REQUEST_ID, request.id)
    if (settings.onSuccess && responder.planOf(reply)?.enveloped) {
      // Fastify applies the status of a Response only after this hook.
      const status = payload instanceof Response ? payload.status : reply.statusCode
      if (status < 400) reportSuccess(responder.exchangeOf(reply), request, status)
    }
    done(null, payload)
  })
  app.setErrorHandler((error, _request, reply) => {
    responder.sendError(error, reply)
  })
  setNotFound(app, settings)
  if (parentOf(app) === undefined) coverServerReplies(app, settings)
}

function setValidation(app: FastifyInstance, { validation }: Settings): void {
  if (validation === false) return
  if (app.validatorCompiler === undefined) installValidators(app, validation === 'strict')
  else if (validation !== undefined) {
    throw setupError('"validation" cannot be used together with setValidatorCompiler()')
  }
}

function setNotFound(app: FastifyInstance, { notFound }: Settings): void {
  // Fastify has one handler for each prefix, so a scope without its own would take its parent's.
  if (notFound === false || (notFound === true && parentOf(app)?.prefix === app.prefix)) return
  try {
    app.setNotFoundHandler(
      notFound !== true
        ? notFound
        : ({ method, url }, reply) => {
            reply.send(new NotFoundError(`There is no route ${method} ${clip(pathOf(url))}`))
          },
    )
  } catch (cause) {
    const problem = 'this prefix already has a 404 handler; pass it as "notFound", or pass false'
    throw Object.assign(setupError(problem), { cause })
  }
  // Fastify's own refusal of a second handler does not say whose the first is.
  const { setNotFoundHandler, prefix } = app
  app.setNotFoundHandler = function (this: FastifyInstance, ...given: unknown[]) {
    try {
      return Reflect.apply(setNotFoundHandler, this, given)
    } catch (cause) {
      if (this.prefix !== prefix || !/already set/.test(String(cause))) throw cause
      const problem =
        'it has set the 404 handler; pass yours as "notFound", or pass notFound: false'
      throw Object.assign(setupError(problem), { cause })
    }
  }
}

function parentOf(app: FastifyInstance): FastifyInstance | undefined {
  const parent = Object.getPrototypeOf(app)
  return typeof parent.addHook === 'function' ? parent : undefined
}

export const unifiedResponse = fastifyPlugin(plugin, {
  name: '@portcullis/unified-response',
  fastify: '^5.11.0',
})
