import buildSerializer from 'fast-json-stringify'
import { READS_JSON_SCHEMA } from './route-schemas.js'

interface Scope {
  serializerCompiler?: unknown
  getSchemas(): Record<string, unknown>
}

/** A route's `serializerCompiler` that does what Fastify's own does. */
export function jsonSerializer(scope: Scope) {
  const compile = ({ schema }: { schema: unknown }): ((data: unknown) => string) => {
    const { $id } = schema as { $id?: string }
    // A shared schema that is used directly must not be given twice.
    const { [String($id)]: _itself, ...shared } = scope.getSchemas()
    return buildSerializer(schema as never, { schema: shared as never })
  }
  return Object.assign(compile, { [READS_JSON_SCHEMA]: true })
}

/**
 * Options for a route whose replies are described in JSON Schema, which a compiler of the app's own,
 * such as Zod's, may not read. Otherwise Fastify's is kept, with the app's `serializerOpts`.
 */
export function ownSerializer(scope: Scope) {
  return scope.serializerCompiler ? { serializerCompiler: jsonSerializer(scope) } : {}
}
