// For the type of `request.user`. A type-only import would be left out of our declarations.
import '@fastify/jwt'
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify'
import type { ApiKeys } from './api-keys/types.js'
import type { AuthUser } from './caller.js'

export type MaybePromise<Value> = Value | Promise<Value>

/** Returns the user, returns nothing if its credential is absent, or throws a 401. */
export type Strategy = (request: FastifyRequest) => MaybePromise<AuthUser | undefined | null>

export interface TokenPair {
  accessToken: string
  refreshToken: string
  /** Seconds that the access token lasts. */
  expiresIn: number
}

export interface Auth {
  /** Sets and returns `request.user`. Throws a 401 if no strategy accepts the request. */
  authenticate(request: FastifyRequest): MaybePromise<AuthUser>
  /** Like `authenticate`, but returns nothing for a request that has no credentials. */
  identify(request: FastifyRequest): MaybePromise<AuthUser | undefined>
  /** `authenticate` as an `onRequest` or `preHandler` hook. */
  required(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void
  /** The `WWW-Authenticate` value for a request that has no credentials. */
  readonly challenge: string
  /** Checks a password and starts a session. */
  login(request: FastifyRequest, given: { username: string; password: string }): Promise<TokenPair>
  /** Starts a session for a user whom the app has verified itself. */
  startSession(user: AuthUser): Promise<TokenPair>
  /** Spends a refresh token for a new pair. */
  refresh(refreshToken: string): Promise<TokenPair>
  /** Ends the session of the request's token. False if the request has no working token. */
  logout(request: FastifyRequest): Promise<boolean>
  /** An access token with no session. */
  sign(user: AuthUser, options?: { expiresIn?: number | string }): Promise<string>
  /** Checks an access token that did not come with a request. */
  verify(accessToken: string): Promise<AuthUser>
  /** Revokes one access token, or a refresh token's session. False if it did not work anyway. */
  revokeToken(token: string): Promise<boolean>
  /** Revokes every token that the user holds now and, if asked, their API keys. */
  revokeUser(userId: string, options?: { keys?: boolean }): Promise<void>
  readonly keys: ApiKeys
  /** `hashPassword` and `verifyPassword`, at the configured cost and within the hashing limit. */
  readonly passwords: {
    hash(password: string): Promise<string>
    verify(password: string, hash: string): Promise<boolean>
  }
}

declare module 'fastify' {
  interface FastifyInstance {
    auth: Auth
  }
}
