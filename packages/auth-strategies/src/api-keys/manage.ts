import type { AuthUser } from '../caller.js'
import { type Context, clockMargin } from '../context.js'
import { refusal, requestError } from '../errors.js'
import { apiKeyFormat, apiSecretFormat, digest } from '../secrets.js'
import type { ApiKeySettings } from '../settings.js'
import { userOf } from '../users.js'
import { checkNewKey } from './input.js'
import { expiryOf, keyRememberedFor, loadKey } from './strategy.js'
import type { ApiKey, ApiKeys, KeyRecord } from './types.js'

const maxDepth = 4

function describe({ id, ownerId, name, roles, data, createdAt, expiresAt }: KeyRecord): ApiKey {
  return { id, ownerId, name, roles, data, createdAt, expiresAt }
}

const descendsFrom = (key: KeyRecord, id: string) => key.id === id || key.issuedThrough.includes(id)

export function createApiKeys(context: Context, options: ApiKeySettings) {
  const { call, revocations, settings } = context

  async function visibleTo({ id, apiKey }: AuthUser): Promise<KeyRecord[]> {
    return (await call((store) => store.listKeys(id)))
      .map((record) => JSON.parse(record) as KeyRecord)
      .filter((key) => !apiKey || descendsFrom(key, apiKey.id))
      .sort((one, other) => one.createdAt.localeCompare(other.createdAt))
  }

  async function remove(keys: KeyRecord[]): Promise<void> {
    // A key stays listed until the last step, so a call that failed half-way can be repeated.
    const deepestFirst = keys.toSorted((a, b) => b.issuedThrough.length - a.issuedThrough.length)
    for (const { id, ownerId } of deepestFirst) {
      await revocations.add(`key:${id}`, keyRememberedFor + clockMargin)
      await call((store) => store.deleteKey(ownerId, id))
    }
  }

  async function parentOf({ apiKey }: AuthUser): Promise<KeyRecord | undefined> {
    if (!apiKey) return undefined
    const parent = await loadKey(call, apiKey.id)
    if (!parent) throw refusal('revoked', 'The API key has been revoked')
    if (parent.issuedThrough.length < maxDepth) return parent
    throw requestError(403, `Keys can be issued through at most ${maxDepth} other keys`)
  }

  const keys: ApiKeys = {
    async issue(caller, input = {}) {
      const issuer = userOf(caller)
      const { name, roles = issuer.roles, lifetime, data, withSecret } = checkNewKey(input ?? {})
      const held = options.expandRoles(issuer.roles)
      if (roles.some((role) => !held.includes(role))) {
        throw requestError(403, 'A key cannot have a role that its issuer does not hold')
      }
      if (!(await settings.users.findById?.(issuer.id))) {
        throw requestError(403, 'Only a user with an account can issue a key')
      }
      const parent = await parentOf(issuer)
      const now = Date.now()
      const ttl = Math.max(1, Math.min(lifetime, parent ? expiryOf(parent) - now : lifetime))
      const expires = Number.isFinite(ttl)

      const key = apiKeyFormat.create()
      const secret = withSecret ? apiSecretFormat.create() : undefined
      const id = apiKeyFormat.headOf(key) as string
      const ownerId = issuer.id
      const stored: KeyRecord = {
        v: 1,
        id,
        ownerId,
        name,
        roles: [...new Set(roles)],
        data,
        createdAt: new Date(now).toISOString(),
        expiresAt: expires ? new Date(now + ttl).toISOString() : null,
        keyHash: digest(key),
        secretHash: secret && digest(secret),
        issuedThrough: parent ? [...parent.issuedThrough, parent.id] : [],
      }
      const entry = { id, ownerId, record: JSON.stringify(stored), ttl: expires ? ttl : undefined }
      const added = await call(
        (store) => store.addKey(entry, options.maxPerUser),
        // Nobody was shown this key.
        (_, store) => store.deleteKey(ownerId, id),
      )
      if (!added) {
        throw requestError(409, `A user can have ${options.maxPerUser} keys; revoke one first`)
      }
      return { ...describe(stored), key, ...(secret && { secret }) }
    },

    list: async (caller) => (await visibleTo(userOf(caller))).map(describe),

    async revoke(caller, id) {
      const visible = await visibleTo(userOf(caller))
      if (!visible.some((key) => key.id === id)) throw requestError(404, 'No such API key')
      await remove(visible.filter((key) => descendsFrom(key, id)))
    },
  }

  const revokeAll = async (id: string) => remove(await visibleTo({ id, roles: [] }))
  return { keys, revokeAll }
}
