export { inputChecksum } from './checksum.js'
export { defineOperation } from './define.js'
export type { OperationEvent, OperationsOptions } from './options.js'
export { operations, operations as default } from './plugin.js'
export type { OperationListing } from './registry.js'
export { type FileLimits, fileInput } from './schema/files.js'
export type {
  AfterStep,
  AnyOperation,
  AnySchemaOperation,
  BeforeStep,
  CallOptions,
  HttpBinding,
  Operation,
  OperationContext,
  OperationDefinition,
  OperationServices,
  Operations,
  OperationUser,
  SchemaOperation,
  SchemaOperationDefinition,
} from './types.js'
