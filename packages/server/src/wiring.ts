import type { SecurityScheme } from '@portcullis/auth-strategies'
import type { StandardMetrics } from '@portcullis/health-metrics'
import type { Access } from '@portcullis/rbac-bouncers'
import type { FastifyInstance } from 'fastify'
import type { PortcullisOptions } from './options.js'

/** What the parts know of each other. */
export interface Wiring {
  app: FastifyInstance
  options: PortcullisOptions
  title: string
  /** Absent if no metrics are kept. */
  observe?: StandardMetrics
  /** Absent if nobody may operate the app. */
  operators?: Access
  /** Set by the authentication. */
  schemes: Record<string, SecurityScheme>
  /** Where the routes to log in and out are, if there are any. Set by the authentication. */
  sessionPrefix?: string
}

/** The given options over the preset's. An `undefined` never takes a default away. */
export function over<Options extends object>(defaults: Options, given?: Partial<Options>): Options {
  const defined = Object.entries(given ?? {}).filter(([, value]) => value !== undefined)
  return { ...defaults, ...Object.fromEntries(defined) }
}

type Callback<Event> = (event: Event) => unknown

/** The app's own callback does not displace the preset's. */
export function both<Event>(
  preset: Callback<Event> | undefined,
  own: Callback<Event> | undefined,
): Callback<Event> | undefined {
  // What is no function goes on as it is, for its plugin to name.
  if (!preset || typeof own !== 'function') return own ?? preset
  return (event) => {
    const first = preset(event)
    return first instanceof Promise ? first.then(() => own(event)) : own(event)
  }
}
