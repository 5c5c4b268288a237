import type { FastifyInstance, FastifyPluginAsync, FastifyRequest, RegisterOptions } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { type FileRoutesOptions, resolveOptions } from './options.js'
import type { LoadedParameters } from './parameter-loaders.js'
import { type RouteListing, RouteTable } from './route-table.js'
import { folderPlugin } from './scope-file.js'
import type { Services } from './services/definition.js'
import { startServices } from './services/lifecycle.js'
import { readRecipes } from './services/sources.js'
import { loadTree } from './tree.js'
import type { Values } from './values.js'

export interface FileRoutes {
  /** Every route with its file, by URL and then method. */
  list(): RouteListing[]
  /** The health check of each service that has one, by the service's name. */
  checks: Record<string, (context: { signal: AbortSignal }) => unknown>
}

declare module 'fastify' {
  interface FastifyInstance {
    fileRoutes: FileRoutes
    services: Services
  }
  interface FastifyRequest {
    readonly services: Services
    /** What the scope files' loaders found for the path parameters. */
    loaded: LoadedParameters
  }
}

const tables = new WeakMap<FastifyInstance, RouteTable>()

/** Registrations in one scope share their services and list; an inner scope starts from a copy. */
function decorateOnce(app: FastifyInstance): RouteTable {
  const existing = tables.get(app)
  if (existing) return existing
  const table = new RouteTable()
  tables.set(app, table)
  if (!app.hasDecorator('fileRoutes')) {
    app.decorateRequest('loaded')
    app.decorateRequest('services', {
      getter(this: FastifyRequest) {
        return this.server.services
      },
    })
  }
  app.decorate('services', { ...app.services })
  app.decorate('fileRoutes', { list: () => table.list(), checks: {} })
  return table
}

async function plugin(app: FastifyInstance, options: FileRoutesOptions): Promise<void> {
  const { directory, prefix, services: sources } = resolveOptions(options)
  const table = decorateOnce(app)
  const tree = directory === undefined ? undefined : await loadTree(directory)

  const services = app.services as Values
  const recipes = (await Promise.all(sources.map(readRecipes))).flat()
  const { built, close } = await startServices(recipes, services, app.log)
  app.addHook('onClose', close)
  for (const { recipe, instance } of built) {
    const { name, check } = recipe
    services[name] = instance
    if (check) app.fileRoutes.checks[name] = (context) => check(instance, context)
  }

  if (!tree) return
  const { logLevel, logSerializers } = options as RegisterOptions
  try {
    await app.register(folderPlugin(tree, table), { prefix, logLevel, logSerializers })
  } catch (error) {
    // Few apps call close() after a failed boot, and open services would keep the process alive.
    await close()
    throw error
  }
}

export const fileRoutes: FastifyPluginAsync<FileRoutesOptions> = fastifyPlugin(plugin, {
  name: '@portcullis/file-routes',
  fastify: '^5.11.0',
})
