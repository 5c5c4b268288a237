import type { FastifyRequest } from 'fastify'
import { LRUCache } from 'lru-cache'
import type { AuthUser, MaybePromise } from '../auth.js'
import type { Context } from '../context.js'
import { afterScheme, readCookie } from '../credentials.js'
import { invalidToken, refusal } from '../errors.js'
import type { OAuth2 } from '../oauth2/verifier.js'
import type { Revocable } from '../revocations.js'
import { deepFreeze } from '../users.js'
import { andThen } from '../waiting.js'
import type { Jwt } from './jwt.js'

export interface VerifiedToken extends Revocable {
  user: AuthUser
  /** The first names this token alone. */
  subjects: [string, ...string[]]
  sessionId: string | undefined
  expiresAt: number
  rememberUntil: number
}

export type Bearer = ReturnType<typeof createBearer>

const maxTokenLength = 8192

/** Access tokens, ours and the provider's, behind one cache and one revocation check. */
export function createBearer({ settings, revocations }: Context, jwt?: Jwt, oauth2?: OAuth2) {
  const cookie = settings.jwt?.cookie
  // Keyed by the whole token, so that two tokens can never share an entry.
  const remembered = new LRUCache<string, VerifiedToken>({ max: settings.cache.max })

  function read({ headers }: FastifyRequest): string | undefined {
    const token = headers.authorization && afterScheme(headers.authorization, 'bearer')
    if (headers.authorization && token !== undefined) return token
    return cookie && headers.cookie ? readCookie(headers.cookie, cookie) : undefined
  }

  function remember(token: string, verified: VerifiedToken): VerifiedToken {
    verified.rememberUntil = Math.min(verified.rememberUntil, Date.now() + settings.cache.maxAge)
    for (const value of Object.values(verified.user)) deepFreeze(value)
    remembered.set(token, verified)
    return verified
  }

  /** Checks all but revocation. */
  function inspect(token: string): MaybePromise<VerifiedToken> {
    const known = remembered.get(token)
    if (known !== undefined && Date.now() < known.rememberUntil) return known
    if (token === '' || token.length > maxTokenLength) throw invalidToken()
    if (oauth2?.claims(token)) return oauth2.verify(token).then((found) => remember(token, found))
    if (!jwt) throw invalidToken()
    return remember(token, jwt.verify(token))
  }

  function admit(verified: VerifiedToken): MaybePromise<AuthUser> {
    const revoked = revocations.isRevoked(verified)
    // A copy, so that what one request adds to its user stays with that request.
    if (revoked === false) return { ...verified.user }
    return andThen(revoked, (answer) => {
      if (answer) throw refusal('revoked', 'The access token has been revoked')
      return { ...verified.user }
    })
  }

  const verify = (token: string) => andThen(inspect(token), admit)

  function strategy(request: FastifyRequest): MaybePromise<AuthUser | undefined> {
    const token = read(request)
    return token === undefined ? undefined : verify(token)
  }

  return { read, inspect, verify, strategy }
}
