import { METHODS } from 'node:http'
import type { Socket } from 'node:net'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { invalidOption } from '../errors.js'
import type { RouteSeries, Series } from './series.js'

interface Measurement {
  code: unknown
}

const knownMethods = new Set(METHODS)
const unmeasured: Measurement = { code: undefined }

/** A pipelined response that is still waiting for its turn is never told of a lost connection. */
function watchPipelined() {
  const waiting = new WeakMap<Socket, Set<() => void>>()
  return (socket: Socket, response: FastifyReply['raw'], finish: () => void) => {
    let finishers = waiting.get(socket)
    if (!finishers) {
      const created = new Set<() => void>()
      socket.once('close', () => {
        for (const each of created) each()
      })
      waiting.set(socket, created)
      finishers = created
    }
    finishers.add(finish)
    response.on('socket', () => finishers.delete(finish))
  }
}

/** Instance hooks, so that routes declared before the plugin are measured too. */
export function recordRequests(app: FastifyInstance, series: Series): void {
  const measurement = Symbol('measurement')
  type Measured = FastifyRequest & { [measurement]?: Measurement }
  // A route's config object is the same on every request, and so stands for the route.
  const bound = new Map<object, Map<string, RouteSeries> | null>()
  const onPipelined = watchPipelined()

  function seriesOf(request: FastifyRequest): RouteSeries | undefined {
    const { config, url = 'unmatched' } = request.routeOptions
    let byMethod = bound.get(config)
    if (byMethod === undefined) {
      byMethod = config.metrics === false ? null : new Map()
      bound.set(config, byMethod)
    }
    if (byMethod === null) return undefined
    const known = byMethod.get(request.method)
    if (known) return known
    // HTTP/2 lets a client make methods up.
    const method = knownMethods.has(request.method) ? request.method : 'OTHER'
    const route = series.route(method, url)
    byMethod.set(method, route)
    return route
  }

  function begin(request: Measured, reply: FastifyReply, elapsed: number): Measurement {
    const route = seriesOf(request)
    const state = route ? { code: undefined } : unmeasured
    request[measurement] = state
    if (!route) return state
    const response = reply.raw
    if (response.destroyed) {
      route.aborted++
      return state
    }
    const began = performance.now() - elapsed
    route.inFlight++
    let open = true
    const finish = () => {
      if (!open) return
      open = false
      route.inFlight--
      if (response.writableEnded) series.record(route, response.statusCode, began, state.code)
      else route.aborted++
    }
    if (request.headers.upgrade?.toLowerCase() === 'websocket') {
      // The request ends where the socket is handed over, however long that then stays open.
      const { hijack } = reply
      reply.hijack = () => {
        if (open) {
          route.inFlight--
          series.record(route, 101, began, undefined)
        }
        open = false
        return hijack.call(reply)
      }
    }
    // Unlike Fastify's onResponse, this event also comes when the client goes away.
    response.on('close', finish)
    if (response.socket === null) onPipelined(request.raw.socket, response, finish)
    return state
  }

  app.decorateRequest(measurement, undefined)
  app.addHook('onRequest', (request, reply, done) => {
    begin(request, reply, 0)
    done()
  })
  // An earlier onRequest hook that answers or throws skips ours, so these two can also begin.
  app.addHook('onError', (request: Measured, reply, error, done) => {
    const state = request[measurement] ?? begin(request, reply, reply.elapsedTime)
    if (state !== unmeasured) state.code = error?.code
    done()
  })
  app.addHook('onSend', (request: Measured, reply, _payload, done) => {
    if (request[measurement] === undefined) begin(request, reply, reply.elapsedTime)
    done()
  })
  app.addHook('onRoute', ({ method, url, config }) => {
    if (config?.metrics === undefined || typeof config.metrics === 'boolean') return
    throw invalidOption('config.metrics', `of ${method} ${url} must be true or false`)
  })
}
