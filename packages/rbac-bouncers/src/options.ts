import type { FastifyRequest } from 'fastify'
import { rejectUnknownKeys, setupError } from './errors.js'
import type { Rule } from './policy.js'
import type { Access, Role, RoleTable } from './types.js'
import { currentUser, type RoleReader, roleReader } from './user.js'

export interface DecisionEvent {
  outcome: 'allowed' | 'refused'
  /** When refused. */
  status?: number
  /** When refused: which kind of rule did it. */
  rule?: Rule
  /** What was lacking, or for an allowed request the policy that it met. */
  reason: string
  method: string
  /** The declared pattern, such as `/users/:id`. */
  route: string
  userId: string | undefined
  requestId: string
}

export interface RbacBouncersOptions {
  /**
   * Returns the user, returns nothing, or throws; sync or async.
   * Default: whatever an `onRequest` hook put in `request.user`.
   */
  authenticate?: (request: FastifyRequest) => unknown
  /** Default: no roles. */
  roles?: RoleTable
  /** A role that every caller has, signed in or not. Default: none. */
  anonymousRole?: Role
  /** Where a user's roles are: a dotted path or a function. Default: `'roles'`. */
  rolesFrom?: string | ((user: Record<string, unknown>) => string | readonly string[] | undefined)
  /**
   * Policies for routes that have none. `'GET /docs/*'` covers all below `/docs`, and `'GET = /*'`
   * only the route that is declared as `/*`. Default: none.
   */
  rules?: Record<string, Access>
  /** Whether a route with no policy stops the boot or refuses everyone. Default: `'fail'`. */
  unguarded?: 'fail' | 'deny'
  /** `WWW-Authenticate` for a 401 that brings none, such as `'Bearer'`. Default: none. */
  challenge?: string
  /** Told of every request that is allowed or refused, except on `'unchecked'` routes. */
  onDecision?: (event: DecisionEvent) => unknown
}

export interface Settings {
  authenticate: (request: FastifyRequest) => unknown
  readRoles: RoleReader
  unguarded: 'fail' | 'deny'
  challenge: string | undefined
  onDecision: RbacBouncersOptions['onDecision']
}

const known = [
  'authenticate',
  'roles',
  'anonymousRole',
  'rolesFrom',
  'rules',
  'unguarded',
  'challenge',
  'onDecision',
  'prefix',
  'logLevel',
  'logSerializers',
]

export function resolveOptions(options: RbacBouncersOptions): Settings {
  rejectUnknownKeys(options, known, 'the options object')
  const { authenticate = currentUser, rolesFrom = 'roles', unguarded = 'fail' } = options
  const { challenge, onDecision } = options
  if (typeof authenticate !== 'function') throw setupError('"authenticate" must be a function')
  if (onDecision !== undefined && typeof onDecision !== 'function') {
    throw setupError('"onDecision" must be a function')
  }
  if (typeof rolesFrom !== 'function' && (typeof rolesFrom !== 'string' || rolesFrom === '')) {
    throw setupError('"rolesFrom" must be a dotted path or a function')
  }
  if (unguarded !== 'fail' && unguarded !== 'deny') {
    throw setupError(`"unguarded" must be 'fail' or 'deny'`)
  }
  if (challenge !== undefined && (typeof challenge !== 'string' || !/^[ -~]+$/.test(challenge))) {
    throw setupError(`"challenge" must be a header value such as 'Bearer'`)
  }
  const readRoles = typeof rolesFrom === 'string' ? roleReader(rolesFrom) : rolesFrom
  return { authenticate, readRoles, unguarded, challenge, onDecision }
}
