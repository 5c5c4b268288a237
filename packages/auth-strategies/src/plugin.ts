import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { createApiKeys } from './api-keys/manage.js'
import { takeKeyFromQuery } from './api-keys/query.js'
import { apiKeyStrategy } from './api-keys/strategy.js'
import type { Auth, Strategy } from './auth.js'
import type { AuthUser } from './caller.js'
import { createChain, createEnrich, customStrategy, enriched, type Link } from './chain.js'
import type { Context } from './context.js'
import { misuse, notConfigured } from './errors.js'
import { createOAuth2 } from './oauth2/verifier.js'
import type { AuthStrategiesOptions } from './options.js'
import { createPasswords } from './passwords/attempts.js'
import { createRefusals } from './refusals.js'
import { Revocations } from './revocations.js'
import { resolveOptions } from './settings.js'
import { guardStore } from './stores/guard.js'
import { createBearer } from './tokens/bearer.js'
import { createJwt } from './tokens/jwt.js'
import { createKeyring } from './tokens/keyring.js'
import { tokenMethods } from './tokens/methods.js'
import { andThen, isPromise } from './waiting.js'

function listStrategies(app: FastifyInstance, context: Context, bearer: Strategy, basic: Strategy) {
  const { settings } = context
  const { apiKeys } = settings
  const enrich = createEnrich(settings)
  const links: Link[] = []
  const add = (name: Link['name'], strategy: Strategy) =>
    links.push({ name, strategy: settings.enrich ? enriched(strategy, enrich) : strategy })

  if (settings.jwt || settings.oauth2) add('bearer', bearer)
  if (apiKeys) {
    const fromQuery = apiKeys.query ? takeKeyFromQuery(app, apiKeys.query) : undefined
    links.push({ name: 'apiKey', strategy: apiKeyStrategy(context, apiKeys, enrich, fromQuery) })
  }
  if (settings.basic) add('basic', basic)
  for (const own of settings.strategies)
    add('custom', customStrategy(own, settings.callbackTimeout))
  return links
}

const plugin: FastifyPluginAsync<AuthStrategiesOptions> = async (app, options) => {
  const settings = resolveOptions(options)
  if (Object.hasOwn(app, 'auth')) {
    throw misuse('INVALID_OPTION', 'this scope has an "auth" decorator already; use another')
  }
  const call = guardStore(settings.store, settings.storeTimeout)
  const revocations = new Revocations(call, settings.store.local === true, app.log)
  const context: Context = { settings, call, revocations }

  const jwt =
    settings.jwt &&
    createJwt(await createKeyring(app, settings.jwt), settings.jwt, settings.maxTokenLength)
  const bearer = createBearer(context, jwt, settings.oauth2 && createOAuth2(settings.oauth2))
  const tokens = tokenMethods(context, bearer, jwt)
  const passwords = createPasswords(settings)
  const apiKeys = settings.apiKeys && createApiKeys(context, settings.apiKeys)
  const refusals = createRefusals(settings, app.log)
  const links = listStrategies(app, context, bearer.strategy, passwords.basic)
  const identify = createChain(links, refusals)
  const insist = (user: AuthUser | undefined) => user ?? refusals.missing()
  const noKeys = async () => notConfigured('apiKeys')

  const auth: Auth = {
    ...tokens,
    identify,
    authenticate: (request) => andThen(identify(request), insist),
    required(request, _reply, done) {
      // Fastify would take a falsy error for a pass.
      const fail = (error: unknown) => done((error || new Error('A strategy failed')) as Error)
      try {
        const user = auth.authenticate(request)
        if (isPromise(user)) return void user.then(() => done(), fail)
      } catch (error) {
        return fail(error)
      }
      done()
    },
    challenge: refusals.challenge,
    async login(request, given) {
      if (!jwt) notConfigured('jwt')
      // Anything but text could be an operator to the app's database.
      const username = typeof given?.username === 'string' ? given.username : ''
      const attempt = passwords.check({ request, username, via: 'login' }, given?.password)
      return tokens.startSession(await attempt.catch(refusals.rethrow('login')))
    },
    refresh: (token) => tokens.refresh(token).catch(refusals.rethrow('refresh')),
    verify: (token) => tokens.verify(token).catch(refusals.rethrow('bearer')),
    async revokeUser(id, { keys = false } = {}) {
      await tokens.revokeUser(id)
      if (keys) await apiKeys?.revokeAll(id)
    },
    keys: apiKeys?.keys ?? { issue: noKeys, list: noKeys, revoke: noKeys },
    passwords: passwords.methods,
  }
  app.decorate('auth', auth)

  if (settings.jwt || settings.oauth2 || apiKeys) {
    app.addHook('onReady', () => revocations.start())
    app.addHook('onClose', async () => revocations.stop())
  }
}

/** Adds `app.auth`. It guards nothing by itself: hand `app.auth.authenticate` to a gate or hook. */
export const authStrategies = fastifyPlugin(plugin, {
  name: '@portcullis/auth-strategies',
  fastify: '^5.11.0',
})
