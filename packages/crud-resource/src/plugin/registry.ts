import type { FastifyInstance } from 'fastify'
import type { Endpoint } from '../http/endpoints.js'
import type { Engine } from '../resource/engine/engine.js'
import type { RecordOf, Resource } from '../resource/engine/types.js'
import type { Ledger } from '../resource/writing/ledger.js'
import { optionError } from '../support/errors.js'
import type { ResourceOptions } from './options.js'
import type { TypedResource } from './typing/resource.js'
import type { Traits } from './typing/shape.js'

declare module 'fastify' {
  interface FastifyInstance {
    /** A resource registered in this scope or one around it, typed from its definition. */
    resource<Schema, Given>(definition: {
      name: string
      schema: Schema
      readonly '~traits'?: Given
    }): Given extends Traits ? TypedResource<Given> : Resource<RecordOf<Schema>>
    resource<Schema>(definition: { name: string; schema: Schema }): Resource<RecordOf<Schema>>
    /** The same by name. Give the schema's type to have it typed: `<typeof Trip>`. */
    resource<Schema = unknown>(name: string): Resource<RecordOf<Schema>>
  }
}

export interface Mounted {
  /** Where the plugin was registered. */
  scope: FastifyInstance
  /** The whole prefix of its routes. */
  path: string
  options: ResourceOptions
  endpoints: Endpoint[]
  engine: Engine
  resource: Resource
  ledger?: Ledger
}

// The server is the one object that all scopes of an app share, and no other app has.
const apps = new WeakMap<object, Map<string, Mounted[]>>()

export function encloses(outer: FastifyInstance, inner: FastifyInstance): boolean {
  return outer === inner || Object.prototype.isPrototypeOf.call(outer, inner)
}

function named(scope: FastifyInstance, name: string): Mounted[] {
  return apps.get(scope.server)?.get(name) ?? []
}

function nearest(scope: FastifyInstance, name: string): Mounted | undefined {
  const visible = named(scope, name).filter((mounted) => encloses(mounted.scope, scope))
  return visible.find((inner) => visible.every((outer) => encloses(outer.scope, inner.scope)))
}

/** The nearest resource of this name, or else the only one in the app. */
export function findRelated(scope: FastifyInstance, name: string): Mounted | undefined {
  const all = named(scope, name)
  return nearest(scope, name) ?? (all.length === 1 ? all[0] : undefined)
}

export function checkNameIsFree(scope: FastifyInstance, name: string): void {
  if (named(scope, name).some((mounted) => mounted.scope === scope)) {
    throw optionError('name is taken by another resource in this scope')
  }
}

export function enrol(mounted: Mounted): void {
  const { scope } = mounted
  const { name } = mounted.resource
  apps.set(
    scope.server,
    (apps.get(scope.server) ?? new Map()).set(name, [...named(scope, name), mounted]),
  )
  if (scope.hasDecorator('resource')) return
  scope.decorate('resource', function (this: FastifyInstance, key: string | { name: string }) {
    const wanted = typeof key === 'string' ? key : key.name
    const found = nearest(this ?? scope, wanted)
    if (found) return found.resource
    const message = `crud-resource: no resource "${wanted}" is registered in this scope or around it`
    throw optionError(message, 'UNKNOWN_RESOURCE')
  } as FastifyInstance['resource'])
}
