import { anything } from '@portcullis/common/checks'
import { LONGEST_TIMER } from '@portcullis/common/duration'
import { isRecord } from '@portcullis/common/values'
import { checkOptions, expecting, object, text, toMilliseconds, whole } from '../checks.js'
import { type LimiterOptions, limiterChecks } from '../options.js'
import { requireFeature } from '../stores/contract.js'
import type { Decision } from '../stores/guard.js'
import { memoryStore } from '../stores/memory.js'
import type { Claim } from './claims.js'
import { Engine, routeOf } from './engine.js'
import { takeLock } from './lock.js'
import { checkAmount, requireStack, selectRules } from './rules.js'
import { type Outcome, publicPart, summarise } from './standing.js'
import type { AcquireOptions, Grant, Limiter, Names, Subject } from './types.js'
import { ADMITTED, POLL, WaitingRoom } from './waiting.js'

const callChecks = { cost: checkAmount, points: anything, route: text }
const checkSubject = expecting(
  'a key or a request',
  (value) => typeof value === 'string' || (isRecord(value) && 'routeOptions' in value),
)

/** The limiter with no Fastify app, for workers and scripts. */
export async function createLimiter(options: LimiterOptions = {}): Promise<Limiter> {
  checkOptions(options, { ...limiterChecks, ipv6Subnet: whole(0, 128), logger: object })
  const store = options.store ?? memoryStore()
  const engine = new Engine(store, options)
  await store.open?.()
  return limiterOn(engine)
}

export function limiterOn(engine: Engine): Limiter {
  const { guard } = engine
  const room = new WaitingRoom()

  function prepare(method: string, names: Names, subject: Subject, options: AcquireOptions = {}) {
    checkSubject(subject, `${method}: subject`)
    checkOptions(options, callChecks, `${method}: `)
    const { cost = 1, points } = options
    const rules = selectRules(engine.rules, names, method)
    if (method !== 'reset') requireStack(guard.store, rules, typeof subject !== 'string', method)
    if (cost > 1) requireFeature(guard.store, 'costs', method)
    const route = rules.some((rule) => rule.perRoute) ? routeOf(subject) : undefined
    return engine.claims({ rules, cost, points, route: options.route ?? route }, subject)
  }

  async function ask(action: 'take' | 'peek', claims: Claim[]) {
    const decision = await engine.decide(action, claims)
    return { claims, decision, outcome: summarise(claims, decision.verdicts) }
  }

  function grant(answer: { claims: Claim[]; decision: Decision; outcome: Outcome }, to: Subject) {
    if (!answer.outcome.allowed) throw engine.refuse(answer.outcome, to)
    const holding = engine.hold(answer.claims, answer.decision)
    return {
      ...publicPart(answer.outcome),
      release: () => holding.settle(() => false),
      async refund() {
        requireFeature(guard.store, 'refunds', 'refund')
        await holding.settle(() => true)
      },
    } satisfies Grant
  }

  return {
    async acquire(names, subject, options) {
      return grant(await ask('take', await prepare('acquire', names, subject, options)), subject)
    },

    async acquireWithWait(names, subject, { maxWait = '10s', signal, ...options } = {}) {
      const limit = toMilliseconds(maxWait, 'acquireWithWait: maxWait', 0, LONGEST_TIMER)
      const prepared = await prepare('acquireWithWait', names, subject, options)
      // Waiting one's turn is not an offence, so it starts no block.
      const claims = prepared.map((claim) => ({ ...claim, block: 0 }))
      const id = JSON.stringify(claims.map((claim) => [claim.bucket, claim.key]))
      let answer!: Awaited<ReturnType<typeof ask>>
      await room.wait(id, limit, signal, async () => {
        answer = await ask('take', claims)
        const { allowed, obstacle, retryAfterMs } = answer.outcome
        if (allowed) return ADMITTED
        if (obstacle?.algorithm === 'concurrency' && obstacle.points > 0) return POLL
        return { sleep: retryAfterMs, needs: retryAfterMs }
      })
      return grant(answer, subject)
    },

    async peek(names, subject, options) {
      const { outcome } = await ask('peek', await prepare('peek', names, subject, options))
      return publicPart(outcome)
    },

    async check(names, subject, options) {
      const { outcome } = await ask('peek', await prepare('check', names, subject, options))
      if (!outcome.allowed) throw engine.refuse(outcome, subject)
      return publicPart(outcome)
    },

    async reset(names, subject, options) {
      const claims = await prepare('reset', names, subject, { ...options, points: 0 })
      guard.fallback.decide('reset', claims)
      for (const claim of claims) await guard.decide('reset', [claim], 'refuse')
    },

    lock: (key, options) => takeLock(guard, room, key, options),

    close() {
      room.close()
      return engine.close()
    },
  }
}
