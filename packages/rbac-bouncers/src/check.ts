import { isThenable } from '@portcullis/common/values'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { audit } from './audit.js'
import { nameOf } from './bouncers.js'
import { asError, refusalError, statusOf } from './errors.js'
import type { Settings } from './options.js'
import { decide, type Policy, type Refusal, type Rule, type Step } from './policy.js'
import type { Authority } from './roles.js'
import type { User } from './types.js'
import { assignUser, currentUser, toUser } from './user.js'
import { AUTHENTICATE, AUTHORIZE, DENY, isDenial, toError } from './verdicts.js'

// @fastify/jwt gives no status to these faults of a token, which would make each a 500.
const badToken = /^FAST_JWT_(INACTIVE|INVALID_(ALGORITHM|CLAIM|CRIT|PAYLOAD|TYPE)|MALFORMED)/

/** One request's way through the gate. It stays synchronous until something returns a promise. */
export class Check {
  private user: User | undefined
  private credentialsError: Error | undefined
  private vouchedFor = false
  /** How many `bouncers` lists, counted from the first, have been satisfied. */
  private satisfied = 0

  constructor(
    private readonly settings: Settings,
    private readonly authority: Authority,
    private readonly policy: Policy,
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
    private readonly done: (error?: Error) => void,
  ) {}

  run(): void {
    let found: unknown
    try {
      found = this.settings.authenticate(this.request)
    } catch (error) {
      this.authenticationFailed(error)
      return
    }
    if (!isThenable(found)) this.identified(found)
    else {
      found.then(
        (user) => this.identified(user),
        (error) => this.authenticationFailed(error),
      )
    }
  }

  /** For a request whose caller the gate has identified already. */
  resume(): void {
    this.user = currentUser(this.request) as User | undefined
    this.ask(0)
  }

  private identified(found: unknown): void {
    try {
      this.user = toUser(found, this.settings.readRoles)
    } catch (error) {
      this.authenticationFailed(error)
      return
    }
    assignUser(this.request, this.user)
    this.ask(0)
  }

  private authenticationFailed(thrown: unknown): void {
    assignUser(this.request, undefined)
    const error = asError(thrown)
    const status = statusOf(error)
    if (status === 401) this.credentialsError = error
    else if (badToken.test(String((error as { code?: unknown }).code))) {
      this.credentialsError = Object.assign(refusalError(401), { cause: error })
    } else if (this.policy.kind !== 'public') {
      this.refuse({ status, rule: 'authentication-failed', reason: 'authenticate threw' }, error)
      return
    } else if (status >= 500) {
      this.request.log.warn({ err: error }, 'rbac-bouncers: authenticate failed on a public route')
    }
    this.ask(0)
  }

  private ask(index: number): void {
    const step = this.policy.steps[index]
    if (step === undefined) {
      this.conclude()
      return
    }
    let said: unknown
    try {
      said = step.bouncer(this.request)
    } catch (error) {
      this.bouncerFailed(step, error)
      return
    }
    if (!isThenable(said)) this.heard(step, index, said)
    else {
      said.then(
        (later) => this.heard(step, index, later),
        (error) => this.bouncerFailed(step, error),
      )
    }
  }

  private heard(step: Step, index: number, said: unknown): void {
    let denial: Error | undefined
    try {
      if (isDenial(said)) denial = said[toError](this.request)
      else if (said === AUTHENTICATE) this.vouch()
    } catch (error) {
      this.bouncerFailed(step, error)
      return
    }
    if (denial !== undefined || said === DENY) {
      const known = this.user !== undefined || this.vouchedFor
      const status = denial === undefined ? (known ? 403 : 401) : statusOf(denial)
      this.refuse(byBouncer(step, status, 'bouncer-denied', 'denied'), denial)
      return
    }
    if (said === AUTHORIZE && step.group === this.satisfied) this.satisfied++
    this.ask(index + 1)
  }

  /** A bouncer that vouches for a stranger may also say who it is, in `request.user`. */
  private vouch(): void {
    this.vouchedFor = true
    if (this.user !== undefined) return
    this.user = toUser(currentUser(this.request), this.settings.readRoles)
    assignUser(this.request, this.user)
  }

  private bouncerFailed(step: Step, thrown: unknown): void {
    const error = asError(thrown)
    // Bouncers run for strangers too, so `request.user.id` throws where a 401 is due.
    if (error instanceof TypeError && this.user === undefined && this.policy.kind === 'guarded') {
      this.request.log.warn({ err: error }, 'rbac-bouncers: a bouncer failed without a user')
      this.refuse(byBouncer(step, 401, 'bouncer-failed', 'threw'))
    } else this.refuse(byBouncer(step, statusOf(error), 'bouncer-failed', 'threw'), error)
  }

  private conclude(): void {
    const { policy, user } = this
    const waiting = policy.groups[this.satisfied]
    const refusal = decide(policy, this.authority, user?.roles, this.vouchedFor, waiting)
    if (refusal !== undefined) {
      this.refuse(refusal)
      return
    }
    audit(this.settings, this.request, policy, user?.id)
    this.done()
  }

  private refuse(refusal: Refusal, error?: Error): void {
    const unauthenticated = refusal.status === 401
    const { challenge } = this.settings
    // Headers on the error are applied later, so they win over this one.
    if (unauthenticated && challenge !== undefined && !this.reply.hasHeader('www-authenticate')) {
      this.reply.header('www-authenticate', challenge)
    }
    audit(this.settings, this.request, this.policy, this.user?.id, refusal)
    this.done(error ?? ((unauthenticated && this.credentialsError) || refusalError(refusal.status)))
  }
}

function byBouncer(step: Step, status: number, rule: Rule, verb: string): Refusal {
  return { status, rule, reason: `bouncer ${nameOf(step.bouncer)} ${verb}` }
}
