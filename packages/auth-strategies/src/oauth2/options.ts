import type { Duration } from '@portcullis/common/duration'
import { isRecord } from '@portcullis/common/values'
import { checkBoolean, checkObject, checkText, checkTexts } from '../checks.js'
import { parseDuration } from '../duration.js'
import { invalidOption } from '../errors.js'

export interface OAuth2Options {
  /** The provider's issuer URL, exactly as it appears in `iss`. */
  issuer: string
  /** This API's identifier; a token must name one of these. May be `[]` with `clients`. */
  audience: string | string[]
  /** Only these clients' tokens are accepted, and they need have no `aud`. Default: any client. */
  clients?: string[]
  /** Accepts ID tokens as well as access tokens. Default: false. */
  idTokens?: boolean
  /** Claims that hold roles, by name or dotted path, or a function of the claims. Default: none. */
  rolesFrom?: string | string[] | ((claims: Record<string, unknown>) => string[] | undefined)
  /** The roles that each scope grants. Default: none. */
  scopes?: Record<string, string | string[]>
  /** Put before `sub` in the user's id, to keep it apart from your own ids. Default: `''`. */
  idPrefix?: string
  /** Default: RS256, PS256, ES256 and EdDSA. */
  algorithms?: string[]
  /** A `typ` header that tokens must have, such as `'at+jwt'`. Default: any. */
  type?: string
  /** Default: found by discovery. */
  jwksUri?: string
  /** Keys are fetched anew at this age. Default: `'10m'`. */
  jwksMaxAge?: Duration
  /** The least time between fetches for a key that is not known. Default: `'5s'`. */
  jwksCooldown?: Duration
  /** Checks opaque tokens with the provider (RFC 7662). Default: off. */
  introspection?: {
    clientId: string
    clientSecret: string
    /** Default: found by discovery. */
    endpoint?: string
    /** How long an answer is trusted, and so how late a revocation is seen. Default: `'1s'`. */
    maxAge?: Duration
    /** Checks the provider's JWTs this way too. Default: false. */
    always?: boolean
  }
  /** Default: 0. */
  clockTolerance?: Duration
  /** The longest wait for one call to the provider. Default: `'3s'`. */
  timeout?: Duration
}

export type OAuth2Settings = ReturnType<typeof resolveOAuth2>

/** Keys and client secrets travel in the clear only within this machine. */
export function isSafeUrl(value: unknown): value is string {
  if (typeof value !== 'string' || !URL.canParse(value)) return false
  const { protocol, hostname, username, password } = new URL(value)
  const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && loopback))
}

function checkUrl(name: string, value: unknown): string {
  if (isSafeUrl(value)) return value
  throw invalidOption(name, 'must be an https URL, or an http URL on loopback')
}

export function resolveOAuth2(options: OAuth2Options) {
  checkObject('oauth2', options, [
    ...['issuer', 'audience', 'scopes', 'idPrefix', 'algorithms', 'type', 'jwksUri'],
    ...['jwksMaxAge', 'jwksCooldown', 'introspection', 'clockTolerance', 'timeout'],
    ...['clients', 'idTokens', 'rolesFrom'],
  ])
  const { scopes = {}, idPrefix = '', type, jwksUri, introspection } = options
  const { audience = [], clients, rolesFrom = [] } = options
  const { algorithms = ['RS256', 'PS256', 'ES256', 'EdDSA'] } = options
  if (!isRecord(scopes)) throw invalidOption('oauth2.scopes', 'must map scopes to roles')
  const asymmetric = /^([RPE]S(256|384|512)|EdDSA|Ed25519)$/
  if (!checkTexts('oauth2.algorithms', algorithms, 1).every((name) => asymmetric.test(name))) {
    throw invalidOption('oauth2.algorithms', 'must hold only RS, PS, ES and EdDSA algorithms')
  }
  return {
    issuer: checkUrl('oauth2.issuer', options.issuer),
    audience: checkTexts('oauth2.audience', [audience].flat(), clients ? 0 : 1),
    clients: clients === undefined ? undefined : checkTexts('oauth2.clients', clients, 1),
    idTokens: checkBoolean('oauth2.idTokens', options.idTokens ?? false),
    rolesFrom:
      typeof rolesFrom === 'function'
        ? rolesFrom
        : checkTexts('oauth2.rolesFrom', [rolesFrom].flat()),
    scopes: new Map(
      Object.entries(scopes).map(([scope, roles]) => [
        scope,
        checkTexts(`oauth2.scopes.${scope}`, [roles].flat()),
      ]),
    ),
    idPrefix: idPrefix === '' ? '' : checkText('oauth2.idPrefix', idPrefix),
    algorithms: [...algorithms],
    type: type === undefined ? undefined : checkText('oauth2.type', type),
    jwksUri: jwksUri === undefined ? undefined : checkUrl('oauth2.jwksUri', jwksUri),
    jwksMaxAge: parseDuration('oauth2.jwksMaxAge', options.jwksMaxAge ?? '10m', { min: 1 }),
    jwksCooldown: parseDuration('oauth2.jwksCooldown', options.jwksCooldown ?? '5s', { min: 1 }),
    introspection: introspection === undefined ? undefined : resolveIntrospection(introspection),
    clockTolerance: parseDuration('oauth2.clockTolerance', options.clockTolerance ?? 0),
    timeout: parseDuration('oauth2.timeout', options.timeout ?? '3s', { min: 1 }),
  }
}

function resolveIntrospection(options: NonNullable<OAuth2Options['introspection']>) {
  const name = 'oauth2.introspection'
  checkObject(name, options, ['clientId', 'clientSecret', 'endpoint', 'maxAge', 'always'])
  const { endpoint } = options
  // RFC 6749 section 2.3.1 has both parts URL-encoded first.
  const client = (['clientId', 'clientSecret'] as const)
    .map((part) => encodeURIComponent(checkText(`${name}.${part}`, options[part])))
    .join(':')
  return {
    authorization: `Basic ${Buffer.from(client).toString('base64')}`,
    endpoint: endpoint === undefined ? undefined : checkUrl(`${name}.endpoint`, endpoint),
    maxAge: parseDuration(`${name}.maxAge`, options.maxAge ?? '1s'),
    always: checkBoolean(`${name}.always`, options.always ?? false),
  }
}
