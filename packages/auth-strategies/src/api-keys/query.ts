import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { apiKeyFormat } from '../secrets.js'

interface RawRequest {
  url?: string
}

// On the request and not in a closure, since the first of several registrations takes the key.
const taken = Symbol.for('@portcullis/auth-strategies.queryKeys')
type Marked = RawRequest & { [taken]?: Map<string, string> }

/**
 * Takes an API key out of the URL before anything can log it, and returns the way to read it.
 * Fastify logs the URL before the first hook, so this has to happen earlier than hooks run.
 */
export function takeKeyFromQuery(app: FastifyInstance, name: string) {
  const start = `${name}=`

  function take(raw: Marked): void {
    const { url = '' } = raw
    const mark = url.indexOf('?')
    if (mark < 0 || !url.includes(start + apiKeyFormat.prefix, mark)) return
    const kept = []
    for (const pair of url.slice(mark + 1).split('&')) {
      if (pair.startsWith(start + apiKeyFormat.prefix)) {
        raw[taken] = (raw[taken] ?? new Map()).set(name, pair.slice(start.length))
      } else {
        kept.push(pair)
      }
    }
    raw.url = url.slice(0, mark) + (kept.length > 0 ? `?${kept.join('&')}` : '')
  }

  // Before routing, which also covers unknown paths and routes declared earlier.
  app.server.prependListener('request', take)

  // On `localhost` Fastify runs a second, hidden server for the other address family.
  let port: number | undefined
  function notice(message: unknown): void {
    const { request } = message as { request: IncomingMessage }
    if (request.socket.localPort === port) take(request)
  }
  app.addHook('onListen', async () => {
    if (app.addresses().length < 2) return
    port = (app.server.address() as AddressInfo).port
    subscribe('http.server.request.start', notice)
  })
  app.addHook('onClose', async () => void unsubscribe('http.server.request.start', notice))

  // For injected requests, which pass no server.
  const createLogger = app.childLoggerFactory
  app.setChildLoggerFactory(function (logger, bindings, options, raw) {
    take(raw)
    return createLogger.call(this, logger, bindings, options, raw)
  })

  function read(request: FastifyRequest): string | undefined {
    const raw: Marked = request.raw
    take(raw)
    const query = request.query as Record<string, unknown> | undefined
    const left = query?.[name]
    if (query && left !== undefined) delete query[name]
    // What is left does not look like a key, and is refused as one that is not valid. A query
    // parser can give lists and objects, of which some cannot be made text.
    return raw[taken]?.get(name) ?? (typeof left === 'object' ? 'no key' : left?.toString())
  }

  app.addHook('onRequest', (request, _reply, done) => {
    const raw: Marked = request.raw
    const key = read(request)
    if (key !== undefined) raw[taken] = (raw[taken] ?? new Map()).set(name, key)
    done()
  })
  return read
}
