import { reporter } from '@portcullis/common/report'
import type { FastifyRequest } from 'fastify'
import { type AddressReader, addressReader, routeName } from '../keys.js'
import type { LimiterOptions, RefusalEvent } from '../options.js'
import type { Eventually, LimiterStore } from '../stores/contract.js'
import { type Decision, Guard } from '../stores/guard.js'
import { type Claim, claimsFor, type Demand } from './claims.js'
import { Holding } from './holding.js'
import { compileRule, type Rule } from './rules.js'
import { type Outcome, refusalFor } from './standing.js'
import type { Subject } from './types.js'

export function routeOf(subject: Subject) {
  if (typeof subject === 'string') return undefined
  const { method, url } = subject.routeOptions
  return url === undefined ? undefined : routeName(method, url)
}

/** What routes and `app.limiter` share: the quotas, the guarded store and the reports. */
export class Engine {
  readonly guard: Guard
  readonly rules = new Map<string, Rule>()
  readonly readAddress: AddressReader
  readonly refused: (event: RefusalEvent, subject: Subject | FastifyRequest) => void
  private readonly holdings = new Set<Holding>()

  constructor(store: LimiterStore, options: Omit<LimiterOptions, 'store'>) {
    this.guard = new Guard(store, options)
    this.readAddress = addressReader(options.ipv6Subnet)
    for (const [name, quota] of Object.entries(options.quotas ?? {})) {
      this.rules.set(name, compileRule(name, quota, store))
    }
    const report = reporter('rate-limiter: onRefusal', options.onRefusal, options.logger)
    this.refused = (event, subject) => {
      const request = typeof subject === 'string' ? undefined : subject
      report?.({ ...event, method: request?.method, route: request?.routeOptions.url })
    }
  }

  claims(demand: Demand, subject: Subject) {
    return claimsFor(demand, subject, this.guard.store, this.readAddress)
  }

  decide(action: 'take' | 'peek', claims: Claim[]): Eventually<Decision> {
    if (claims.length === 0) return { verdicts: [], source: 'nobody' }
    return this.guard.decide(action, claims)
  }

  hold(claims: Claim[], decision: Decision) {
    return new Holding(this.guard, this.holdings, claims, decision)
  }

  /** Reports a refusal and returns its error. */
  refuse(outcome: Outcome, subject: Subject) {
    const { rule, key } = outcome.obstacle as Claim
    const error = refusalFor(outcome)
    const { retryAfterMs } = error
    this.refused({ layer: 'quota', quota: rule.name, key, retryAfterMs }, subject)
    return error
  }

  async close() {
    await Promise.all([...this.holdings].map((holding) => holding.settle(() => false)))
    this.guard.close()
  }
}
