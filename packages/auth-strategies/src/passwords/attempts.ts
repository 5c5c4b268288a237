import { createHmac, randomBytes } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import type { Auth, Strategy } from '../auth.js'
import type { AuthUser } from '../caller.js'
import { afterScheme, decodeBasic } from '../credentials.js'
import { notConfigured, refusal } from '../errors.js'
import type { Account, PasswordAttempt } from '../options.js'
import type { Settings } from '../settings.js'
import { withoutHash } from '../users.js'
import { within } from '../waiting.js'
import { hashPassword, isKnownHash, isPassword, needsRehash, verifyPassword } from './hash.js'
import { createQueue } from './queue.js'

const maxUsernameLength = 256

/** Password checks, for log-in and for Basic. */
export function createPasswords({ passwords: options, users, cache, callbackTimeout }: Settings) {
  const { cost, beforeAttempt, afterFailure } = options
  const queue = createQueue(options)
  const find = (username: string) =>
    (users.findByUsername ?? notConfigured('users.findByUsername'))(username)

  // Basic sends the password every time. A proof covers the stored hash too, so a change voids it.
  const proofs = new LRUCache<string, number>({ max: cache.max })
  const proofKey = randomBytes(32)
  const proofOf = (password: string, hash: string) =>
    createHmac('sha256', proofKey).update(`${hash}\n${password}`).digest('base64')

  async function tolerate(attempt: PasswordAttempt, name: string, task: () => unknown) {
    try {
      await within(callbackTimeout, name, task())
    } catch (error) {
      attempt.request.log.error({ err: error }, `${name} failed`)
    }
  }

  /** Every outcome costs at least one hash at today's cost, so that time gives nothing away. */
  async function matches(
    attempt: PasswordAttempt,
    password: string,
    account?: Account,
    again = false,
  ): Promise<Account | undefined> {
    const hash = account?.passwordHash
    if (!account || !hash || !isKnownHash(hash)) {
      if (hash) attempt.request.log.error({ userId: account.id }, 'Unreadable password hash')
      await hashPassword(password, cost)
      return undefined
    }
    const proof = attempt.via === 'basic' ? proofOf(password, hash) : undefined
    if (proof && Date.now() < (proofs.get(proof) ?? 0)) return account
    const [right, fresh] = await Promise.all([
      verifyPassword(password, hash),
      needsRehash(hash, cost) && hashPassword(password, cost),
    ])
    if (!right) return undefined

    // Hashing is slow enough for the password to have been changed meanwhile.
    const current = again ? account : await find(attempt.username)
    if (current?.passwordHash !== hash) return matches(attempt, password, current, true)
    if (proof) proofs.set(proof, Date.now() + cache.maxAge)
    if (fresh && !again && users.savePasswordHash) {
      await tolerate(attempt, 'users.savePasswordHash', () =>
        users.savePasswordHash?.(current.id, fresh),
      )
    }
    return current
  }

  /**
   * Both hooks run inside the turn. Otherwise a burst of guesses would all pass the app's limit
   * before the first failure had been counted.
   */
  function check(attempt: PasswordAttempt, password: unknown): Promise<AuthUser> {
    return queue(async () => {
      await within(callbackTimeout, 'The log-in limit', beforeAttempt?.(attempt))
      const { username } = attempt
      // Databases refuse or cut off text at a NUL.
      const plausible = username && username.length <= maxUsernameLength && !username.includes('\0')
      if (plausible && isPassword(password)) {
        const account = await matches(attempt, password, await find(username))
        if (account) return withoutHash(account)
      }
      await tolerate(attempt, 'passwords.afterFailure', () => afterFailure?.(attempt))
      throw refusal('invalid', 'The username or password is wrong')
    })
  }

  const basic: Strategy = (request) => {
    const encoded = afterScheme(request.headers.authorization ?? '', 'basic')
    if (encoded === undefined) return undefined
    const { username, password } = decodeBasic(encoded)
    return check({ request, username, via: 'basic' }, password)
  }

  const methods: Auth['passwords'] = {
    hash: (password) => queue(() => hashPassword(password, cost)),
    verify: (password, hash) => queue(() => verifyPassword(password, hash)),
  }
  return { check, basic, methods }
}
