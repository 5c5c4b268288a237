import type { FastifyRequest } from 'fastify'

/** Who is calling. Add your own fields by declaration merging. */
export interface AuthUser {
  id: string
  roles: string[]
  /** Set when the caller used an API key. */
  apiKey?: { id: string; name: string; data: Record<string, unknown> }
  /** Set when the caller used a token of the OAuth 2 provider. */
  oauth2?: { scopes: string[]; claims: Record<string, unknown> }
}

/** An authenticated request, or the user to act for. */
export type Caller = FastifyRequest | AuthUser
