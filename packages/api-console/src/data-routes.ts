import { randomBytes } from 'node:crypto'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { forbidden, invalidOption } from './errors.js'
import type { AccessOptions, DataPolicy, Source, TrafficOptions } from './options.js'
import type { AccessData, CallerData, TrafficData } from './types.js'

/** Keeps the console's own routes out of the OpenAPI document. */
export const schema: object = { hide: true }

/** Whether this `config.access` asks for something, and so means nothing without a gate. */
export function needsGate(access: unknown): boolean {
  return access !== undefined && access !== 'public' && access !== 'unchecked'
}

export function requireGate(scope: FastifyInstance, option: string, access: unknown): void {
  if (!needsGate(access)) return
  scope.addHook('onReady', async () => {
    if (scope.hasDecorator('accessMatrix')) return
    const fix = 'register @portcullis/rbac-bouncers around the console, or guard it another way'
    throw invalidOption(option, `has no gate to enforce it: ${fix}`)
  })
}

/** A bouncer that authorises nobody, so that the gate and its matrix know the route is closed. */
function consoleHasNoPolicy(): void {}

export function addDataRoute(
  scope: FastifyInstance,
  name: 'access' | 'traffic',
  { config: own, authorize }: DataPolicy,
  shared: object,
  source: Source<object>,
): void {
  const config: Record<string, unknown> = { ...shared, ...own }
  const isClosed = own?.access === undefined && !authorize
  const closedMessage = `The ${name} data is closed until "${name}.config.access" or "${name}.authorize" is set`
  if (isClosed) {
    config.access = { bouncers: [consoleHasNoPolicy] }
    scope.log.warn(`api-console: ${closedMessage}`)
  }
  requireGate(scope, `${name}.config.access`, own?.access)

  scope.get(`/${name}.json`, { config: config as object, schema }, async (request, reply) => {
    reply.header('cache-control', 'no-store')
    if (isClosed) throw forbidden(closedMessage)
    if (authorize && (await authorize(request)) !== true) {
      throw forbidden(`You may not read the ${name} data`)
    }
    return source(request)
  })
}

interface Gate {
  accessibleRoutes?(request: FastifyRequest): CallerData['routes']
}

/** Tells the Data page what to offer. It holds no record, and each call still meets the gate. */
export function addCallerRoute(scope: FastifyInstance, shared: { access?: unknown }): void {
  // An unchecked route is not told who calls it.
  const config: object = { ...shared, ...(shared.access === 'unchecked' && { access: 'public' }) }
  scope.get('/caller.json', { config, schema }, async (request, reply): Promise<CallerData> => {
    reply.header('cache-control', 'no-store')
    const routes = (scope as Gate).accessibleRoutes?.(request)
    return routes ? { isKnown: Boolean((request as { user?: unknown }).user), routes } : {}
  })
}

export function accessSource({ matrix, captions = {} }: AccessOptions): Source<AccessData> {
  return async (request) => {
    const { roles, routes } = await matrix(request)
    return { roles, routes, captions }
  }
}

export function trafficSource(options: TrafficOptions): Source<TrafficData> {
  const { report, health, instance = randomBytes(3).toString('hex') } = options

  // Traffic matters most when something is broken, so it is shown even without the checks.
  async function readHealth(request: FastifyRequest) {
    try {
      return await health?.(request)
    } catch (error) {
      request.log.error({ err: error }, 'api-console: the health source failed')
      return null
    }
  }

  return async (request) => ({
    instance,
    health: await readHealth(request),
    traffic: await report(request),
  })
}
