import type { FastifyRequest } from 'fastify'
import { LRUCache } from 'lru-cache'
import type { MaybePromise } from '../auth.js'
import type { AuthUser } from '../caller.js'
import type { Context } from '../context.js'
import { afterScheme, readCookie } from '../credentials.js'
import { invalidToken, refusal } from '../errors.js'
import type { OAuth2 } from '../oauth2/verifier.js'
import { deepFreeze } from '../users.js'
import { andThen } from '../waiting.js'
import type { Jwt } from './jwt.js'
import type { VerifiedToken } from './verified.js'

export type Bearer = ReturnType<typeof createBearer>

interface Entry {
  token: string
  /** The Authorization header that last carried the token. */
  header: string | undefined
  verified: VerifiedToken
}

/**
 * Picks a cache slot from the random end of a token, because a Map takes longer to hash the whole
 * text than the rest of the check takes. An entry counts only if its whole text is equal.
 */
function slotOf(text: string): number {
  let slot = 0
  for (let index = Math.max(0, text.length - 16); index < text.length; index++) {
    slot = (Math.imul(slot, 131) + text.charCodeAt(index)) & 0x3fffffff
  }
  return slot
}

/** Access tokens, ours and the provider's, behind one cache and one revocation check. */
export function createBearer({ settings, revocations }: Context, jwt?: Jwt, oauth2?: OAuth2) {
  const cookie = settings.jwt?.cookie
  const remembered = new LRUCache<number, Entry>({ max: settings.cache.max })

  function read({ headers }: FastifyRequest): string | undefined {
    const token = headers.authorization && afterScheme(headers.authorization, 'bearer')
    if (headers.authorization && token !== undefined) return token
    return cookie && headers.cookie ? readCookie(headers.cookie, cookie) : undefined
  }

  function remember(token: string, verified: VerifiedToken): VerifiedToken {
    verified.rememberUntil = Math.min(verified.rememberUntil, Date.now() + settings.cache.maxAge)
    for (const value of Object.values(verified.user)) deepFreeze(value)
    remembered.set(slotOf(token), { token, header: undefined, verified })
    return verified
  }

  /** Checks all but revocation. */
  function inspect(token: string): MaybePromise<VerifiedToken> {
    const known = remembered.get(slotOf(token))
    if (known?.token === token && Date.now() < known.verified.rememberUntil) return known.verified
    if (token === '') throw invalidToken()
    if (token.length > settings.maxTokenLength) {
      throw refusal('invalid', `The access token has over ${settings.maxTokenLength} characters`)
    }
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
    const header = request.headers.authorization
    const known = header === undefined ? undefined : remembered.get(slotOf(header))
    if (known && known.header === header && Date.now() < known.verified.rememberUntil) {
      return admit(known.verified)
    }
    const token = read(request)
    if (token === undefined) return undefined
    // Only a header that holds the token may stand for it; this one could have come in a cookie.
    if (known?.token === token && afterScheme(header ?? '', 'bearer') === token) {
      known.header = header
    }
    return verify(token)
  }

  return { read, inspect, verify, strategy }
}
