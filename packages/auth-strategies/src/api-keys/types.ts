import type { Caller } from '../caller.js'

export interface NewApiKey {
  /** Up to 200 characters. Default: `''`. */
  name?: string
  /** Roles that the issuer holds. Default: all of them. */
  roles?: string[]
  /** Milliseconds, or text with a unit. Default: never, or with the key that issues it. */
  expiresIn?: number | string
  /** Up to 4 KiB of JSON, which comes back as `request.user.apiKey.data`. */
  data?: Record<string, unknown>
  /** Also makes a secret, which must be sent with the key. Default: false. */
  withSecret?: boolean
}

export interface ApiKey {
  id: string
  ownerId: string
  name: string
  roles: string[]
  data: Record<string, unknown>
  createdAt: string
  expiresAt: string | null
}

/** `key` and `secret` are not stored, and cannot be shown again. */
export interface IssuedApiKey extends ApiKey {
  key: string
  secret?: string
}

/** A caller who used a key sees and revokes only that key and those issued through it. */
export interface ApiKeys {
  issue(caller: Caller, key?: NewApiKey): Promise<IssuedApiKey>
  /** Oldest first. */
  list(caller: Caller): Promise<ApiKey[]>
  /** Also revokes the keys that this one issued. A 404 if the caller has no such key. */
  revoke(caller: Caller, id: string): Promise<void>
}

export interface KeyRecord extends ApiKey {
  v: 1
  keyHash: string
  secretHash?: string
  /** The keys through which this one was issued, the first one first. */
  issuedThrough: string[]
}
