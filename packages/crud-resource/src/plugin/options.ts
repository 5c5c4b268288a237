import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { RouteName, RouteSettings } from '../http/endpoints.js'
import type { Row } from '../model/json.js'
import type { KeyOption } from '../model/key.js'
import type { LimitOptions } from '../model/limits.js'
import type { Where } from '../query/types.js'
import type { QueryEvent, WriteEvent } from '../resource/engine/events.js'
import type { FieldRule } from '../resource/engine/field-rules.js'
import type { BeforeContexts, HookSet, Results } from '../resource/engine/hooks.js'
import type { RowsContext } from '../resource/engine/scopes.js'
import type { Id, Resource } from '../resource/engine/types.js'
import type { RelationOptions } from '../resource/relations/link.js'
import type { ParentOptions } from '../resource/relations/parent.js'
import type { StoreProvider } from '../store/contract.js'
import type { Duration } from '../support/duration.js'
import type { ResourceExtension } from './extension/types.js'

/** Whatever the gate takes as a route's `config.access`. */
export type AccessPolicy = string | object

/** `Stored` is the record with the fields that the resource adds. */
type Contexts<Item, Key, Stored> = {
  [Name in keyof BeforeContexts<Item, Key>]: BeforeContexts<Item, Key>[Name] & {
    previous?: Stored
    data?: Partial<Stored>
  }
}

export interface Hooks<Item = Row, Key = Id, Stored = Item> {
  before?: HookSet<Contexts<Item, Key, Stored>>
  after?: HookSet<{
    [Name in keyof BeforeContexts<Item, Key>]: Contexts<Item, Key, Stored>[Name] & {
      get result(): Results<Stored>[Name]
      set result(value: Results<Item>[Name] | Results<Stored>[Name])
    }
  }>
  /**
   * `false` says that `reply` and the after hooks of `find` hide nothing, which allows aggregates,
   * and filters and sorts through relations to here. Default: true.
   */
  redacts?: boolean
  /** Runs last on every route that has a body. What it returns is sent. */
  reply?: (
    body: unknown,
    context: { route: RouteName; request: FastifyRequest; reply: FastifyReply },
  ) => unknown
}

type RowsFunction<Item> = (
  request: FastifyRequest,
  context: RowsContext,
) => Where<Item> | Promise<Where<Item>>

export interface ResourceOptions<Item = Row, Key = Id, Stored = Item> {
  /** For relations and `app.resource()`. Default: the last part of the prefix. */
  name?: string
  prefix?: string
  /** One record, as TypeBox, plain JSON Schema, or a Standard Schema such as Zod's. */
  schema: object
  /**
   * The id field. Default: `'id'`. The server makes it if it is `readOnly` or is called `id` or
   * `_id`, and otherwise the client gives it; `from` overrides that, and with `'database'` a
   * record that has none gets its column's default. A list is a composite key, and `false` no key.
   */
  id?: KeyOption
  /** Leaves out the routes that write, and refuses writes from app code. Default: false. */
  readOnly?: boolean
  /** One policy for all routes, or one for each kind. `delete` defaults to `write`. */
  access?: AccessPolicy | { read?: AccessPolicy; write?: AccessPolicy; delete?: AccessPolicy }
  /**
   * A filter that is ANDed into every read and write, worked out once for each request. Return `{}`
   * for all rows. With `{ read, write }`, a write is held to both.
   */
  rows?: RowsFunction<Stored> | { read?: RowsFunction<Stored>; write?: RowsFunction<Stored> }
  /**
   * Who may read and write top-level fields; `write` defaults to `read`. `toStored` turns a valid
   * new value into the one to store, such as a password into its hash.
   */
  fields?: {
    [Name in keyof Item]?: {
      read?: FieldRule
      write?: FieldRule
      toStored?(value: NonNullable<Item[Name]>): Item[Name] | Promise<Item[Name]>
    }
  }
  /** Each write and its hooks share one transaction, which the hooks are given. Default: false. */
  atomic?: boolean
  /** Lets `POST /?onConflict=<fields>` merge into an existing record. Default: false. */
  upsert?: boolean
  /** A delete sets this field and hides the record. `true` names it `deletedAt`. Default: false. */
  softDelete?: boolean | { field?: string }
  /** Applies a POST or PATCH once for each `Idempotency-Key`, which is kept for `ttl` (`'1d'`). Default: false. */
  idempotency?: boolean | { ttl?: Duration }
  relations?: Record<string, RelationOptions>
  /** Allows nested includes, and filters, sorts and groups through relations. Default: false. */
  relationQueries?: boolean
  /** Scopes the resource to the record that a parameter of its prefix names. Default: none. */
  parent?: ParentOptions
  /** The text fields in which `search=` looks for words. Default: none. */
  search?: readonly string[]
  /** A leading `-` makes a key descending. */
  indexes?: readonly { fields: readonly string[]; unique?: boolean }[]
  /** An integer field that counts writes. It turns on `ETag` and `If-Match`. Default: none. */
  version?: string
  /** Lets `If-Match` take a tag that a compressing proxy has turned into `W/"…"`. Default: false. */
  acceptWeakEtags?: boolean
  /** `true` keeps `createdAt` and `updatedAt`; an object names the fields. Default: false. */
  timestamps?: boolean | { createdAt?: string; updatedAt?: string }
  /** The paths that clients may filter by. Default: all. */
  filterable?: readonly string[]
  /** The paths that clients may sort by. Default: all. */
  sortable?: readonly string[]
  /** The paths that clients may group by and measure. Default: as `filterable`. */
  aggregatable?: readonly string[]
  /** Default: by id. */
  defaultSort?: string
  /** Query parameters that are the app's own, and so are no unknown filters. Default: none. */
  ignoreParameters?: readonly string[]
  limits?: LimitOptions
  /**
   * Whether reads by id, and creates on SQL, share a query with others in the same turn of the event
   * loop. Turn it off if your driver picks a tenant or a role from `AsyncLocalStorage`.
   * Default: true.
   */
  shareReads?: boolean
  /** Switches routes on or off, or adds to them. `false` leaves a resource for app code only. */
  routes?: false | Partial<Record<RouteName, boolean | RouteSettings>>
  /** Route `config` for every generated route. */
  config?: Record<string, unknown>
  /** OpenAPI tags. Default: the name. */
  tags?: readonly string[]
  preset?: 'express-toolkit'
  hooks?: Hooks<Item, Key, Stored>
  /** Declares more routes under the same prefix. */
  extend?: (scope: FastifyInstance, resource: Resource<Stored>) => unknown
  /** Such as import and export, or a change feed. Default: none. */
  extensions?: readonly ResourceExtension[]
  /** Called after each database call. */
  onQuery?: (event: QueryEvent) => unknown
  /** Called once a write is committed, and awaited before the reply. */
  onWrite?: (event: WriteEvent<Stored, Key>) => unknown
}

export interface CrudResourceOptions extends ResourceOptions {
  store: StoreProvider
}
