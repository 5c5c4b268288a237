import type { AuthUser } from '../caller.js'
import { isTexts } from '../checks.js'
import { clockMargin } from '../context.js'
import { expiredToken, invalidToken, misuse } from '../errors.js'
import { digest, randomHex } from '../secrets.js'
import type { Claims, Keyring } from './keyring.js'
import type { JwtSettings } from './options.js'
import { checkPurpose, purposeOf, typeOf } from './purpose.js'
import type { VerifiedToken } from './verified.js'

export interface Grant {
  /** When the user proved who they are, in milliseconds; `iat` is too coarse to revoke by. */
  authenticatedAt: number
  sessionId?: string
  expiresIn: number
}

export type Jwt = ReturnType<typeof createJwt>

const reserved = new Set(['sub', 'iss', 'aud', 'iat', 'nbf', 'exp', 'jti', 'sid', 'auth_ms'])

/** A token dated ahead, as by an `iat` in milliseconds, would be out of reach of `revokeUser`. */
export const isPostdated = (issuedAt: number, clockTolerance: number) =>
  issuedAt > Date.now() + clockTolerance + clockMargin

/** Leaves out the signature, which can be written in more than one way. */
export const digestOfJwt = (token: string) => digest(token.slice(0, token.lastIndexOf('.')))

export function createJwt(keyring: Keyring, settings: JwtSettings, maxTokenLength: number) {
  return {
    claimsOf: (user: AuthUser): Claims => ({
      ...settings.claims?.(user),
      sub: user.id,
      roles: user.roles,
    }),

    sign(claims: Claims, { authenticatedAt, sessionId, expiresIn }: Grant): string {
      const iat = Math.floor(Date.now() / 1000)
      const token = keyring.sign({
        ...claims,
        iat,
        exp: iat + Math.floor(expiresIn / 1000),
        jti: randomHex(12),
        sid: sessionId,
        auth_ms: authenticatedAt,
      })
      if (token.length <= maxTokenLength) return token
      throw misuse(
        'TOKEN_TOO_LONG',
        `roles and claims make a token of over ${maxTokenLength} characters`,
      )
    },

    verify(token: string): VerifiedToken {
      const claims = keyring.verify(token)
      const { sub: id, roles = [], iat, exp, jti, sid, auth_ms: authenticatedAt } = claims
      if (typeof id !== 'string' || id === '' || !isTexts(roles) || typeof iat !== 'number') {
        throw invalidToken()
      }
      // What this plugin signs is an access token, whatever claims the app has added.
      if (authenticatedAt === undefined) {
        checkPurpose(purposeOf(claims, typeOf(token)), settings.idTokens)
      }
      const issuedAt = typeof authenticatedAt === 'number' ? authenticatedAt : iat * 1000
      if (isPostdated(Math.max(issuedAt, iat * 1000), settings.clockTolerance)) throw invalidToken()
      // A user's revocation is kept for `maxAge`, so no token may be good for longer.
      const expiresAt =
        Math.min((exp as number) * 1000, iat * 1000 + settings.maxAge) + settings.clockTolerance
      if (Date.now() >= expiresAt) throw expiredToken()

      const user: AuthUser & Claims = { id, roles }
      for (const name in claims)
        if (!reserved.has(name) && !(name in user)) user[name] = claims[name]
      const sessionId = typeof sid === 'string' ? sid : undefined
      const own = `token:${typeof jti === 'string' ? jti : digestOfJwt(token)}`
      return {
        user,
        sessionId,
        expiresAt,
        rememberUntil: expiresAt,
        subjects: sessionId === undefined ? [own] : [own, `session:${sessionId}`],
        holder: `user:${id}`,
        issuedAt,
        clearAt: -1,
      }
    },
  }
}
