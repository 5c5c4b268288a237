import fastifyRateLimit, { type FastifyRateLimitStore } from '@fastify/rate-limit'
import type { FastifyInstance } from 'fastify'
import { expecting, toMilliseconds } from '../checks.js'
import type { OutageMode } from '../options.js'
import { type CountAction, type Counter, requireFeature } from '../stores/contract.js'
import type { Guard } from '../stores/guard.js'
import type { AddressOptions } from './options.js'

export type Backend = Omit<FastifyRateLimitStore, 'child'>
export type Evaluator = ReturnType<FastifyInstance['createRateLimit']>
export type MakeEvaluator = (options: AddressOptions, backend: Backend) => Evaluator

/** Hands each evaluator the backend that came with its options. */
class Switchboard {
  child({ backend }: { backend: Backend }) {
    return backend
  }
}

/**
 * Loads @fastify/rate-limit into a scope with no routes, to evaluate options and not to add hooks:
 * its own hooks miss earlier routes and unknown paths, and give HEAD an allowance of its own.
 */
export async function loadEvaluators(app: FastifyInstance): Promise<MakeEvaluator> {
  let create: FastifyInstance['createRateLimit']
  await app.register(async function rateLimiterEvaluators(scope) {
    await scope.register(fastifyRateLimit, { global: false, store: Switchboard as never })
    create = scope.createRateLimit
  })
  return (options, backend) => create({ ...options, backend } as AddressOptions)
}

// A limit of NaN or undefined would admit everything.
const checkMax = expecting('a number from 0', (value) => typeof value === 'number' && value >= 0)

/** One of our stores, in the shape that @fastify/rate-limit calls. */
export function backendFor(guard: Guard, counter: Counter, mode: OutageMode): Backend {
  const method =
    (action: CountAction): Backend['incr'] =>
    (key, callback, timeWindow, max) => {
      checkMax(max, 'the result of max')
      const window = toMilliseconds(timeWindow, 'the result of timeWindow')
      if (action === 'decr') requireFeature(guard.store, 'refunds', 'createRateLimit')
      const limit = Math.min(Math.floor(max), Number.MAX_SAFE_INTEGER)
      const tally = guard.count(action, counter, String(key), window, limit, mode)
      if (tally instanceof Promise) tally.then((value) => callback(null, value), callback)
      else callback(null, tally)
    }
  return { incr: method('incr'), read: method('read'), decr: method('decr') }
}
