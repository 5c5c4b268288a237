export type { RouteName, RouteSettings } from './http/endpoints.js'
export { openapiRecords } from './http/openapi.js'
export type { LimitOptions } from './model/limits.js'
export { type CrudBatchOptions, crudBatch } from './plugin/batch.js'
export { defineResource, type ResourceDefinition } from './plugin/define.js'
export type { RecordTools } from './plugin/extension/records.js'
export type { ExtensionTable } from './plugin/extension/table.js'
export type {
  ExtensionHost,
  ExtensionRoute,
  ResourceExtension,
} from './plugin/extension/types.js'
export type {
  CrudResourceOptions,
  Hooks,
  ResourceOptions,
} from './plugin/options.js'
export { crudResource, crudResource as default } from './plugin/plugin.js'
export type {} from './plugin/registry.js'
export type { TypedResource } from './plugin/typing/resource.js'
export type { Resources, StoredOf } from './plugin/typing/shape.js'
export type { AggregateQuery, AggregateRow, Aggregates } from './query/aggregate/types.js'
export type { Query, Where } from './query/types.js'
export type { BulkFault, BulkOptions, BulkOutcome, BulkWrite } from './resource/bulk/types.js'
export type { QueryEvent, WriteEvent } from './resource/engine/events.js'
export type { FieldRule } from './resource/engine/field-rules.js'
export type { HookContext } from './resource/engine/hooks.js'
export type { Journal, RecordChange } from './resource/engine/journal.js'
export type { RowsContext } from './resource/engine/scopes.js'
export type {
  CallOptions,
  JsonPatch,
  MergePatch,
  NativeTransactions,
  Page,
  RecordOf,
  Resource,
  Search,
  Transaction,
  TransactionOptions,
  UpsertOptions,
  WriteOptions,
} from './resource/engine/types.js'
export type { RecordView } from './resource/reading/view.js'
export type { RelationOptions } from './resource/relations/link.js'
export type { ParentOptions } from './resource/relations/parent.js'
export { memoryStore } from './store/memory.js'
