import Fastify, { type FastifyPluginAsync } from 'fastify'
import { type CrudSettings, loopback, platformaticFolder, type Start } from '../contract.js'

type Plugins = Record<'mapper' | 'openapi', FastifyPluginAsync<Record<string, unknown>>>

/** Its two plugins at their defaults, which include a pool of ten. */
export const start: Start<CrudSettings> = async ({ url }) => {
  const { mapper, openapi }: Plugins = await import(new URL('plugins.js', platformaticFolder).href)
  const app = Fastify({ pluginTimeout: 100_000 })
  await app.register(mapper, { connectionString: url })
  await app.register(openapi, {})
  await app.listen(loopback)
  return app.server
}
