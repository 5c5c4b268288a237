import { decodeProtectedHeader } from 'jose'
import { refusal } from '../errors.js'
import type { Claims } from './keyring.js'

export type Purpose = 'access' | 'id' | 'other'

const idMark = /^(application\/)?(serialized-)?id([_-]?token)?(\+jwt)?$/i
const otherMark =
  /^(application\/)?(refresh|rt|offline|logout|secevent|authori[sz]ation_code|token-introspection|oauth-authz-req)([_-]?token)?(\+jwt)?$/i

/** The `typ` header. Nothing if the token is not a JWT. */
export function typeOf(token: string): unknown {
  try {
    return decodeProtectedHeader(token).typ
  } catch {
    return undefined
  }
}

/**
 * A provider signs all its tokens with the same keys, and each marks their purpose in its own way.
 * Most leave an access token unmarked, so only a known mark counts against one.
 */
export function purposeOf(claims: Claims, headerType?: unknown): Purpose {
  const marks = [headerType, claims.token_use, claims.typ, claims.token_type]
  const has = (mark: RegExp) => marks.some((found) => typeof found === 'string' && mark.test(found))
  // A log-out token need have no mark but its event.
  const isLogout = Object.hasOwn(
    Object(claims.events),
    'http://schemas.openid.net/event/backchannel-logout',
  )
  if (isLogout || has(otherMark)) return 'other'
  return has(idMark) ? 'id' : 'access'
}

export function checkPurpose(purpose: Purpose, idTokens: boolean): void {
  if (purpose === 'other') throw refusal('invalid', 'The token is not an access token')
  if (purpose === 'id' && !idTokens) {
    throw refusal('invalid', 'The token is an ID token; send the access token')
  }
}
