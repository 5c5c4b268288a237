import { anything, orFunction } from '@portcullis/common/checks'
import { LONGEST_TIMER } from '@portcullis/common/duration'
import { isRecord } from '@portcullis/common/values'
import type { FastifyReply } from 'fastify'
import { checkOptions, expecting, flag, oneOf, toMilliseconds, whole } from '../checks.js'
import { invalidOption } from '../errors.js'
import {
  type Algorithm,
  type LimiterStore,
  requireFeature,
  requireSize,
} from '../stores/contract.js'
import type { FromRequest, Names, Quota } from './types.js'

/** A quota with its defaults filled in. */
export interface Rule {
  name: string
  bucket: string
  algorithm: Algorithm
  points: number | FromRequest<number>
  duration: number
  block: number
  key: NonNullable<Quota['key']>
  perRoute: boolean
  isFailure: ((reply: FastifyReply) => boolean) | undefined
}

/** The largest integer that a structured header field can carry. */
export const MOST_POINTS = 999_999_999_999_999
export const checkAmount = whole(0, MOST_POINTS)

const checkName = expecting(
  'up to 64 letters, digits, dots, dashes and underscores',
  (value) => typeof value === 'string' && /^[\w.-]{1,64}$/.test(value),
)
const commonChecks = { key: orFunction(oneOf('caller', 'address')), perRoute: flag }
const concurrencyChecks = { concurrent: anything, lease: anything, ...commonChecks }
const rateChecks = {
  points: anything,
  duration: anything,
  algorithm: oneOf('fixed-window', 'token-bucket'),
  block: toMilliseconds,
  failuresOnly: orFunction(flag),
  ...commonChecks,
}

const failedByStatus = (reply: FastifyReply) => reply.statusCode >= 400

export function compileRule(name: string, quota: Quota, store: LimiterStore): Rule {
  const where = `quotas.${name}`
  checkName(name, 'the name of a quota')
  const isCap = isRecord(quota) && 'concurrent' in quota
  checkOptions(quota, isCap ? concurrencyChecks : rateChecks, `${where}.`)
  const common = { name, key: quota.key ?? 'caller', perRoute: quota.perRoute ?? false }

  if ('concurrent' in quota) {
    orFunction(checkAmount)(quota.concurrent, `${where}.concurrent`)
    requireFeature(store, 'concurrency caps and locks', where)
    return {
      ...common,
      bucket: `concurrency:${name}`,
      algorithm: 'concurrency',
      points: quota.concurrent,
      duration: toMilliseconds(quota.lease ?? '30s', `${where}.lease`, 100, LONGEST_TIMER),
      block: 0,
      isFailure: undefined,
    }
  }

  const { points, algorithm = 'fixed-window', failuresOnly } = quota
  orFunction(checkAmount)(points, `${where}.points`)
  const duration = toMilliseconds(quota.duration, `${where}.duration`)
  const block = toMilliseconds(quota.block ?? 0, `${where}.block`, 0)
  if (algorithm === 'token-bucket') requireFeature(store, 'token buckets', where)
  if (failuresOnly) requireFeature(store, 'refunds', `${where}.failuresOnly`)
  requireSize(store, typeof points === 'number' ? points : 0, duration, where)
  requireSize(store, 0, block, `${where}.block`)
  const isFailure = failuresOnly === true ? failedByStatus : failuresOnly || undefined
  return {
    ...common,
    bucket: `${algorithm}:${name}`,
    algorithm,
    points,
    duration,
    block,
    isFailure,
  }
}

/** Looks quotas up by name. */
export function selectRules(known: Map<string, Rule>, names: Names, where: string) {
  const list: unknown[] = [names].flat()
  if (list.length === 0 || new Set(list).size < list.length) {
    throw invalidOption(`${where} must name at least one quota, and each only once`)
  }
  return list.map((name) => {
    const rule = known.get(name as string)
    if (rule) return rule
    const choices = [...known.keys()].join(', ') || 'none'
    throw invalidOption(`${where} names the unknown quota '${name}'; quotas has ${choices}`)
  })
}

/** Checks that the store can spend these together. A request gives each quota its own key. */
export function requireStack(
  store: LimiterStore,
  rules: Rule[],
  byRequest: boolean,
  where: string,
) {
  if (rules.length > 1) requireFeature(store, 'stacked quotas', where)
  if (byRequest && rules.some((rule) => rule.key !== rules[0]?.key)) {
    requireFeature(store, 'stacked quotas with different keys', where)
  }
}
