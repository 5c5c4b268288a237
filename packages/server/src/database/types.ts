import type { ResourceOptions } from '@portcullis/crud-resource'
import type { FoundResource, Remark } from '@portcullis/crud-resource/store'
import type { FastifyInstance } from 'fastify'

export interface DatabaseOptions {
  /** Boot creates the tables, columns and indexes that are missing, and SQLite's file. Default: false. */
  createMissing?: boolean
  /** No resource has routes that write, and SQL sessions refuse to. Default: false. */
  readOnly?: boolean
  /** SQL connections in the pool. Default: 10. */
  poolSize?: number
}

/** The options of the store packages, less the connection. Each store reads its own. */
export interface StoreOptions {
  /** Default: the resource's name. */
  table?: string | { schema?: string; name: string }
  columns?: Record<string, string>
  /** Default: what the database was opened with. */
  createMissing?: boolean | 'indexes'
  timeFormats?: Record<string, 'iso' | 'sql' | 'seconds' | 'milliseconds'>
  bsonTypes?: 'native' | Record<string, string>
  counters?: string
}

export interface ServedResource extends ResourceOptions, StoreOptions {
  name: string
}

export interface TableChoice {
  /** A PostgreSQL schema. Default: `?schema=` in the URL, else the connection's own. */
  schema?: string
  only?: string[]
  except?: string[]
}

export interface Introspection {
  /** Plain data. Add a `prefix` and `access`, and `serve` takes it. */
  resources: (FoundResource & StoreOptions)[]
  /** The tables and columns that are left out. */
  skipped: Remark[]
  /** What is served otherwise than one would expect. */
  notes: Remark[]
}

export interface Database {
  kind: 'sqlite' | 'postgres' | 'mysql' | 'mongo'
  /** For people: its name and kind, with no credentials. */
  title: string
  /** The Kysely instance, or MongoDB's `Db`. */
  native: unknown
  /** A standalone MongoDB has none. */
  hasTransactions: boolean
  /** Serves a resource from the table or collection of its name. Await it. */
  serve(scope: FastifyInstance, resource: ServedResource): Promise<void>
  /**
   * Serves each. A relation with no `onDelete` is left out, with a warning, if it leads to none of
   * them, or is not `trusted` and leads to one whose read access is neither public nor the same.
   */
  serveAll(scope: FastifyInstance, resources: readonly ServedResource[]): Promise<void>
  /** Reads the catalogue, and changes nothing. */
  introspect(choice?: TableChoice): Promise<Introspection>
  check(): Promise<void>
  close(): Promise<void>
}

export type Connection = Omit<Database, 'kind' | 'title' | 'serveAll'>
