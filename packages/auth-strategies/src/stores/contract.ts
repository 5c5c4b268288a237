export interface Revocation {
  /** What was revoked: `user:<id>`, `session:<id>`, `token:<id>` or `key:<id>`. */
  subject: string
  /** When, in milliseconds since 1970. */
  at: number
  /** Milliseconds left until it may be forgotten. */
  ttl: number
}

/**
 * Where sessions, API keys and revocations live. Records are opaque text that holds no secret.
 * Each call is atomic and safe to repeat, and a `ttl` is in whole milliseconds.
 */
export interface AuthStore {
  /** True if the data lives in this process, where it cannot become unreachable. */
  readonly local?: boolean
  getSession(id: string): Promise<string | undefined>
  /** Writes `next` if the record is `expected` (`undefined`: absent). True if it is now `next`. */
  swapSession(id: string, expected: string | undefined, next: string, ttl: number): Promise<boolean>
  deleteSession(id: string): Promise<void>
  /** False if the owner already has `limit` other keys. */
  addKey(
    key: { id: string; ownerId: string; record: string; ttl: number | undefined },
    limit: number,
  ): Promise<boolean>
  getKey(id: string): Promise<string | undefined>
  listKeys(ownerId: string): Promise<string[]>
  deleteKey(ownerId: string, id: string): Promise<void>
  /** For a subject that is already listed, keeps the later `at` and the later expiry. */
  addRevocation(revocation: Revocation): Promise<void>
  /** The subject's `at`. */
  getRevocation(subject: string): Promise<number | undefined>
  /** Revocations written since `cursor` (`''`: all), a page at a time. */
  readRevocations(
    cursor: string,
  ): Promise<{ revocations: Revocation[]; cursor: string; more: boolean }>
}

export const storeMethods = [
  'getSession',
  'swapSession',
  'deleteSession',
  'addKey',
  'getKey',
  'listKeys',
  'deleteKey',
  'addRevocation',
  'getRevocation',
  'readRevocations',
] as const
