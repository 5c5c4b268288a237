import { basename, sep } from 'node:path'
import Fastify, {
  type FastifyInstance,
  type InjectOptions,
  type LightMyRequestResponse,
} from 'fastify'
import { bootError } from './errors.js'
import { extension } from './modules.js'
import { toPath } from './options.js'
import { fileRoutes } from './plugin.js'
import { declareRoutes } from './route-file.js'
import { RouteTable } from './route-table.js'
import { parseSegment } from './segments.js'
import { loadExports } from './tree.js'

export interface RunRouteOptions
  extends Pick<InjectOptions, 'method' | 'query' | 'headers' | 'body'> {
  /** The path parameters, by name. */
  params?: Record<string, string | number>
  /** Stand-ins for the services. */
  services?: Record<string, unknown>
  /** Becomes `request.user`. */
  user?: unknown
  /** Becomes `request.loaded`, since scope files do not run. */
  loaded?: Record<string, unknown>
  /** Runs first, to register plugins that the route needs. */
  setup?(app: FastifyInstance): unknown
}

/** Sends one request to one route file, in an app of its own that never listens. */
export async function runRoute(
  routeFile: string | URL,
  { params = {}, services = {}, user, loaded, setup, ...request }: RunRouteOptions = {},
): Promise<LightMyRequestResponse> {
  const path = toPath('file', routeFile)
  const file = basename(path)
  // The routes folder is not known, so the URL is made of the parameters alone.
  const segments = path
    .replace(extension, '')
    .split(sep)
    .filter((name) => /\[[\w.]+\]/.test(name))
    .map((name) => parseSegment(name, false, file))
  const parameters = segments.flatMap((segment) => segment.parameters)
  const rest = segments.at(-1)?.rest
  const url = `/${parameters.map((name) => (name === rest ? '*' : `:${name}`)).join('/')}`
  const values = parameters.map((name) => {
    if (params[name] !== undefined) return encodeURIComponent(params[name])
    throw bootError('INVALID_OPTION', `option "params" lacks "${name}", which ${file} needs`)
  })

  const app = Fastify()
  try {
    await app.register(fileRoutes, { services })
    await setup?.(app)
    app.addHook('onRequest', (incoming, _reply, done) => {
      Object.assign(incoming, { loaded }, user !== undefined && { user })
      done()
    })
    const exports = await loadExports(path, file)
    declareRoutes(app, { file, exports, url, parameters, rest }, new RouteTable())
    return await app.inject({ ...request, url: `/${values.join('/')}` })
  } finally {
    await app.close()
  }
}
