import type { FastifyInstance, FastifyPluginAsync, RegisterOptions } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { addKey } from './define.js'
import { bootError } from './errors.js'
import { stateKey } from './http/route.js'
import { type OperationsOptions, resolveOptions } from './options.js'
import { type OperationListing, Registry } from './registry.js'
import type { AnySchemaOperation, Call, UntypedOperation } from './types.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** Runs an operation in process. It is for trusted server code: no access rule is checked. */
    call: Call
    /** Adds an operation. Its route, if it has one, belongs to the scope that this is called on. */
    addOperation(operation: AnySchemaOperation): void
    listOperations(): OperationListing[]
  }
}

async function plugin(app: FastifyInstance, options: OperationsOptions): Promise<void> {
  const settings = resolveOptions(options)
  if (Object.hasOwn(app, addKey)) {
    throw bootError('it is registered twice in one scope; use addOperation for more operations')
  }
  const registry = new Registry(settings, app.log)

  if (!app.hasDecorator(addKey)) app.decorateRequest(stateKey)
  app.decorate(addKey, registry.add.bind(registry))
  app.decorate('call', registry.call.bind(registry) as Call)
  app.decorate('listOperations', () => registry.list())
  app.decorate('addOperation', function (this: FastifyInstance, operation: AnySchemaOperation) {
    registry.add(this, operation as UntypedOperation)
  })

  const { prefix, logLevel, logSerializers } = options as RegisterOptions
  app.register(
    async (scope) => {
      for (const operation of settings.operations) scope.addOperation(operation)
    },
    { prefix, logLevel, logSerializers },
  )
}

export const operations: FastifyPluginAsync<OperationsOptions> = fastifyPlugin(plugin, {
  name: '@portcullis/operations',
  fastify: '^5.11.0',
})
