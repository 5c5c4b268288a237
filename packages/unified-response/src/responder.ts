import type {
  FastifyInstance,
  FastifyReply,
  preSerializationHookHandler,
  RouteOptions,
} from 'fastify'
import { answerError, answerPastHooks, type Mappers } from './errors/handler.js'
import { Exchange, type Send } from './exchange.js'
import type { Settings } from './options.js'
import { type Plan, planRoute, type Route, rewriteSchema } from './plan.js'
import { describesJson, keyFor } from './schemas/responses.js'
import { serializeApart, writeApart } from './serialize.js'
import { envelop, settleStatus } from './success.js'
import { isPlainJson, JSON_TYPE, REQUEST_ID } from './support.js'

const exchangeKey = Symbol('exchange')
const planKey = Symbol('envelope plan')
/** What clients and proxies usually send first. */
const firstHeaders = ['host', 'accept', 'authorization', 'connection', 'content-type', 'user-agent']

type Tracked = FastifyReply & { [exchangeKey]?: Exchange }

/** Finds each reply's plan and decides how it is written. */
export class Responder {
  readonly mappers: Mappers = new WeakMap()
  readonly #earlyPlans = new WeakMap<object, Plan>()
  /**
   * V8 remembers only so many first keys for `{}`, and compiling a thousand routes uses them up.
   * Holding these from the start keeps the headers, both ways, and the envelope on the fast path.
   */
  readonly shapes: object[]
  readonly #send: Send
  readonly #serialize: FastifyReply['serialize']

  constructor(readonly settings: Settings) {
    const firstKeys = [...firstHeaders, REQUEST_ID, settings.keys.success]
    this.shapes = firstKeys.map((key) => Object.assign({}, { [key]: 0 }))
    const responder = this
    this.#send = function send(payload) {
      return responder.#intercept(this, payload)
    }
    this.#serialize = function serialize(this: FastifyReply, payload) {
      return responder.#serializeByHand(this, payload)
    }
  }

  addRoute(scope: FastifyInstance, route: RouteOptions): void {
    const plan = planRoute(this.settings, scope, route as Route, false)
    route.config = Object.assign({}, route.config, { [planKey]: plan })
    if (!plan.enveloped) return
    rewriteSchema(this.settings, scope, route as Route, plan)
    // After the app's own hooks, so that they go on seeing the bare data.
    route.preSerialization = [route.preSerialization ?? [], this.#wrapper(plan)].flat()
  }

  /**
   * Starts tracking a reply, once. No hook can tell a returned string from text that was given
   * its type on purpose, so this stands in front of the reply's `send`.
   */
  exchangeOf(reply: Tracked): Exchange {
    let exchange = reply[exchangeKey]
    if (exchange === undefined) {
      exchange = new Exchange(this.settings, reply.send)
      reply[exchangeKey] = exchange
      reply.send = this.#send
      reply.serialize = this.#serialize
    }
    return exchange
  }

  /** Nothing for an unknown path. */
  planOf({ request }: FastifyReply): Plan | undefined {
    const options = request.routeOptions
    if (options.url === undefined) return undefined
    const { config } = options
    let plan = (config as { [planKey]?: Plan })[planKey] ?? this.#earlyPlans.get(config)
    if (plan === undefined) {
      plan = planRoute(this.settings, request.server, options as Route, true)
      this.#earlyPlans.set(config, plan)
    }
    return plan
  }

  sendError(error: unknown, reply: FastifyReply): FastifyReply {
    const exchange = this.exchangeOf(reply)
    exchange.fail(reply, error)
    return exchange.send.call(reply, answerError(exchange, this.mappers, error, reply))
  }

  #wrapper(plan: Plan): preSerializationHookHandler {
    return (_request, reply, payload, done) => {
      const type = reply.getHeader('content-type')
      // Fastify gets here without a JSON type only for a serialiser that the handler has set.
      if (type !== JSON_TYPE && !String(type).includes('json')) return done(null, payload)
      const exchange = this.exchangeOf(reply)
      if (isPlainJson(type) && plan.compiled.has(settleStatus(exchange, plan, reply))) {
        return done(null, envelop(exchange, plan, reply, payload))
      }
      serializeApart(exchange, plan, reply)
      done(null, payload)
    }
  }

  /** `reply.serialize`, which `reply.compress` calls too. It gives what `send` would write. */
  #serializeByHand(reply: FastifyReply, payload: unknown) {
    const plan = this.planOf(reply)
    const isWrapped =
      typeof Object(payload)[this.settings.keys.success] === 'boolean' &&
      [this.settings.keys.data, this.settings.keys.error].some((key) => key in Object(payload))
    const isOurs = plan?.enveloped && isPlainJson(reply.getHeader('content-type') ?? JSON_TYPE)
    if (isOurs && !isWrapped) return writeApart(this.exchangeOf(reply), plan, reply, payload)
    return (Object.getPrototypeOf(reply) as FastifyReply).serialize.call(reply, payload)
  }

  #intercept(reply: FastifyReply, payload: unknown): FastifyReply {
    const exchange = this.exchangeOf(reply)
    if (exchange.failed) return this.#interceptFailure(exchange, reply, payload)
    if (exchange.sending || payload instanceof Error) return exchange.send.call(reply, payload)
    exchange.sending = true
    try {
      const plan = this.planOf(reply)
      if (!plan?.enveloped) return exchange.send.call(reply, payload)
      if (payload === undefined || typeof payload === 'string') {
        return this.#sendUnhooked(exchange, plan, reply, payload)
      }
      if (plan.early && isPlainJson(reply.getHeader('content-type') ?? JSON_TYPE)) {
        serializeApart(exchange, plan, reply)
      }
      return exchange.send.call(reply, payload)
    } catch (error) {
      // Fastify does not catch what a serialiser throws for a string.
      if (reply.raw.headersSent) throw error
      return exchange.send.call(reply, error instanceof Error ? error : new Error(String(error)))
    }
  }

  /** A string or no value at all, for which Fastify skips `preSerialization`. */
  #sendUnhooked(exchange: Exchange, plan: Plan, reply: FastifyReply, text: string | undefined) {
    const status = reply.statusCode
    const empty = text === undefined
    const entry = plan.declared[keyFor(plan.declared, status) ?? '']
    const untouched =
      reply.hasHeader('content-type') ||
      reply.hasHeader('content-length') ||
      (status < 400 && (status < 200 || status > 203)) ||
      (entry !== undefined && !describesJson(entry))
    if (untouched) return exchange.send.call(reply, text)
    if (empty && status === 200 && this.settings.autoNoContent) {
      return exchange.send.call(reply.code(204))
    }
    // The string itself is passed on, since it may have been thrown rather than returned.
    serializeApart(exchange, plan, reply.type(JSON_TYPE), empty)
    return exchange.send.call(reply, text ?? '')
  }

  /** Fastify's own error handler sends the error a second time, to have it written in full. */
  #interceptFailure(exchange: Exchange, reply: FastifyReply, payload: unknown): FastifyReply {
    if (exchange.answered) {
      // Our answer failed in turn, in an `onSend` hook, and Fastify has taken its type off again.
      const failedAgain = payload instanceof Error && !reply.hasHeader('content-type')
      if (failedAgain && !reply.raw.headersSent) return answerPastHooks(this.settings, reply)
      return exchange.send.call(reply, payload)
    }
    const resent = payload instanceof Error || payload === exchange.error
    const { url, config } = reply.request.routeOptions
    if (resent && url !== undefined && !(planKey in config)) return this.sendError(payload, reply)
    return exchange.send.call(reply, payload)
  }
}
