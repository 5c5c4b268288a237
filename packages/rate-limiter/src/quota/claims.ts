import { randomUUID } from 'node:crypto'
import { isThenable } from '@portcullis/common/values'
import type { FastifyRequest } from 'fastify'
import { expecting } from '../checks.js'
import { invalidOption } from '../errors.js'
import type { AddressReader } from '../keys.js'
import { type Charge, type Eventually, type LimiterStore, requireSize } from '../stores/contract.js'
import { checkAmount, type Rule } from './rules.js'
import type { FromRequest, Subject } from './types.js'

export interface Claim extends Charge {
  rule: Rule
}

export interface Demand {
  rules: Rule[]
  cost: number | FromRequest<number>
  route: string | undefined
  /** Stands in for functions of the request when there is none. */
  points?: number
}

const RESERVED = /^(address|id):/

const checkKey = expecting(
  'text or a number',
  (value) => typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(value),
)

function rawKey({ key }: Rule, request: FastifyRequest) {
  if (typeof key === 'function') return key(request)
  if (key === 'address') return undefined
  const { user } = request as { user?: { id?: unknown; sub?: unknown } | null }
  const id = user?.id ?? user?.sub
  // An ObjectId or the like names itself; a plain object would make all users one.
  return typeof id === 'object' && id?.toString !== Object.prototype.toString ? id?.toString() : id
}

/** Works out the key, points and cost of each quota, with a promise only if a function gave one. */
export function claimsFor(
  demand: Demand,
  subject: Subject,
  store: LimiterStore,
  readAddress: AddressReader,
): Eventually<Claim[]> {
  const { rules } = demand
  const request = typeof subject === 'string' ? undefined : subject
  const inputs: unknown[] = []
  try {
    inputs.push(typeof demand.cost === 'number' ? demand.cost : request && demand.cost(request))
    rules.forEach((rule, index) => {
      const repeated = index > 0 && rule.key === rules[index - 1]?.key
      inputs.push(repeated ? inputs.at(-2) : request ? rawKey(rule, request) : subject)
      if (typeof rule.points === 'number') inputs.push(rule.points)
      else inputs.push(request ? rule.points(request) : demand.points)
    })
  } catch (error) {
    // An earlier function's promise would otherwise reject with nobody listening.
    void Promise.allSettled(inputs)
    throw error
  }

  function keyFrom(value: unknown, rule: Rule) {
    if (!request) return value as string
    if (value === undefined || value === null || value === '') {
      return `address:${readAddress(request.ip)}`
    }
    if (typeof value !== 'string') checkKey(value, `the key of quotas.${rule.name}`)
    // Nobody may pick a name that spends an address's allowance.
    return RESERVED.test(String(value)) ? `id:${value}` : String(value)
  }

  function assemble(values: unknown[]) {
    const cost = values[0] as number
    checkAmount(cost, 'cost')
    const claims: Claim[] = []
    rules.forEach((rule, index) => {
      const { name, algorithm, duration, block } = rule
      const points = values[index * 2 + 2] as number
      if (points === Number.POSITIVE_INFINITY) return
      if (typeof rule.points === 'function') {
        if (!request && points === undefined) {
          throw invalidOption(`quotas.${name} needs a request, or the points option with a key`)
        }
        checkAmount(points, `the points of quotas.${name}`)
        requireSize(store, points, duration, `quotas.${name}`)
      }
      const isSlot = algorithm === 'concurrency'
      claims.push({
        rule,
        bucket: rule.perRoute && demand.route ? `${rule.bucket}:${demand.route}` : rule.bucket,
        key: keyFrom(values[index * 2 + 1], rule),
        algorithm,
        points,
        duration,
        cost: isSlot ? 1 : cost,
        // A cost that can never fit says nothing about how fast the caller is going.
        block: cost > points ? 0 : block,
        receipt: isSlot ? randomUUID() : '',
      })
    })
    return claims
  }

  return inputs.some(isThenable) ? Promise.all(inputs).then(assemble) : assemble(inputs)
}
