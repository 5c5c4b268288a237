import fastifyJwt, { type FastifyJWTOptions } from '@fastify/jwt'
import type { FastifyInstance } from 'fastify'
import { decodeProtectedHeader } from 'jose'
import { expiredToken, invalidOption, invalidToken, notConfigured } from '../errors.js'
import type { JwtSettings } from './options.js'

export type Claims = Record<string, unknown>

export interface Keyring {
  sign(claims: Claims): string
  /** Throws a 401. */
  verify(token: string): Claims
}

/**
 * Registers @fastify/jwt once per key, each in a scope of its own. Every key so has a verifier
 * built at boot and pinned to one algorithm, the app gets no `jwtVerify` that would overlook
 * revocations, and it stays free to register @fastify/jwt for other tokens.
 */
export async function createKeyring(app: FastifyInstance, settings: JwtSettings): Promise<Keyring> {
  const { issuer, audience, requiredClaims, clockTolerance } = settings
  const byKid = new Map<string | undefined, Keyring>()

  for (const { name, kid, algorithm, secret } of settings.keys) {
    const options: FastifyJWTOptions = {
      secret,
      decoratorName: 'authStrategiesToken',
      sign: { algorithm, kid, iss: issuer, aud: audience },
      verify: {
        algorithms: [algorithm],
        allowedIss: issuer,
        allowedAud: audience,
        requiredClaims,
        clockTolerance,
      },
    }
    try {
      await app.register(async (scope) => {
        await scope.register(fastifyJwt, options)
        byKid.set(kid, scope.jwt as unknown as Keyring)
      })
    } catch (error) {
      throw invalidOption(name, `holds no usable ${algorithm} key`, error)
    }
  }

  const first = settings.keys[0] as JwtSettings['keys'][number]
  const current = byKid.get(first.kid) as Keyring
  const keyring: Keyring = {
    sign: (claims) => (first.signs ? current.sign(claims) : notConfigured('jwt.privateKey')),
    verify(token) {
      try {
        const key = byKid.size === 1 ? current : byKid.get(decodeProtectedHeader(token).kid)
        if (key) return key.verify(token)
      } catch (error) {
        if ((error as { code?: string }).code === 'FAST_JWT_EXPIRED') throw expiredToken()
      }
      throw invalidToken()
    },
  }
  if (first.signs) {
    try {
      const claims = Object.fromEntries(requiredClaims.map((claim) => [claim, 'x']))
      const now = Math.floor(Date.now() / 1000)
      keyring.verify(keyring.sign({ ...claims, iat: now, nbf: now, exp: now + 60 }))
    } catch (error) {
      throw invalidOption(first.name, 'cannot verify what it signs; do the keys match?', error)
    }
  }
  return keyring
}
