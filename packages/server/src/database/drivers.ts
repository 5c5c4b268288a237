import type { FastifyInstance, FastifyPluginAsync, FastifyPluginCallback } from 'fastify'

/** Each store package is installed only by those who need it. */
export function needing<Module>(packages: string, loading: Promise<Module>): Promise<Module> {
  return loading.catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error
    throw new Error(`this database needs a driver: npm install ${packages}`)
  })
}

/** Runs a store's async plugin without `register`, through which one failure would end the boot. */
export function mount<Options extends object>(
  plugin: FastifyPluginCallback<Options>,
  scope: FastifyInstance,
  options: Options,
): Promise<void> {
  return (plugin as FastifyPluginAsync<Options>)(scope, options)
}
