import { randomBytes } from 'node:crypto'
import {
  type AuthStrategiesOptions,
  redisStore as authStore,
  authStrategies,
  securitySchemes,
} from '@portcullis/auth-strategies'
import { redisStore as limiterStore, passwordQuota, rateLimiter } from '@portcullis/rate-limiter'
import { expandRoles, rbacBouncers } from '@portcullis/rbac-bouncers'
import { redisStore as cacheStore, responseCache } from '@portcullis/response-cache'
import { invalidOption } from './errors.js'
import type { PortcullisOptions } from './options.js'
import { both, over, type Wiring } from './wiring.js'

function storeIn<Store>(
  { redis, redisPrefix = 'portcullis:' }: PortcullisOptions,
  part: string,
  open: (redis: never, options: { prefix: string }) => Store,
): Store | undefined {
  return redis && open(redis as never, { prefix: `${redisPrefix}${part}:` })
}

export async function addLimits({ app, options, observe }: Wiring): Promise<void> {
  const { limits = {} } = options
  if (!limits) return
  const login = { key: 'address', points: 10, duration: '1 minute' } as const
  await app.register(rateLimiter, {
    ...limits,
    max: limits.max ?? 600,
    store: limits.store ?? (limits.redis ? undefined : storeIn(options, 'limits', limiterStore)),
    quotas: over({ login }, limits.quotas),
    onRefusal: both(observe?.onRefusal, limits.onRefusal),
  })
}

function jwtOf({ jwt, users, store }: AuthStrategiesOptions, { redis }: PortcullisOptions) {
  const hasKey = jwt && (jwt.secret ?? jwt.keys ?? jwt.publicKey ?? jwt.privateKey) !== undefined
  if (hasKey || !users?.findByUsername) return jwt
  // Sessions in memory end with the process anyway, so a secret that does too loses nothing.
  if (!redis && !store) return { ...jwt, secret: randomBytes(32) }
  throw invalidOption('auth.jwt needs a secret or keys, the same on every instance')
}

export const rolesOf = ({ gate }: PortcullisOptions) => (gate ? gate.roles : undefined) ?? {}

export async function addAuth(wiring: Wiring): Promise<void> {
  const { app, options } = wiring
  const { auth, limits, sessions = {} } = options
  if (!auth) return
  const roles = rolesOf(options)
  const keys = { expandRoles: (names: string[]) => expandRoles(roles, names) }
  const quota = limits === false ? undefined : passwordQuota(app.limiter, loginQuota(options))
  const settings: AuthStrategiesOptions = {
    ...auth,
    jwt: jwtOf(auth, options),
    store: auth.store ?? storeIn(options, 'auth', authStore),
    apiKeys: auth.apiKeys && over(keys, auth.apiKeys === true ? {} : auth.apiKeys),
    passwords: {
      ...auth.passwords,
      beforeAttempt: both(quota?.beforeAttempt, auth.passwords?.beforeAttempt),
      afterFailure: both(quota?.afterFailure, auth.passwords?.afterFailure),
    },
  }
  await app.register(authStrategies, settings)
  wiring.schemes = securitySchemes(settings)
  if (sessions && auth.users?.findByUsername) {
    wiring.sessionPrefix = (sessions.prefix ?? '/auth').replace(/\/$/, '')
  }
}

export const loginQuota = ({ sessions }: PortcullisOptions) =>
  (sessions ? sessions.quota : undefined) ?? 'login'

export async function addGate({ app, options, observe }: Wiring): Promise<void> {
  const { auth, gate = {} } = options
  if (!gate) return
  await app.register(rbacBouncers, {
    ...gate,
    authenticate: gate.authenticate ?? (auth ? app.auth.identify : undefined),
    challenge: gate.challenge ?? ((auth && app.auth.challenge) || undefined),
    onDecision: both(observe?.onDecision, gate.onDecision),
  })
}

export async function addCache({ app, options, observe }: Wiring): Promise<void> {
  const { cache = {} } = options
  if (!cache) return
  await app.register(responseCache, {
    ...cache,
    store: cache.store ?? storeIn(options, 'cache', cacheStore),
    onLookup: both(observe?.onLookup, cache.onLookup),
  })
}
