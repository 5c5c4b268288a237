import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { prepareExport } from './export.js'
import type { PostmanCollection, PostmanEnvironment } from './format.js'
import { type PostmanExportOptions, resolveOptions, type Settings } from './options.js'
import { collectRoutes, refuseEarlierRoutes } from './routes/collect.js'
import type { PostmanRouteConfig } from './routes/config.js'
import { asFile, setupError } from './support.js'

/** Both need the app to be ready, and return a copy that the caller may change. */
export interface Postman {
  collection(): PostmanCollection
  environment(): PostmanEnvironment
}

declare module 'fastify' {
  interface FastifyInstance {
    postman: Postman
  }
  interface FastifyContextConfig {
    /** `false` leaves the route out of the export. */
    postman?: false | PostmanRouteConfig
  }
}

type File = keyof Postman

const plugin: FastifyPluginAsync<PostmanExportOptions> = async (app, options) => {
  const settings = resolveOptions(options)
  if (settings.earlierRoutes === 'fail') refuseEarlierRoutes(app)
  const declared = collectRoutes(app)
  let build: ReturnType<typeof prepareExport> | undefined
  let files: Record<File, string> | undefined

  // Sampling waits for the first use, so that a server that never exports does not pay for it.
  function read(file: File): string {
    if (!build) throw setupError(`await app.ready() before postman.${file}()`, 'NOT_READY')
    if (!files) {
      const { collection, environment } = build()
      files = { collection: asFile(collection), environment: asFile(environment) }
    }
    return files[file]
  }

  app.decorate('postman', {
    collection: () => JSON.parse(read('collection')),
    environment: () => JSON.parse(read('environment')),
  })
  app.addHook('onReady', async () => {
    build = prepareExport(declared, settings)
  })
  serve(app, settings, read)
}

function serve(app: FastifyInstance, { routes }: Settings, read: (file: File) => string): void {
  if (routes === false) return
  const { prefix = '/postman', config = {} } = routes === true ? {} : routes
  for (const file of ['collection', 'environment'] as const) {
    const options: object = { schema: { hide: true }, config: { ...config, envelope: false } }
    app.get(`${prefix.replace(/\/$/, '')}/${file}.json`, options, (_request, reply) => {
      reply.type('application/json; charset=utf-8').send(read(file))
    })
  }
}

export const postmanExport = fastifyPlugin(plugin, {
  name: '@portcullis/postman-export',
  fastify: '^5.11.0',
})
