import type { FastifyRequest } from 'fastify'
import { LRUCache } from 'lru-cache'
import type { MaybePromise, Strategy } from '../auth.js'
import type { AuthUser } from '../caller.js'
import type { Enrich } from '../chain.js'
import type { Context } from '../context.js'
import { refusal } from '../errors.js'
import type { Revocable } from '../revocations.js'
import { apiKeyFormat, digest, sameDigest } from '../secrets.js'
import type { ApiKeySettings } from '../settings.js'
import type { CallStore } from '../stores/guard.js'
import { deepFreeze, withoutHash } from '../users.js'
import { andThen } from '../waiting.js'
import type { KeyRecord } from './types.js'

interface VerifiedKey extends Revocable {
  record: KeyRecord
  rememberUntil: number
}

/** Fixed, because the notice of a revoked key has to outlast every instance's memory of it. */
export const keyRememberedFor = 60_000

const invalid = () => refusal('invalid', 'The API key is not valid, or has expired')

export const expiryOf = ({ expiresAt }: KeyRecord) =>
  expiresAt === null ? Number.POSITIVE_INFINITY : Date.parse(expiresAt)

/** The key's record, if it and every key that it was issued through still stand. */
export async function loadKey(call: CallStore, id: string): Promise<KeyRecord | undefined> {
  const read = (keyId: string) => call((store) => store.getKey(keyId))
  const text = await read(id)
  if (text === undefined) return undefined
  const record = JSON.parse(text) as KeyRecord
  const ancestors = await Promise.all(record.issuedThrough.map(read))
  return ancestors.includes(undefined) || Date.now() >= expiryOf(record) ? undefined : record
}

export function apiKeyStrategy(
  { settings, call, revocations }: Context,
  options: ApiKeySettings,
  enrich: Enrich,
  fromQuery?: (request: FastifyRequest) => string | undefined,
): Strategy {
  const remembered = new LRUCache<string, VerifiedKey>({ max: settings.cache.max })
  const maxAge = Math.min(keyRememberedFor, settings.cache.maxAge)

  async function load(key: string): Promise<VerifiedKey> {
    const began = Date.now()
    const id = apiKeyFormat.headOf(key)
    const record = id && (await loadKey(call, id))
    if (!record || !sameDigest(digest(key), record.keyHash)) throw invalid()
    const verified = {
      record: deepFreeze(record),
      rememberUntil: Math.min(began + maxAge, expiryOf(record)),
      subjects: [record.id, ...record.issuedThrough].map((keyId) => `key:${keyId}`),
      holder: undefined,
      issuedAt: 0,
      clearAt: -1,
    }
    remembered.set(key, verified)
    return verified
  }

  /** The issuer as they are now, with no role that the key was not given. */
  function actFor(record: KeyRecord, request: FastifyRequest): MaybePromise<AuthUser> {
    const apiKey = { id: record.id, name: record.name, data: record.data }
    return andThen(settings.users.findById?.(record.ownerId), (account) => {
      if (!account) throw refusal('revoked', 'The API key has been revoked')
      const owner = withoutHash(account)
      owner.apiKey = apiKey
      // Roles are narrowed last, because `enrich` may be what supplies the issuer's.
      return andThen(enrich(owner, request), (issuer) => {
        const held = options.expandRoles(issuer.roles)
        issuer.roles = record.roles.filter((role) => held.includes(role))
        issuer.apiKey = apiKey
        return issuer
      })
    })
  }

  function admit(verified: VerifiedKey, request: FastifyRequest): MaybePromise<AuthUser> {
    const { secretHash } = verified.record
    if (secretHash !== undefined) {
      const secret = request.headers[options.secretHeader]
      if (typeof secret !== 'string' || !sameDigest(digest(secret), secretHash)) throw invalid()
    }
    return andThen(revocations.isRevoked(verified), (revoked) => {
      if (revoked) throw refusal('revoked', 'The API key has been revoked')
      return actFor(verified.record, request)
    })
  }

  return (request) => {
    const key = request.headers[options.header] || fromQuery?.(request)
    if (!key) return undefined
    if (typeof key !== 'string') throw invalid()
    const known = remembered.get(key)
    if (known && Date.now() < known.rememberUntil) return admit(known, request)
    return load(key).then((verified) => admit(verified, request))
  }
}
