import type { FastifyInstance } from 'fastify'
import { blame } from './errors.js'
import { checkExports } from './modules.js'
import { checkMounted, mergeOptions, toFastifyOptions } from './route-options.js'
import type { RouteTable } from './route-table.js'
import { injectKey, mountKey } from './route-types.js'
import { strictView } from './services/view.js'
import type { RouteFile } from './tree.js'
import { isClass, isPlainObject, type Values } from './values.js'

// HEAD comes first, or Fastify would already have made one from GET.
const methods = ['HEAD', 'GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

/** What an export with a `mountKey` method, such as an operation, is told of its place. */
interface Place {
  /** The export's name; undefined for the default export. */
  method: string | undefined
  parameters: string[]
  route(method: string, options: Values): void
}

type Special = {
  [injectKey]?: (services: object) => unknown
  [mountKey]?: (scope: FastifyInstance, place: Place) => void
}

function methodsOfClass(instance: Values): [string, unknown][] {
  return methods.flatMap((method): [string, unknown][] => {
    // A lower-case "options" is far more often a settings field than a handler.
    const lower = method === 'OPTIONS' ? undefined : instance[method.toLowerCase()]
    const member = instance[method] ?? lower
    if (member === undefined) return []
    return [[method, typeof member === 'function' ? member.bind(instance) : member]]
  })
}

function declareAll(scope: FastifyInstance, source: RouteFile, table: RouteTable): void {
  const { file, exports, url, parameters, rest } = source
  const services = strictView(scope.services, file)
  const build = (value: unknown) => (value as Special | null)?.[injectKey]?.(services) ?? value

  checkExports(exports, [...methods, 'options', 'default'])
  const main = exports.default
  const defaults =
    build(exports.options ?? (isClass(main) ? Reflect.get(main, 'options') : {})) ?? {}
  if (!isPlainObject(defaults)) throw new Error('"options" must be an object of route options')

  function route(method: string, own: Values): void {
    const options = toFastifyOptions(mergeOptions(defaults as Values, own), rest)
    const whole = url === '/' ? scope.prefix || '/' : scope.prefix + url
    table.claim({ method, url: whole, file }, options.constraints)
    scope.route({ ...options, method, url })
  }

  function mount(method: string, own: Values): void {
    checkMounted(defaults as Values)
    route(method, own)
  }

  const named = methods.map((method): [string, unknown] => [method, exports[method]])
  const others = isClass(main) ? methodsOfClass(new main(services)) : [[undefined, main] as const]
  const found = [...named, ...others].filter(([, value]) => value !== undefined)
  if (found.length === 0) throw new Error(`it has no handler; export one of ${methods.join(', ')}`)

  for (const [method, exported] of found) {
    const value = build(exported)
    const special = value as Special | null
    if (special?.[mountKey]) special[mountKey](scope, { method, parameters, route: mount })
    else if (!method) throw new Error('the default export must be a class or an operation')
    else if (typeof value === 'function') route(method, { handler: value })
    else if (isPlainObject(value) && value.handler) route(method, value)
    else throw new Error(`${method} has no handler`)
  }
}

/** Declares a file's routes on its folder's scope. */
export function declareRoutes(scope: FastifyInstance, source: RouteFile, table: RouteTable): void {
  try {
    declareAll(scope, source, table)
  } catch (error) {
    throw blame('INVALID_ROUTE_FILE', source.file, error)
  }
}
