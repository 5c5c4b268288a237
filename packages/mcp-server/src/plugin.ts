import type { FastifyPluginAsync, RegisterOptions } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { CALL_HEADER } from './call.js'
import { Catalogue, isStream } from './catalogue.js'
import { addEndpoint } from './endpoint.js'
import { requestError } from './errors.js'
import { type McpServerOptions, resolveOptions } from './options.js'

declare module 'fastify' {
  interface FastifyContextConfig {
    /** `false` keeps the route from MCP's tools: it is not listed, and a call is refused. */
    mcp?: boolean
  }
}

const plugin: FastifyPluginAsync<McpServerOptions> = async (app, options) => {
  const settings = resolveOptions(options)
  const catalogue = new Catalogue(app, settings)

  // The router says which route a path leads to, however the path is spelt.
  app.addHook('onRequest', (request, _reply, done) => {
    if (request.headers[CALL_HEADER] === undefined) return done()
    const route = request.routeOptions
    if (route.config.mcp !== false && !isStream(route)) return done()
    const why = isStream(route) ? 'is a stream or a file, which no tool carries' : 'is not offered'
    done(requestError(403, 'NOT_OVER_MCP', `Over MCP, this route ${why}`))
  })

  const { prefix, logLevel, logSerializers } = options as RegisterOptions
  app.register(async (scope) => addEndpoint(scope, settings, catalogue), {
    prefix,
    logLevel,
    logSerializers,
  })
}

/** The API as tools for an AI agent, behind the same gate. */
export const mcpServer = fastifyPlugin(plugin, {
  name: '@portcullis/mcp-server',
  fastify: '^5.11.0',
})
