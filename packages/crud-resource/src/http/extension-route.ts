import { ownSerializer } from '@portcullis/common/serializer'
import type {
  FastifyInstance,
  FastifyRequest,
  RouteOptions as FastifyRoute,
  FastifySchema,
} from 'fastify'
import type { Engine } from '../resource/engine/engine.js'
import { invalidError, optionError } from '../support/errors.js'
import { type Endpoint, keyPath, type RouteName, type RouteOptions } from './endpoints.js'
import { privacyHook } from './privacy.js'
import { keySchema, routeLabels, withPrefixParameters } from './route-parts.js'
import { validatorCompiler } from './routes.js'

interface Added extends Omit<FastifyRoute, 'config'> {
  like: RouteName
  name: string
  config?: Record<string, unknown>
}

/** A caller who sends one counts on a repeat doing nothing, which only the resource's own routes see to. */
async function refuseKey({ headers }: FastifyRequest): Promise<void> {
  if (headers['idempotency-key'] === undefined) return
  throw invalidError('Idempotency-Key', 'is not kept for this route; send the request without it')
}

/** As `response-cache` reads it. */
type Invalidates = Partial<Record<'tags' | 'paths' | 'keys', unknown>>

/** A route that writes many records outdates what a create and a patch do. */
function invalidatesOf(endpoints: Endpoint[]): Invalidates | undefined {
  const declared = endpoints
    .filter(({ name }) => name === 'create' || name === 'patch')
    .flatMap(({ config }) => (config.cache as { invalidates?: Invalidates })?.invalidates ?? [])
  if (declared.length === 0) return undefined
  const all = (kind: keyof Invalidates) => declared.flatMap((each) => each[kind] ?? [])
  const [tags, paths, keys] = [all('tags'), all('paths'), all('keys')]
  // A function names what one record's request touches, so it cannot name all that this one does.
  if ([...tags, ...paths, ...keys].some((name) => typeof name === 'function')) paths.push('/*')
  return { tags, paths, keys }
}

/** Declares an extension's route, under the policy of one of the resource's own. */
export function addExtensionRoute(
  scope: FastifyInstance,
  mounted: { engine: Engine; endpoints: Endpoint[]; options: RouteOptions },
  { like, name, ...route }: Added,
): void {
  const { engine, endpoints, options } = mounted
  const { model } = engine
  const pattern = endpoints.find((endpoint) => endpoint.name === like)
  if (!pattern) throw optionError(`${name} needs the ${like} route, which is off`)
  // These three describe the other route's reply.
  const { envelope, cache: _, postman, ...inherited } = pattern.config
  const invalidates = like === 'create' && invalidatesOf(endpoints)
  const config = {
    ...inherited,
    ...(invalidates && { cache: { invalidates } }),
    ...(postman === false && { postman }),
    ...route.config,
    ...(envelope === false && { envelope }),
  }
  const byId = route.url.startsWith('/:id')
  if (!byId && route.method === 'GET' && model.key.length === 1) {
    engine.reservedIds.add(route.url.slice(1))
  }
  const privacy = privacyHook(scope, { ...pattern, config }, engine, options)
  const schema = {
    ...routeLabels(name, model, options),
    ...(byId && { params: keySchema(engine, options) }),
    ...route.schema,
  }
  scope.route({
    validatorCompiler,
    ...ownSerializer(scope),
    ...route,
    url: route.url.replace('/:id', keyPath(model.key.map((part) => part.name))),
    config,
    schema: withPrefixParameters(schema as FastifySchema, scope.prefix, engine),
    ...(options.idempotency && route.method === 'POST'
      ? {
          preValidation: [
            route.preValidation ?? [],
            refuseKey,
          ].flat() as FastifyRoute['preValidation'],
        }
      : {}),
    onSend: [route.onSend ?? [], privacy ?? []].flat() as FastifyRoute['onSend'],
  })
}
