import { createPublicKey } from 'node:crypto'
import type { Duration } from '@portcullis/common/duration'
import type { AuthUser } from '../caller.js'
import {
  checkBoolean,
  checkFunction,
  checkObject,
  checkText,
  checkTexts,
  checkToken,
} from '../checks.js'
import { parseDuration } from '../duration.js'
import { invalidOption } from '../errors.js'

export interface JwtKey {
  /** Needed when there are several keys; one may go without, for tokens that name no key. */
  kid?: string
  /** The only algorithm that this key accepts. Default with a `secret`: `'HS256'`. */
  algorithm?: `${'HS' | 'RS' | 'PS' | 'ES'}${256 | 384 | 512}` | 'EdDSA'
  /** At least as many bytes as the algorithm's hash: 32, 48 or 64. */
  secret?: string | Buffer
  /** PEM. */
  publicKey?: string | Buffer
  /** PEM. Without it the key only verifies. */
  privateKey?: string | Buffer
}

export interface JwtOptions extends JwtKey {
  /** In place of one key given inline. The first signs; all verify. */
  keys?: JwtKey[]
  /** Written to `iss` and required of every token. */
  issuer?: string
  /** Written to `aud`; a token must name one of these. */
  audience?: string | string[]
  /** Required besides `sub`, `iat` and `exp`. */
  requiredClaims?: string[]
  /** Extra claims for the user's access tokens. They come back on `request.user`. */
  claims?: (user: AuthUser) => Record<string, unknown>
  /** Life of an access token. Default: `'15m'`. */
  expiresIn?: Duration
  /** Life of a refresh token; each refresh starts it anew. Default: `'30d'`. */
  refreshExpiresIn?: Duration
  /** For this long, the token just spent is refused without ending its session. Default: 0. */
  reuseGrace?: Duration
  /** No older access token is accepted. Default: `'30d'`, or `expiresIn` if that is longer. */
  maxAge?: Duration
  /** Default: 0. */
  clockTolerance?: Duration
  /** Accepts tokens that another signer has marked as ID tokens. Default: false. */
  idTokens?: boolean
  /** A cookie to read the access token from when there is no Bearer header. Default: none. */
  cookie?: string
}

export type JwtSettings = ReturnType<typeof resolveJwt>

export const defaultMaxAge = 30 * 86_400_000
const keyFields = ['kid', 'algorithm', 'secret', 'publicKey', 'privateKey'] as const
const lifetime = { min: 1000, max: Number.MAX_SAFE_INTEGER }

export function resolveJwt(options: JwtOptions) {
  checkObject('jwt', options, [
    ...keyFields,
    ...['keys', 'issuer', 'audience', 'requiredClaims', 'claims', 'expiresIn'],
    ...['refreshExpiresIn', 'reuseGrace', 'maxAge', 'clockTolerance', 'cookie', 'idTokens'],
  ])
  const { issuer, audience, cookie } = options
  if (issuer !== undefined) checkText('jwt.issuer', issuer)
  if (audience !== undefined) checkTexts('jwt.audience', [audience].flat(), 1)
  if (cookie !== undefined) checkToken('jwt.cookie', cookie)
  const expiresIn = parseDuration('jwt.expiresIn', options.expiresIn ?? '15m', lifetime)
  return {
    keys: resolveKeys(options),
    issuer,
    audience,
    cookie,
    idTokens: checkBoolean('jwt.idTokens', options.idTokens ?? false),
    // The verifier skips the check of a claim that is absent, so each one is required too.
    requiredClaims: [
      ...['sub', 'iat', 'exp'],
      ...(issuer ? ['iss'] : []),
      ...(audience ? ['aud'] : []),
      ...checkTexts('jwt.requiredClaims', options.requiredClaims ?? []),
    ],
    claims: checkFunction('jwt.claims', options.claims),
    expiresIn,
    refreshExpiresIn: parseDuration(
      'jwt.refreshExpiresIn',
      options.refreshExpiresIn ?? '30d',
      lifetime,
    ),
    reuseGrace: parseDuration('jwt.reuseGrace', options.reuseGrace ?? 0),
    maxAge: parseDuration('jwt.maxAge', options.maxAge ?? Math.max(defaultMaxAge, expiresIn), {
      ...lifetime,
      min: expiresIn,
    }),
    clockTolerance: parseDuration('jwt.clockTolerance', options.clockTolerance ?? 0),
  }
}

function resolveKeys(options: JwtOptions) {
  const { keys } = options
  if (keys === undefined) return [resolveKey('jwt', options)]
  if (!Array.isArray(keys) || keys.length === 0) {
    throw invalidOption('jwt.keys', 'must list at least one key')
  }
  const inline = keyFields.find((field) => options[field] !== undefined)
  if (inline) throw invalidOption(`jwt.${inline}`, 'cannot be used together with "jwt.keys"')
  const resolved = keys.map((key, index) => {
    checkObject(`jwt.keys[${index}]`, key, keyFields)
    return resolveKey(`jwt.keys[${index}]`, key)
  })
  if (new Set(resolved.map((key) => key.kid)).size < keys.length) {
    throw invalidOption('jwt.keys', 'must each have a different "kid"')
  }
  return resolved
}

function checkPublicKey(name: string, pem: string | Buffer): void {
  let bits: number | undefined
  try {
    bits = createPublicKey(pem).asymmetricKeyDetails?.modulusLength
  } catch (error) {
    throw invalidOption(name, 'must be a key in PEM', error)
  }
  if (bits !== undefined && bits < 2048) throw invalidOption(name, 'must have at least 2048 bits')
}

function resolveKey(name: string, { kid, algorithm, secret, publicKey, privateKey }: JwtKey) {
  if (kid !== undefined) checkText(`${name}.kid`, kid)
  if (publicKey !== undefined) {
    if (secret !== undefined) throw invalidOption(name, 'takes "secret" or "publicKey", not both')
    if (!algorithm || !/^([RPE]S(256|384|512)|EdDSA)$/.test(algorithm)) {
      throw invalidOption(`${name}.algorithm`, 'must name the RS, PS, ES or EdDSA algorithm in use')
    }
    checkPublicKey(`${name}.publicKey`, publicKey)
    const pair = { public: publicKey, private: privateKey }
    return { name, kid, algorithm, secret: pair, signs: privateKey !== undefined }
  }
  if (privateKey !== undefined) throw invalidOption(`${name}.publicKey`, 'is missing')
  const pinned = algorithm ?? 'HS256'
  if (!/^HS(256|384|512)$/.test(pinned)) {
    throw invalidOption(`${name}.algorithm`, 'must be HS256, HS384 or HS512 with a "secret"')
  }
  const bytes = Number(pinned.slice(2)) / 8
  if (
    (typeof secret !== 'string' && !Buffer.isBuffer(secret)) ||
    Buffer.byteLength(secret) < bytes
  ) {
    throw invalidOption(`${name}.secret`, `must be at least ${bytes} bytes long for ${pinned}`)
  }
  // Whoever knew that public key could sign tokens with it.
  if (secret.includes('-----BEGIN')) {
    throw invalidOption(`${name}.secret`, 'is a PEM key; give it as "publicKey" or "privateKey"')
  }
  return { name, kid, algorithm: pinned, secret, signs: true }
}
