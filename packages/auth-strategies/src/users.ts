import type { MaybePromise } from './auth.js'
import type { AuthUser, Caller } from './caller.js'
import { isTexts } from './checks.js'
import { hasStatus, misuse, refusal, unavailable } from './errors.js'
import type { Account, FoundAccount } from './options.js'
import { isPromise, within } from './waiting.js'

export function checkUser<User extends AuthUser>(user: User, source: string): User {
  if (typeof user?.id === 'string' && user.id !== '' && isTexts(user.roles)) return user
  throw misuse('INVALID_USER', `${source} must give a user with a text "id" and a list of "roles"`)
}

export function withoutHash({ passwordHash: _, ...user }: Account): AuthUser {
  return user
}

export function userOf(caller: Caller): AuthUser {
  const user = 'raw' in caller && 'routeOptions' in caller ? (caller.user as unknown) : caller
  if (!user) throw refusal('missing', 'Authentication is required')
  return checkUser(user as AuthUser, 'the caller')
}

/** For JSON that several requests share. */
export function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) {
    for (const inner of Object.values(Object.freeze(value))) deepFreeze(inner)
  }
  return value
}

export type FindAccount = (key: string) => MaybePromise<Account | undefined>

function withTextId(account: FoundAccount): Account {
  const { id } = account
  if (typeof id !== 'bigint' && !Number.isSafeInteger(id)) return account as Account
  return { ...account, id: String(id) }
}

/** A look-up that fails or stalls says nothing about the caller, so it is a 503. */
export function guardLookup(
  name: string,
  find: (key: string) => MaybePromise<FoundAccount | undefined | null>,
  timeout: number,
): FindAccount {
  const what = 'The user directory'
  const check = (account: FoundAccount | undefined | null) =>
    account ? checkUser(withTextId(account), `"users.${name}"`) : undefined
  const fail = (error: unknown): never => {
    throw hasStatus(error) ? error : unavailable(what, error)
  }
  return (key) => {
    let found: ReturnType<typeof find>
    try {
      found = within(timeout, what, find(key))
    } catch (error) {
      return fail(error)
    }
    return isPromise(found) ? found.then(check, fail) : check(found)
  }
}
