import type { RateLimitPluginOptions } from '@fastify/rate-limit'
import { type Check, orFunction } from '@portcullis/common/checks'
import {
  callable,
  checkOptions,
  expecting,
  flag,
  oneOf,
  text,
  toMilliseconds,
  whole,
} from '../checks.js'

/** The options of `@fastify/rate-limit`. `max` defaults to 1000 and `timeWindow` to a minute. */
export interface AddressOptions extends Omit<RateLimitPluginOptions, 'redis'> {
  /** An ioredis client; short for `store: redisStore(redis, { prefix: nameSpace })`. */
  redis?: object
}

export const PHASES = ['onRequest', 'preParsing', 'preValidation', 'preHandler'] as const
export type Phase = (typeof PHASES)[number]

const headerNames = ['limit', 'remaining', 'reset'].flatMap((part) => [
  `x-ratelimit-${part}`,
  `ratelimit-${part}`,
])
const headerChecks = Object.fromEntries([...headerNames, 'retry-after'].map((name) => [name, flag]))
const headerSwitches: Check = (value, name) => checkOptions(value, headerChecks, `${name}.`)

/** What both the plugin and a route's `config.rateLimit` take. */
export const addressChecks: Record<string, Check> = {
  max: orFunction(whole(0)),
  timeWindow: orFunction(toMilliseconds),
  hook: oneOf(...PHASES),
  cache: whole(1, 10_000_000),
  allowList: orFunction(
    expecting(
      'a list of keys or a function',
      (value) =>
        value === null || (Array.isArray(value) && value.every((key) => typeof key === 'string')),
    ),
  ),
  keyGenerator: callable,
  ipv6Subnet: whole(0, 128),
  ban: whole(-1),
  groupId: text,
  continueExceeding: flag,
  exponentialBackoff: flag,
  skipOnError: flag,
  enableDraftSpec: flag,
  addHeaders: headerSwitches,
  addHeadersOnExceeding: headerSwitches,
  errorResponseBuilder: callable,
  onExceeding: callable,
  onExceeded: callable,
  onBanReach: callable,
}
