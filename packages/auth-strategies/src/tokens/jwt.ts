import type { AuthUser } from '../auth.js'
import { isTexts } from '../checks.js'
import { expiredToken, invalidToken } from '../errors.js'
import { digest, randomHex } from '../secrets.js'
import type { VerifiedToken } from './bearer.js'
import type { Claims, Keyring } from './keyring.js'
import type { JwtSettings } from './options.js'

export interface Grant {
  /** When the user proved who they are, in milliseconds; `iat` is too coarse to revoke by. */
  authenticatedAt: number
  sessionId?: string
  expiresIn: number
}

export type Jwt = ReturnType<typeof createJwt>

const reserved = new Set(['sub', 'iss', 'aud', 'iat', 'nbf', 'exp', 'jti', 'sid', 'auth_ms'])

/** Leaves out the signature, which can be written in more than one way. */
export const digestOfJwt = (token: string) => digest(token.slice(0, token.lastIndexOf('.')))

export function createJwt(keyring: Keyring, settings: JwtSettings) {
  return {
    claimsOf: (user: AuthUser): Claims => ({
      ...settings.claims?.(user),
      sub: user.id,
      roles: user.roles,
    }),

    sign(claims: Claims, { authenticatedAt, sessionId, expiresIn }: Grant): string {
      const iat = Math.floor(Date.now() / 1000)
      return keyring.sign({
        ...claims,
        iat,
        exp: iat + Math.floor(expiresIn / 1000),
        jti: randomHex(12),
        sid: sessionId,
        auth_ms: authenticatedAt,
      })
    },

    verify(token: string): VerifiedToken {
      const claims = keyring.verify(token)
      const { sub: id, roles = [], iat, exp, jti, sid, auth_ms: authenticatedAt } = claims
      if (typeof id !== 'string' || id === '' || !isTexts(roles) || typeof iat !== 'number') {
        throw invalidToken()
      }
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
        issuedAt: typeof authenticatedAt === 'number' ? authenticatedAt : iat * 1000,
        clearAt: -1,
      }
    },
  }
}
