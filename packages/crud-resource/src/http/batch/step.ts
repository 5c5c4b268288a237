import { randomUUID } from 'node:crypto'
import { STATUS_CODES } from 'node:http'
import type { FastifyInstance, FastifyRequest, FastifySchema, RouteShorthandOptions } from 'fastify'
import { requestError, unavailableError } from '../../support/errors.js'
import { stepType } from '../body.js'
import type { Write } from '../idempotency.js'
import { type BatchOperation, notWriteRouteError } from './operations.js'

/*
 * A step is a request of its own, so that it passes all that it would pass alone. It is held twice:
 * at its body, which is after the gate and the quotas and before the transaction takes a connection;
 * and at its reply, so that whatever follows a reply also follows the commit.
 */

class Signal<Value> {
  resolve!: (value: Value) => void
  reject!: (error: unknown) => void
  readonly promise = new Promise<Value>((resolve, reject) =>
    Object.assign(this, { resolve, reject }),
  )

  constructor() {
    // A step that is given up on may never get as far as waiting for it.
    this.promise.catch(() => {})
  }
}

/** A step that has reached its handler. */
export interface ReadyStep {
  write: Write
  /** What the route makes of a body: its reply hook. */
  shape(body: unknown): unknown
  /** The route's own schema, before any envelope. */
  schema: FastifySchema
}

const byToken = new Map<string, Step>()
const byRequest = new WeakMap<FastifyRequest, Step>()

const ownHeaders =
  /^(:|content-|if-|transfer-encoding$|accept-encoding$|connection$|expect$|idempotency-key$|upgrade$|te$)/

export class Step {
  private readonly admitted = new Signal<FastifyRequest>()
  private readonly body = new Signal<unknown>()
  private readonly ready = new Signal<ReadyStep>()
  private readonly answer = new Signal<unknown>()
  private readonly ended: Promise<unknown>
  private error?: unknown
  private sent?: unknown

  constructor(outer: FastifyRequest, { method, path, ifMatch }: BatchOperation) {
    const token = randomUUID()
    byToken.set(token, this)
    const headers = Object.fromEntries(
      Object.entries(outer.headers).filter(([name]) => !ownHeaders.test(name)),
    )
    headers['content-type'] = `${stepType}; token=${token}`
    if (ifMatch !== undefined)
      headers['if-match'] = typeof ifMatch === 'number' ? `"${ifMatch}"` : ifMatch
    const request = {
      method,
      url: path,
      headers,
      payload: '-',
      remoteAddress: outer.socket.remoteAddress,
    }
    this.ended = Promise.resolve()
      .then(() => outer.server.inject(request))
      .then(({ statusCode }) => this.error ?? refusalOf(statusCode), unavailableError)
      .then((error) => {
        byToken.delete(token)
        // These have no effect on a step that has come through.
        this.admitted.reject(error)
        this.ready.reject(error)
      })
  }

  /** Resolves once it has passed the gate and the quotas. */
  admit(): Promise<FastifyRequest> {
    return this.admitted.promise
  }

  /** Gives it its body, and resolves once it has passed the hooks that read that. */
  begin(body: unknown): Promise<ReadyStep> {
    this.body.resolve(body)
    return this.ready.promise
  }

  /** Lets its reply go out, and gives that as the app's own hooks leave it. */
  async finish(body: unknown): Promise<unknown> {
    this.answer.resolve(body)
    await this.ended
    if (this.error) throw this.error
    return this.sent
  }

  abandon(error: unknown): void {
    this.body.reject(error)
    this.answer.reject(error)
  }

  /** For the handler of a write route. Nothing if the request is no step. */
  static hold(request: FastifyRequest, describe: () => ReadyStep): Promise<unknown> | undefined {
    const step = byRequest.get(request)
    step?.ready.resolve(describe())
    return step?.answer.promise
  }

  /** Lets the routes of this scope be steps. It gives the hooks that each write route needs. */
  static install(
    scope: FastifyInstance,
  ): Pick<RouteShorthandOptions, 'onError' | 'preSerialization'> {
    const stepOf = ({ headers }: FastifyRequest) =>
      byToken.get(headers['content-type']?.slice(-36) ?? '')
    scope.addContentTypeParser(stepType, (request, payload, done) => {
      const step = stepOf(request)
      if (!step)
        return done(
          requestError(415, 'UNSUPPORTED_MEDIA_TYPE', 'This route takes application/json'),
        )
      payload.resume()
      byRequest.set(request, step)
      step.admitted.resolve(request)
      step.body.promise.then((body) => {
        const fits =
          Buffer.byteLength(JSON.stringify(body ?? null)) <= request.routeOptions.bodyLimit
        done(fits ? null : requestError(413, 'PAYLOAD_TOO_LARGE', 'The body is too large'), body)
      }, done)
    })
    return {
      onError(request, _reply, error, done) {
        const step = stepOf(request)
        if (step) step.error ??= error
        done()
      },
      preSerialization(request, _reply, payload, done) {
        const step = byRequest.get(request)
        if (step) step.sent ??= payload
        done(null, payload)
      },
    }
  }
}

/** For a step that a hook answered by itself, or that found no such route. */
function refusalOf(status: number): Error {
  if (status < 400 || status === 404 || status === 415) return notWriteRouteError()
  const phrase = STATUS_CODES[status] ?? 'Refused'
  return requestError(
    status,
    status === 429 ? 'RATE_LIMITED' : phrase.toUpperCase().replace(/\W+/g, '_'),
    phrase,
  )
}
