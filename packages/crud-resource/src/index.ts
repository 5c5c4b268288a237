export type { RouteName, RouteSettings } from './http/endpoints.js'
export type { LimitOptions } from './limits.js'
export {
  type CrudResourceOptions,
  defineResource,
  type FieldRule,
  type QueryEvent,
  type RelationOptions,
  type ResourceDefinition,
  type ResourceOptions,
  type WriteEvent,
} from './options.js'
export { crudResource, crudResource as default } from './plugin.js'
export type {} from './registry.js'
export type { HookContext, Hooks } from './resource/hooks.js'
export type {
  CallOptions,
  JsonPatch,
  MergePatch,
  Page,
  Query,
  RecordOf,
  Resource,
  Transaction,
  Where,
  WriteOptions,
} from './resource/types.js'
export { memoryStore } from './store/memory.js'
