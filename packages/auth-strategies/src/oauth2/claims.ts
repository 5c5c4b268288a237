import { isRecord } from '@portcullis/common/values'
import { isTexts } from '../checks.js'
import { invalidToken, misuse } from '../errors.js'
import type { Claims } from '../tokens/keyring.js'
import type { Purpose } from '../tokens/purpose.js'
import type { OAuth2Settings } from './options.js'

/** Some providers write an absent audience as `[]` or `''`. */
export const audienceOf = ({ aud }: Claims) => [aud ?? []].flat().filter((name) => name !== '')

export function isMeantForUs(claims: Claims, purpose: Purpose, options: OAuth2Settings): boolean {
  const { audience, clients } = options
  const named = audienceOf(claims)
  const namesUs = named.some((name) => audience.includes(name as string))
  // An ID token's audience is its client.
  if (!clients || purpose === 'id') return namesUs
  const client = claims.client_id ?? claims.azp ?? claims.cid ?? claims.appid
  return clients.includes(client as string) && (namesUs || named.length === 0)
}

/** The whole name first, since a namespaced claim is a URL and has dots of its own. */
function claimAt(claims: Claims, path: string): unknown {
  if (Object.hasOwn(claims, path)) return claims[path]
  let value: unknown = claims
  for (const step of path.split('.')) {
    value = isRecord(value) && Object.hasOwn(value, step) ? value[step] : undefined
  }
  return value
}

export function claimedRoles(claims: Claims, { rolesFrom }: OAuth2Settings): string[] {
  if (typeof rolesFrom === 'function') {
    const roles = rolesFrom(claims) ?? []
    if (isTexts(roles)) return roles
    throw misuse('INVALID_USER', '"oauth2.rolesFrom" must give a list of roles')
  }
  const roles = rolesFrom.flatMap((path) => claimAt(claims, path) ?? [])
  if (isTexts(roles)) return roles
  throw invalidToken()
}
