import type { AuthUser } from '../caller.js'
import type { Revocable } from '../revocations.js'

export interface VerifiedToken extends Revocable {
  user: AuthUser
  /** The first names this token alone. */
  subjects: [string, ...string[]]
  sessionId: string | undefined
  expiresAt: number
  rememberUntil: number
}
