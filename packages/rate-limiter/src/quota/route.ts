import { anything, orFunction } from '@portcullis/common/checks'
import { isRecord } from '@portcullis/common/values'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Step } from '../address/layer.js'
import { checkOptions, oneOf } from '../checks.js'
import { asError, invalidOption } from '../errors.js'
import { requireFeature } from '../stores/contract.js'
import type { Decision } from '../stores/guard.js'
import type { Claim } from './claims.js'
import { whenEnded } from './ending.js'
import type { Engine } from './engine.js'
import { checkAmount, requireStack, selectRules } from './rules.js'
import { summarise } from './standing.js'
import type { Names, RouteQuota } from './types.js'

const routeChecks = {
  use: anything,
  cost: orFunction(checkAmount),
  hook: oneOf('preParsing', 'preValidation', 'preHandler'),
}

function succeeded({ rule }: Claim, reply: FastifyReply) {
  try {
    return rule.isFailure !== undefined && !rule.isFailure(reply)
  } catch (err) {
    reply.log.error({ err }, `rate-limiter: quotas.${rule.name}.failuresOnly failed`)
    return false
  }
}

/** Compiles a route's `config.quota` into a hook. */
export function compileQuota(engine: Engine, config: Names | RouteQuota, route: string) {
  const where = `${route}: config.quota`
  const { store } = engine.guard
  const options = (isRecord(config) ? config : { use: config }) as RouteQuota
  checkOptions(options, routeChecks, `${where}.`)
  const { cost = 1, hook: phase = 'preParsing' } = options
  const rules = selectRules(engine.rules, options.use, where)
  requireStack(store, rules, true, where)
  if (cost !== 1) requireFeature(store, 'costs', `${where}.cost`)
  for (const { name, points, algorithm } of rules) {
    const fixed = typeof cost === 'number' && typeof points === 'number'
    if (fixed && algorithm !== 'concurrency' && points > 0 && cost > points) {
      throw invalidOption(
        `${where}.cost of ${cost} can never fit the ${points} points of '${name}'`,
      )
    }
  }
  const demand = { rules, cost, route }
  const settles = rules.some((rule) => rule.algorithm === 'concurrency' || rule.isFailure)

  function conclude(request: FastifyRequest, reply: FastifyReply, claims: Claim[], made: Decision) {
    const outcome = summarise(claims, made.verdicts)
    reply.headers(outcome.headers)
    if (!outcome.allowed) return engine.refuse(outcome, request)
    if (!settles) return
    const holding = engine.hold(claims, made)
    // Hanging up before the answer must not make a guess free.
    whenEnded(reply, (answered) => holding.settle((claim) => answered && succeeded(claim, reply)))
  }

  function spend(request: FastifyRequest, reply: FastifyReply, claims: Claim[]) {
    const decision = engine.decide('take', claims)
    return decision instanceof Promise
      ? decision.then((made) => conclude(request, reply, claims, made))
      : conclude(request, reply, claims, decision)
  }

  const step: Step = (request, reply, done) => {
    const claims = engine.claims(demand, request)
    const result =
      claims instanceof Promise
        ? claims.then((resolved) => spend(request, reply, resolved))
        : spend(request, reply, claims)
    if (result instanceof Promise) result.then(done, (error) => done(asError(error)))
    else done(result)
  }
  return { phase, step }
}
