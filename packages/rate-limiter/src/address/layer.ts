import type { FastifyRateLimitStore, FastifyRateLimitStoreCtor } from '@fastify/rate-limit'
import { defined } from '@portcullis/common/checks'
import type { Logger } from '@portcullis/common/report'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { checkOptions, toMilliseconds } from '../checks.js'
import { asError } from '../errors.js'
import { addressReader } from '../keys.js'
import type { Engine } from '../quota/engine.js'
import { type Counter, requireFeature, requireSize, type Tally } from '../stores/contract.js'
import { compileAnswer } from './answer.js'
import { backendFor, type Evaluator, type MakeEvaluator } from './bridge.js'
import { type AddressOptions, addressChecks, type Phase } from './options.js'

export type Step = (request: FastifyRequest, reply: FastifyReply, done: Done) => void
export type Done = (error?: Error) => void

export interface AddressLimit {
  phase: Phase
  step: Step
  evaluate: Evaluator
}

/** Compiles the options of @fastify/rate-limit into hooks. */
export class AddressLayer {
  /** The allowance that all routes with no `config.rateLimit` share. */
  readonly shared: AddressLimit
  private readonly defaults: AddressOptions
  private readonly custom: FastifyRateLimitStore | undefined

  constructor(
    options: AddressOptions,
    CustomStore: FastifyRateLimitStoreCtor | undefined,
    private readonly engine: Engine,
    private readonly makeEvaluator: MakeEvaluator,
    private readonly log: Logger,
  ) {
    this.defaults = withMilliseconds({ max: 1000, timeWindow: 60_000, ...defined(options) })
    this.custom = CustomStore && new CustomStore(this.defaults)
    this.shared = this.build(this.defaults, 'address', 'options', this.custom)
  }

  /** An allowance of its own, named `name` unless it joins a group. */
  own(overrides: AddressOptions, name: string, where: string, routeInfo: object = {}) {
    checkOptions(overrides, addressChecks, `${where}.`)
    const options = withMilliseconds({ ...this.defaults, ...defined(overrides) })
    const bucket = overrides.groupId ? `address:group:${overrides.groupId}` : `address:${name}`
    return this.build(
      options,
      bucket,
      where,
      this.custom?.child({ ...options, routeInfo } as never),
    )
  }

  private build(
    options: AddressOptions,
    bucket: string,
    where: string,
    custom: FastifyRateLimitStore | undefined,
  ): AddressLimit {
    const { guard } = this.engine
    const { max, timeWindow, allowList, skipOnError, ban = -1 } = options
    const counter: Counter = { bucket, penalty: 'none' }
    if (options.exponentialBackoff) counter.penalty = 'double'
    if (options.continueExceeding) counter.penalty = 'restart'
    if (counter.penalty !== 'none') {
      requireFeature(guard.store, 'continueExceeding and exponentialBackoff', where)
    }
    const window = typeof timeWindow === 'number' ? timeWindow : 0
    requireSize(guard.store, 0, window, `${where}.timeWindow`)

    const mode = skipOnError === undefined ? guard.mode : skipOnError ? 'allow' : 'refuse'
    const readAddress =
      options.ipv6Subnet === this.defaults.ipv6Subnet
        ? this.engine.readAddress
        : addressReader(options.ipv6Subnet)
    const answer = compileAnswer(options, this.log, this.engine.refused)
    const evaluate = this.makeEvaluator(
      {
        keyGenerator: (request) => readAddress(request.ip),
        ...options,
        // Our stores apply the outage mode themselves.
        skipOnError: custom !== undefined && skipOnError,
      },
      custom ?? backendFor(guard, counter, mode),
    )
    const phase = options.hook ?? 'onRequest'

    const computed = options.keyGenerator || options.groupId || typeof allowList === 'function'
    if (custom || computed || typeof max !== 'number' || window === 0) {
      const step: Step = (request, reply, done) => {
        evaluate(request)
          .then((count) => (count.isAllowed ? undefined : answer(request, reply, count)))
          .then(done, (error) => done(asError(error)))
      }
      return { phase, step, evaluate }
    }

    // With nothing to evaluate, the store is asked directly and memory answers with no promise.
    const exempt = allowList?.length ? new Set(allowList) : undefined
    const finish = (request: FastifyRequest, reply: FastifyReply, key: string, tally: Tally) =>
      answer(request, reply, {
        key,
        max,
        remaining: Math.max(0, max - tally.current),
        ttl: tally.ttl,
        isExceeded: tally.current > max,
        isBanned: ban !== -1 && tally.current - max > ban,
      })
    const step: Step = (request, reply, done) => {
      const key = readAddress(request.ip)
      if (exempt?.has(key)) return done()
      const tally = guard.count('incr', counter, key, window, max, mode)
      if (!(tally instanceof Promise)) return done(finish(request, reply, key, tally))
      tally
        .then((value) => finish(request, reply, key, value))
        .then(done, (error) => done(asError(error)))
    }
    return { phase, step, evaluate }
  }
}

function withMilliseconds(options: AddressOptions): AddressOptions {
  if (typeof options.timeWindow === 'function') return options
  return { ...options, timeWindow: toMilliseconds(options.timeWindow, 'timeWindow') }
}
