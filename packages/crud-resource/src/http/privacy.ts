import type { FastifyInstance, FastifyRequest, onSendHookHandler } from 'fastify'
import type { Engine } from '../resource/engine/engine.js'
import type { Endpoint, RouteOptions } from './endpoints.js'

/** Directives that already say who may keep a reply. */
const decided = /\b(private|public|s-maxage|no-store)\b/i

const isKnown = (request: FastifyRequest) =>
  Boolean((request as { user?: unknown }).user) ||
  request.headers.authorization !== undefined ||
  request.headers.cookie !== undefined ||
  request.headers['x-api-key'] !== undefined

/**
 * Keeps from shared caches a reply that not everyone would get. It is a hook of the route, so that
 * the app's own hooks and `response-cache` have chosen their directives first.
 */
export function privacyHook(
  scope: FastifyInstance,
  { config: { access, cache } }: Endpoint,
  { rows, fieldRules }: Engine,
  { hooks, relations }: RouteOptions,
): onSendHookHandler | undefined {
  const isOpen = access === 'public' || access === 'unchecked'
  const always =
    (!isOpen && access !== undefined) ||
    rows !== undefined ||
    [...fieldRules.read.values()].some((rule) => typeof rule === 'function')
  // Hooks and included resources may answer each caller differently.
  if (isOpen && !always && !hooks && !relations) return undefined
  // The gate may be registered later, and then has a policy for a route that names none.
  const isGated = () => !isOpen && 'accessMatrix' in scope

  return (request, reply, payload, done) => {
    const own = reply.getHeader('cache-control')
    // A directive on a 304 would replace those that the cached reply came with.
    const settled = own === undefined ? cache && reply.statusCode === 304 : decided.test(`${own}`)
    if (!settled && (always || isGated() || isKnown(request))) {
      reply.header('cache-control', own === undefined ? 'private' : `private, ${own}`)
    }
    done(null, payload)
  }
}
