import type {
  FastifyReply,
  FastifyRequest,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
  RouteGenericInterface,
  RouteHandler,
  RouteShorthandOptions,
} from 'fastify'
import type { Services } from './services/definition.js'

type PostHandler<Route extends RouteGenericInterface> = (
  result: unknown,
  request: FastifyRequest<Route>,
  reply: FastifyReply<Route>,
) => unknown

/** The type of a route file's `options` export: Fastify's route options, and `postHandler`. */
export interface FileRouteDefaults<Route extends RouteGenericInterface = RouteGenericInterface>
  extends RouteShorthandOptions<
    RawServerDefault,
    RawRequestDefaultExpression,
    RawReplyDefaultExpression,
    Route
  > {
  /** Gets what the handler returned. Anything but `undefined` that it returns replaces that. */
  postHandler?: PostHandler<Route> | PostHandler<Route>[]
}

/** The type of a `GET`, `POST` or other method export. */
export type FileRoute<Route extends RouteGenericInterface = RouteGenericInterface> =
  RouteHandler<Route> | (FileRouteDefaults<Route> & { handler: RouteHandler<Route> })

// Registered symbols, so that a second copy of this package, or another package, can take part.
export const injectKey = Symbol.for('portcullis.withServices')
export const mountKey = Symbol.for('portcullis.mount')

declare const built: unique symbol

/** An export that is built at boot. */
export interface Injected<Route> {
  readonly [built]?: Route
}

/** Builds an export at boot from the services, so that a missing one stops the boot. */
export function withServices<Route extends object = FileRoute>(
  build: (services: Services) => Route,
): Injected<Route> {
  return { [injectKey]: build } as Injected<Route>
}
