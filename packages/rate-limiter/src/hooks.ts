import type { FastifyContextConfig, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { AddressLayer, Done, Step } from './address/layer.js'
import { PHASES, type Phase } from './address/options.js'
import { asError } from './errors.js'
import { routeName } from './keys.js'
import type { Engine } from './quota/engine.js'
import { compileQuota } from './quota/route.js'

interface Route {
  method: string | string[]
  url?: string
  config?: FastifyContextConfig
  constraints?: object
}

interface Placed {
  phase: Phase
  step: Step
}

type Plan = Partial<Record<Phase, Step>>
type Marked = Record<symbol, Plan | null>

/** JSON alone writes every RegExp as `{}`. */
const withPatterns = (_key: string, value: unknown) =>
  value instanceof RegExp ? `${value}` : value

const asPreParsing =
  (step: Step) => (request: FastifyRequest, reply: FastifyReply, _payload: unknown, done: Done) =>
    step(request, reply, done)

const hookFor = ({ phase, step }: Placed) => (phase === 'preParsing' ? asPreParsing(step) : step)

const inSequence =
  (first: Step, second: Step): Step =>
  (request, reply, done) =>
    first(request, reply, (error) => {
      if (error) return done(error)
      try {
        second(request, reply, done)
      } catch (thrown) {
        done(asError(thrown))
      }
    })

/** Puts both layers on every route of the scope, whenever it was declared, and on unknown paths. */
export function addHooks(app: FastifyInstance, layer: AddressLayer, engine: Engine, all: boolean) {
  const compiled = Symbol('rate-limiter.compiled')
  const pending = Symbol('rate-limiter.pending')

  function compile(route: Route): { address?: Placed; quota?: Placed } {
    const { rateLimit, quota } = route.config ?? {}
    const name = route.url === undefined ? 'unknown paths' : routeName(route.method, route.url)
    const constrained = route.constraints && Object.keys(route.constraints).length > 0
    const bucket = constrained ? `${name} ${JSON.stringify(route.constraints, withPatterns)}` : name
    let address = all && rateLimit !== false ? layer.shared : undefined
    if (rateLimit !== undefined && rateLimit !== null && rateLimit !== false) {
      address = layer.own(rateLimit, bucket, `${name}: config.rateLimit`, route)
    }
    const unmetered = quota === undefined || quota === false
    return { address, quota: unmetered ? undefined : compileQuota(engine, quota, name) }
  }

  // Route hooks follow all instance hooks, so CORS and the gate come first in any order.
  app.addHook('onRoute', (route) => {
    const { address, quota } = compile(route)
    for (const placed of [address, quota]) {
      if (!placed) continue
      Object.assign(route, { [placed.phase]: [route[placed.phase] ?? [], hookFor(placed)].flat() })
    }
    route.config = Object.assign({}, route.config, { [compiled]: true })
  })

  // Earlier routes and unknown paths never reach onRoute, and are compiled on first use.
  const plans = new WeakMap<object, Plan>()
  function planFor(config: FastifyRequest['routeOptions']['config']) {
    let plan = plans.get(config)
    if (plan) return plan
    const { address, quota } = compile({ method: config.method, url: config.url, config })
    plan = address ? { [address.phase]: address.step } : {}
    if (quota) {
      // An instance hook in preParsing might come before the gate's.
      const phase = quota.phase === 'preParsing' ? 'preValidation' : quota.phase
      plan[phase] = plan[phase] ? inSequence(plan[phase], quota.step) : quota.step
    }
    plans.set(config, plan)
    return plan
  }

  app.decorateRequest(pending, null)
  app.addHook('onRequest', (request, reply, done) => {
    const { config } = request.routeOptions
    if (compiled in config) return done()
    const plan = planFor(config)
    ;(request as unknown as Marked)[pending] = plan
    if (plan.onRequest) plan.onRequest(request, reply, done)
    else done()
  })
  for (const phase of PHASES.slice(1)) {
    const step: Step = (request, reply, done) => {
      const planned = (request as unknown as Marked)[pending]?.[phase]
      if (planned) planned(request, reply, done)
      else done()
    }
    app.addHook(phase as 'preHandler', hookFor({ phase, step }) as Step)
  }
}
