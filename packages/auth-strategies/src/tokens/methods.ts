import type { Auth } from '../auth.js'
import type { AuthUser } from '../caller.js'
import { type Context, clockMargin } from '../context.js'
import { parseDuration } from '../duration.js'
import { invalidToken, isRefusal, notConfigured, requestError } from '../errors.js'
import { refreshTokenFormat } from '../secrets.js'
import { checkUser, withoutHash } from '../users.js'
import type { Bearer } from './bearer.js'
import type { Jwt } from './jwt.js'
import { defaultMaxAge } from './options.js'
import { createSessions } from './sessions.js'
import type { VerifiedToken } from './verified.js'

type TokenMethods = Pick<
  Auth,
  'startSession' | 'refresh' | 'logout' | 'sign' | 'verify' | 'revokeToken' | 'revokeUser'
>

/** The part of `app.auth` that issues and revokes tokens. */
export function tokenMethods(context: Context, bearer: Bearer, jwt?: Jwt): TokenMethods {
  const { revocations } = context
  const options = context.settings.jwt
  const sessions = jwt && options && createSessions(context, jwt, options)
  const longestLife = Math.max(
    defaultMaxAge,
    options ? Math.max(options.maxAge + options.clockTolerance, options.refreshExpiresIn) : 0,
  )

  function holder(user: AuthUser): AuthUser {
    // Such a token would keep its roles after the key had expired or been revoked.
    if (user?.apiKey) throw requestError(403, 'An API key cannot be exchanged for a token')
    return withoutHash(checkUser(user, 'the caller'))
  }

  async function inspect(token: unknown): Promise<VerifiedToken | undefined> {
    try {
      return typeof token === 'string' ? await bearer.inspect(token) : undefined
    } catch (error) {
      if (isRefusal(error)) return undefined
      throw error
    }
  }

  const revokeOne = ({ subjects, expiresAt }: VerifiedToken) =>
    revocations.add(subjects[0], expiresAt - Date.now() + clockMargin)

  return {
    startSession: async (user) => (sessions ?? notConfigured('jwt')).start(holder(user)),
    refresh: async (token) => (sessions ?? notConfigured('jwt')).refresh(token),

    async sign(user, { expiresIn } = {}) {
      if (!jwt || !options) return notConfigured('jwt')
      const limits = { min: 1000, max: options.maxAge }
      return jwt.sign(jwt.claimsOf(holder(user)), {
        expiresIn: parseDuration('expiresIn', expiresIn ?? options.expiresIn, limits),
        authenticatedAt: await revocations.nextMoment(user.id),
      })
    },

    async verify(token) {
      if (typeof token !== 'string') throw invalidToken()
      return bearer.verify(token)
    },

    async logout(request) {
      const verified = await inspect(bearer.read(request))
      if (!verified) return false
      if (sessions && verified.sessionId !== undefined) {
        await sessions.endByAccessToken(verified.sessionId, verified.expiresAt)
      } else {
        await revokeOne(verified)
      }
      return true
    },

    async revokeToken(token) {
      if (sessions && refreshTokenFormat.headOf(token)) return sessions.revoke(token)
      const verified = await inspect(token)
      if (verified) await revokeOne(verified)
      return verified !== undefined
    },

    async revokeUser(id) {
      checkUser({ id, roles: [] }, 'the caller of revokeUser')
      const at = await revocations.nextMoment(id)
      await revocations.add(`user:${id}`, longestLife + clockMargin, at)
    },
  }
}
