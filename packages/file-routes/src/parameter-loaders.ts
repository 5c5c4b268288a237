import { isThenable } from '@portcullis/common/values'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { notFound } from './errors.js'
import type { Values } from './values.js'

/** What the loaders found, by parameter name. Add yours by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in
export interface LoadedParameters {}

/** The type of a scope file's `params` export. A loader that gives null or undefined is a 404. */
export type ParameterLoaders = Record<string, (value: never, request: FastifyRequest) => unknown>

/** After the gate and validation, so that a refused caller costs no query and learns nothing. */
export function addLoader(
  scope: FastifyInstance,
  name: string,
  load: ParameterLoaders[string],
): void {
  scope.addHook('preHandler', (request, _reply, done) => {
    const value = (request.params as Values)[name]
    if (value === undefined) return done()
    const keep = (found: unknown) => {
      if (found === undefined || found === null) return done(notFound(name))
      request.loaded = { ...request.loaded, [name]: found }
      done()
    }
    const result = load(value as never, request)
    if (!isThenable(result)) return keep(result)
    // done() with a falsy reason would carry on to the handler.
    result.then(keep, (error) => done(error || new Error(`The loader of "${name}" failed`)))
  })
}
