import type { FastifyBaseLogger } from 'fastify'
import type { Pipeline } from './pipeline.js'
import type { SchemaCompiler } from './schema/compiler.js'
import type { CallOptions, OperationContext, UntypedOperation } from './types.js'

export interface Registered {
  operation: UntypedOperation
  pipeline: Pipeline
  compiler: SchemaCompiler
  createContext(options: CallOptions, log: FastifyBaseLogger): OperationContext
}
