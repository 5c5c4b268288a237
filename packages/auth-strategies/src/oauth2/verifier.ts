import { decodeJwt, errors, type JWTVerifyOptions, jwtVerify } from 'jose'
import { isTexts } from '../checks.js'
import { expiredToken, hasStatus, invalidToken } from '../errors.js'
import { digest } from '../secrets.js'
import { digestOfJwt, isPostdated } from '../tokens/jwt.js'
import type { Claims } from '../tokens/keyring.js'
import { defaultMaxAge } from '../tokens/options.js'
import { checkPurpose, purposeOf, typeOf } from '../tokens/purpose.js'
import type { VerifiedToken } from '../tokens/verified.js'
import { audienceOf, claimedRoles, isMeantForUs } from './claims.js'
import type { OAuth2Settings } from './options.js'
import { createProvider, providerDown } from './provider.js'

export interface OAuth2 {
  /** Whether this token is the provider's to judge. */
  claims(token: string): boolean
  verify(token: string): Promise<VerifiedToken>
}

const maxIntrospections = 100

/** Unverified, so good only for choosing who verifies. Nothing if the token is not a JWT. */
function peek(token: string): Claims | undefined {
  try {
    return decodeJwt(token)
  } catch {
    return undefined
  }
}

export function createOAuth2(options: OAuth2Settings): OAuth2 {
  const { issuer, idTokens, introspection, clockTolerance } = options
  const provider = createProvider(options)
  const asking = new Map<string, Promise<VerifiedToken>>()
  const rules: JWTVerifyOptions = {
    issuer,
    algorithms: options.algorithms,
    typ: options.type,
    requiredClaims: ['exp'],
    clockTolerance: clockTolerance / 1000,
  }

  function accept(token: string, claims: Claims, trustedUntil: number): VerifiedToken {
    const purpose = purposeOf(claims, typeOf(token))
    checkPurpose(purpose, idTokens)
    if (!isMeantForUs(claims, purpose, options)) throw invalidToken()
    const { sub = claims.client_id, scope = claims.scp ?? [], exp, iat } = claims
    const scopes = typeof scope === 'string' ? scope.split(' ').filter(Boolean) : scope
    // A token with `cnf` is good only with proof of a key, which a bearer does not give.
    if (typeof sub !== 'string' || sub === '' || !isTexts(scopes) || claims.cnf !== undefined) {
      throw invalidToken()
    }
    if (typeof iat === 'number' && isPostdated(iat * 1000, clockTolerance)) throw invalidToken()
    const expiresAt =
      typeof exp === 'number' ? exp * 1000 + clockTolerance : Date.now() + defaultMaxAge
    if (Date.now() >= expiresAt) throw expiredToken()
    const id = options.idPrefix + sub
    const granted = scopes.flatMap((name) => options.scopes.get(name) ?? [])
    const roles = [...new Set([...granted, ...claimedRoles(claims, options)])]
    return {
      user: { id, roles, oauth2: { scopes, claims } },
      sessionId: undefined,
      expiresAt,
      rememberUntil: Math.min(expiresAt, trustedUntil),
      subjects: [`token:${peek(token) ? digestOfJwt(token) : digest(token)}`],
      holder: typeof iat === 'number' ? `user:${id}` : undefined,
      issuedAt: Number(iat) * 1000,
      clearAt: -1,
    }
  }

  /** A token that names no key may be from any that the provider lists. */
  async function tryKeys(token: string) {
    try {
      return await jwtVerify(token, provider.getKey, rules)
    } catch (error) {
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error
      for await (const key of error) {
        try {
          return await jwtVerify(token, key, rules)
        } catch (failure) {
          if (!(failure instanceof errors.JWSSignatureVerificationFailed)) throw failure
        }
      }
      throw error
    }
  }

  async function verifySignature(token: string): Promise<VerifiedToken> {
    const { payload } = await tryKeys(token).catch((error) => {
      if (hasStatus(error)) throw error
      throw error.code === 'ERR_JWT_EXPIRED' ? expiredToken() : invalidToken()
    })
    return accept(token, payload, Date.now() + options.jwksMaxAge)
  }

  async function introspect(token: string, client: NonNullable<typeof introspection>) {
    const began = Date.now()
    // The answer may leave out the mark that the token itself has.
    checkPurpose(purposeOf(peek(token) ?? {}), idTokens)
    const claims = await provider.introspect(token, client)
    const { active, iss = issuer, nbf } = claims
    const early = typeof nbf === 'number' && nbf * 1000 > Date.now() + clockTolerance
    // Providers also call a refresh token active, and some give it neither a type nor an audience.
    const assumed = audienceOf(claims).length > 0 ? 'bearer' : (claims.token_use ?? claims.typ)
    const { token_type: type = assumed } = claims
    const known = typeof type === 'string' && /^(bearer|(access|id)(_token)?)$/i.test(type)
    if (!active || iss !== issuer || early || !known) throw invalidToken()
    return accept(token, claims, began + client.maxAge)
  }

  return {
    claims(token) {
      const claims = peek(token)
      if (claims) return claims.iss === issuer
      // Our own secrets, sent in the wrong header, are not for the provider to see.
      return introspection !== undefined && /^(?!pc[krs]1_)[\w.~+/-]+=*$/.test(token)
    },

    async verify(token) {
      if (!introspection || (!introspection.always && peek(token))) return verifySignature(token)
      let answer = asking.get(token)
      if (!answer) {
        if (asking.size >= maxIntrospections) {
          throw providerDown(new Error(`${maxIntrospections} introspections are under way`))
        }
        answer = introspect(token, introspection).finally(() => asking.delete(token))
        asking.set(token, answer)
      }
      return answer
    },
  }
}
