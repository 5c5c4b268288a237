import { isRecord } from '@portcullis/common/values'
import { checkBoolean, checkFunction, checkInteger, checkObject, checkToken } from './checks.js'
import { parseDuration } from './duration.js'
import { invalidOption } from './errors.js'
import { resolveOAuth2 } from './oauth2/options.js'
import type { ApiKeyOptions, AuthStrategiesOptions, PasswordOptions, Users } from './options.js'
import { resolveCost } from './passwords/hash.js'
import { storeMethods } from './stores/contract.js'
import { memoryStore } from './stores/memory.js'
import { resolveJwt } from './tokens/options.js'
import { guardLookup } from './users.js'

export type Settings = ReturnType<typeof resolveOptions>
export type ApiKeySettings = ReturnType<typeof resolveApiKeys>

export function resolveOptions(options: AuthStrategiesOptions) {
  checkObject('', options, [
    ...['store', 'users', 'jwt', 'oauth2', 'apiKeys', 'basic', 'passwords', 'strategies'],
    ...['enrich', 'cache', 'realm', 'storeTimeout', 'callbackTimeout', 'onFailure'],
    ...['maxTokenLength', 'prefix', 'logLevel', 'logSerializers'],
  ])
  const { store = memoryStore(), strategies = [], cache = {}, realm = 'api' } = options
  if (!isRecord(store) || storeMethods.some((method) => typeof store[method] !== 'function')) {
    throw invalidOption('store', 'must be an AuthStore, such as redisStore(redis)')
  }
  if (!Array.isArray(strategies) || strategies.some((item) => typeof item !== 'function')) {
    throw invalidOption('strategies', 'must be a list of functions')
  }
  if (typeof realm !== 'string' || !/^[ !#-[\]-~]+$/.test(realm)) {
    throw invalidOption('realm', 'must be printable ASCII with no quote or backslash')
  }
  checkObject('cache', cache, ['max', 'maxAge'])
  const callbackTimeout = parseDuration('callbackTimeout', options.callbackTimeout ?? '5s', {
    min: 1,
  })
  const users = resolveUsers(options.users ?? {}, callbackTimeout)
  const jwt = options.jwt === undefined ? undefined : resolveJwt(options.jwt)
  const oauth2 = options.oauth2 === undefined ? undefined : resolveOAuth2(options.oauth2)
  const apiKeys = options.apiKeys ? resolveApiKeys(options.apiKeys) : undefined
  const basic = options.basic ? resolveBasic(options.basic) : undefined

  if (!jwt && !oauth2 && !apiKeys && !basic && strategies.length === 0) {
    throw invalidOption('jwt', 'or one of "oauth2", "apiKeys", "basic" and "strategies" is needed')
  }
  if (apiKeys && !users.findById) {
    throw invalidOption('apiKeys', 'needs "users.findById", to hold a key to its issuer\'s roles')
  }
  if (basic && !users.findByUsername) throw invalidOption('basic', 'needs "users.findByUsername"')
  if (oauth2 && jwt?.issuer === oauth2.issuer) {
    throw invalidOption('jwt.issuer', 'must differ from "oauth2.issuer"')
  }
  return {
    store,
    users,
    jwt,
    oauth2,
    apiKeys,
    basic,
    passwords: resolvePasswords(options.passwords ?? {}),
    strategies: [...strategies],
    enrich: checkFunction('enrich', options.enrich),
    cache: {
      max: checkInteger('cache.max', cache.max ?? 10_000),
      maxAge: parseDuration('cache.maxAge', cache.maxAge ?? '5m'),
    },
    realm,
    maxTokenLength: checkInteger('maxTokenLength', options.maxTokenLength ?? 8192),
    storeTimeout: parseDuration('storeTimeout', options.storeTimeout ?? '1s', { min: 1 }),
    callbackTimeout,
    onFailure: checkFunction('onFailure', options.onFailure),
  }
}

function resolveUsers(users: Users, timeout: number) {
  if (typeof users !== 'object') throw invalidOption('users', 'must be an object')
  const lookup = (name: 'findById' | 'findByUsername') => {
    const find = checkFunction(`users.${name}`, users[name])
    return find && guardLookup(name, find.bind(users), timeout)
  }
  const resolved = {
    findById: lookup('findById'),
    findByUsername: lookup('findByUsername'),
    savePasswordHash: checkFunction('users.savePasswordHash', users.savePasswordHash)?.bind(users),
  }
  // An instance of a repository class may have other members.
  if (Object.getPrototypeOf(users) === Object.prototype) {
    checkObject('users', users, Object.keys(resolved))
  }
  return resolved
}

function resolveApiKeys(given: true | ApiKeyOptions) {
  const options = given === true ? {} : given
  checkObject('apiKeys', options, ['header', 'secretHeader', 'query', 'maxPerUser', 'expandRoles'])
  const { header = 'x-api-key', secretHeader = 'x-api-secret', query, expandRoles } = options
  return {
    header: checkToken('apiKeys.header', header).toLowerCase(),
    secretHeader: checkToken('apiKeys.secretHeader', secretHeader).toLowerCase(),
    query: query === undefined ? undefined : checkToken('apiKeys.query', query),
    maxPerUser: checkInteger('apiKeys.maxPerUser', options.maxPerUser ?? 100),
    expandRoles: checkFunction('apiKeys.expandRoles', expandRoles) ?? ((roles: string[]) => roles),
  }
}

function resolveBasic(given: true | { challenge?: boolean }) {
  const options = given === true ? {} : given
  checkObject('basic', options, ['challenge'])
  return { challenge: checkBoolean('basic.challenge', options.challenge ?? true) }
}

function resolvePasswords(options: PasswordOptions) {
  const known = ['cost', 'concurrency', 'maxQueue', 'maxWait', 'beforeAttempt', 'afterFailure']
  checkObject('passwords', options, known)
  return {
    cost: resolveCost(options.cost, 'passwords.cost'),
    concurrency: checkInteger('passwords.concurrency', options.concurrency ?? 2),
    maxQueue: checkInteger('passwords.maxQueue', options.maxQueue ?? 100, 0),
    maxWait: parseDuration('passwords.maxWait', options.maxWait ?? '10s', { min: 1 }),
    beforeAttempt: checkFunction('passwords.beforeAttempt', options.beforeAttempt),
    afterFailure: checkFunction('passwords.afterFailure', options.afterFailure),
  }
}
