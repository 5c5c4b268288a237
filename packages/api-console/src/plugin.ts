import helmet from '@fastify/helmet'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type AssetRequest, loadAssets, sendAsset } from './assets.js'
import { checkOptions, milliseconds } from './check-options.js'
import {
  accessSource,
  addCallerRoute,
  addDataRoute,
  needsGate,
  requireGate,
  schema,
  trafficSource,
} from './data-routes.js'
import type { ApiConsoleOptions, DataPolicy } from './options.js'
import { pageHandler } from './page.js'
import type { PageSettings } from './types.js'

const defaultConfig = { access: 'public', envelope: false, metrics: false, postman: false }

function pageSettings(options: ApiConsoleOptions, prefix: string): PageSettings {
  const { title = 'API console', openapi, downloads = [], access, traffic, login } = options
  const depth = prefix.split('/').filter(Boolean).length
  // Spares a visitor who has not logged in a request that would be refused.
  const needsLogin = ({ config }: DataPolicy) => login !== undefined && needsGate(config?.access)
  return {
    title,
    root: options.publicRoot?.replace(/\/?$/, '/') ?? `./${'../'.repeat(depth)}`,
    login: login && { ...login, usernameField: login.usernameField ?? 'username' },
    firstPage: options.firstPage,
    data: options.data,
    reference: openapi && { downloads, errorCodes: options.errorCodes ?? [] },
    access: access && { needsLogin: needsLogin(access) },
    traffic: traffic && {
      needsLogin: needsLogin(traffic),
      interval: milliseconds(traffic.interval ?? 2000),
    },
  }
}

async function addRoutes(scope: FastifyInstance, options: ApiConsoleOptions): Promise<void> {
  const { openapi, access, traffic } = options
  const config: object = { ...defaultConfig, ...options.config }
  const assets = await loadAssets()
  await scope.register(helmet, { global: false })
  requireGate(scope, 'config.access', options.config?.access)

  const route = () => ({ config: { ...config }, schema })
  scope.get('/', route(), pageHandler(pageSettings(options, scope.prefix), assets.version))
  scope.get('/assets/:version/:file', route(), (request, reply) => {
    sendAsset(assets, request as AssetRequest, reply)
  })
  if (openapi) {
    scope.get('/openapi.json', route(), async (request, reply) => {
      reply.header('cache-control', 'no-cache')
      return openapi(request)
    })
  }
  if (options.data) {
    scope.get('/assets/:version/data/:file', route(), (request, reply) => {
      sendAsset(assets, request as AssetRequest, reply, 'data/')
    })
    addCallerRoute(scope, config)
  }
  if (access) addDataRoute(scope, 'access', access, config, accessSource(access))
  if (traffic) addDataRoute(scope, 'traffic', traffic, config, trafficSource(traffic))
}

/** Serves a web console: the app's data, a reference that sends requests, access and traffic. */
export const apiConsole: FastifyPluginAsync<ApiConsoleOptions> = fastifyPlugin(
  async (app: FastifyInstance, options: ApiConsoleOptions) => {
    checkOptions(options)
    const { prefix = '/docs', logLevel } = options
    await app.register((scope) => addRoutes(scope, options), {
      prefix: prefix.replace(/\/$/, ''),
      logLevel,
    })
  },
  { name: '@portcullis/api-console', fastify: '^5.11.0' },
)
