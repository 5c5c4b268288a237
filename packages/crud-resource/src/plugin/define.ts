import type { KeyOption } from '../model/key.js'
import type { Id, RecordOf } from '../resource/engine/types.js'
import type { ResourceOptions } from './options.js'
import type { Stored } from './typing/shape.js'

/** What `defineResource` returns: options for any store, which remember their record type. */
export interface ResourceDefinition<Schema = object, Given = unknown> extends ResourceOptions {
  name: string
  schema: Schema & object
  /** For the compiler alone. */
  readonly '~traits'?: Given
}

type KeyOf<Item, Option> = Option extends readonly [string, string, ...string[]]
  ? Pick<Item, Option[number] & keyof Item>
  : Id

/** `Named` are the options that the call has. Its type parameter alone cannot show that one is absent. */
type TraitsOf<Schema, Named, Key, Version, Timestamps, SoftDelete, Relations> = {
  schema: Schema
  id: 'id' extends Named ? Key : undefined
  version: 'version' extends Named ? Version : undefined
  timestamps: 'timestamps' extends Named ? Timestamps : undefined
  softDelete: 'softDelete' extends Named ? SoftDelete : undefined
  relations: 'relations' extends Named ? Relations : undefined
}

/** Types the hooks, scope and rules from the schema, which `register()` cannot do. */
export function defineResource<
  Schema extends object,
  const Key extends KeyOption = KeyOption,
  const Version extends ResourceOptions['version'] = ResourceOptions['version'],
  const Timestamps extends ResourceOptions['timestamps'] = ResourceOptions['timestamps'],
  const SoftDelete extends ResourceOptions['softDelete'] = ResourceOptions['softDelete'],
  const Relations extends ResourceOptions['relations'] = ResourceOptions['relations'],
  Named extends keyof ResourceOptions = keyof ResourceOptions,
>(
  options: NoInfer<
    ResourceOptions<
      RecordOf<Schema>,
      KeyOf<RecordOf<Schema>, Key>,
      Stored<TraitsOf<Schema, Named, Key, Version, Timestamps, SoftDelete, Relations>>
    >
  > & {
    name: string
    schema: Schema
    id?: Key
    version?: Version
    timestamps?: Timestamps
    softDelete?: SoftDelete
    relations?: Relations
  } & { [Name in Named]?: unknown },
): ResourceDefinition<
  Schema,
  TraitsOf<Schema, Named, Key, Version, Timestamps, SoftDelete, Relations>
> {
  return options as never
}
