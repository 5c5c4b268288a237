import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify'
import type { Limits } from '../../model/limits.js'
import type { Model, ModelOptions } from '../../model/model.js'
import type { JsonSchema } from '../../model/schema.js'
import type { Query } from '../../query/types.js'
import type { BulkOptions, BulkWrite } from '../../resource/bulk/types.js'
import type { Journal } from '../../resource/engine/journal.js'
import type { Page, Resource, Transaction } from '../../resource/engine/types.js'
import type { RecordTools } from './records.js'
import type { ExtensionTable } from './table.js'

/** Adds routes or behaviour to each resource that lists it in `extensions`. */
export interface ResourceExtension {
  name: string
  /** Runs at boot, once the resource's store is open. What it throws stops the boot. */
  install(host: ExtensionHost): void | Promise<void>
}

export interface ExtensionRoute extends Omit<RouteOptions, 'method' | 'config'> {
  method: 'GET' | 'POST'
  /** Under the resource's prefix. `/:id` stands for all parts of the key. */
  url: string
  /** The route whose `config`, and so whose policy, this one has. It must be on. */
  like: 'find' | 'create'
  /** Merged over that route's. */
  config?: Record<string, unknown>
  /** The start of the `operationId`. */
  name: string
}

/** One resource, as an extension sees it. */
export interface ExtensionHost {
  /** A scope of the extension's own, under the resource's prefix. */
  scope: FastifyInstance
  resource: Resource
  model: Model
  limits: Limits
  /** The same for all resources that can share a transaction. */
  connection: unknown
  hasTransactions: boolean
  /** Whether the resource has this route. */
  has(route: ExtensionRoute['like']): boolean
  route(route: ExtensionRoute): void
  /** The schema of a record in a reply. */
  recordSchema(): JsonSchema
  /** The schemas of the query parameters that select records. */
  filterSchemas(): Record<string, JsonSchema>
  /** Reads a URL's filters and the list parameters in `parameters`, and passes over those in `own`. */
  queryReader(parameters: readonly string[], own: readonly string[]): (url: string) => Query
  /** Throws unless the caller could also have called this route. */
  checkPolicy(route: ExtensionRoute['like'], reply: FastifyReply): Promise<void>
  /** The top-level fields that this request may not read. */
  hiddenFields(request: FastifyRequest): ReadonlySet<string>
  /** As `find` with this request, but a page may hold 2,000 records. */
  findBulk(query: Query, request: FastifyRequest): Promise<Page>
  /** Starts a write of any number of records as this request. Bad options are thrown now. */
  openBulk(reply: FastifyReply, options: BulkOptions): Promise<BulkWrite>
  /** Has each write open a transaction, if it has none, and call `journal` in it. */
  onChange(journal: Journal): void
  /** Calls back once the transaction has committed. The callback must not throw. */
  afterCommit(transaction: Transaction, callback: () => void): void
  /** A table of the extension's own, on the resource's connection. It has no routes. */
  openTable(name: string, options: ModelOptions): Promise<ExtensionTable>
  records: RecordTools
}
