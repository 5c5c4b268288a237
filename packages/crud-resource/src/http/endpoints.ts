import type { FastifyReply, FastifyRequest, FastifySchema } from 'fastify'
import { isObject, type Row } from '../model/json.js'
import { type KeyOption, keyNamesOf } from '../model/key.js'
import type { RelationOptions } from '../resource/relations/link.js'
import { checkKeys, checkType } from '../support/check.js'
import { optionError } from '../support/errors.js'

const standard = {
  find: ['GET', '/', 'read'],
  count: ['GET', '/count', 'read'],
  aggregate: ['GET', '/aggregate', 'read'],
  get: ['GET', '/:id', 'read'],
  create: ['POST', '/', 'write'],
  replace: ['PUT', '/:id', 'write'],
  patch: ['PATCH', '/:id', 'write'],
  delete: ['DELETE', '/:id', 'delete'],
  restore: ['POST', '/:id/restore', 'delete'],
  patchMany: ['PATCH', '/', 'write'],
  deleteMany: ['DELETE', '/', 'delete'],
} as const

export type RouteName = keyof typeof standard

export interface RouteSettings {
  /** Merged over the resource's `config`; its `access` wins over the resource's. */
  config?: Record<string, unknown>
  /** Merged over the generated schema, for `summary`, `response` and the like. */
  schema?: FastifySchema & Record<string, unknown>
  /** In bytes. Default: the server's. */
  bodyLimit?: number
}

/** The options of a resource that shape its routes. */
export interface RouteOptions {
  id?: KeyOption
  readOnly?: boolean
  softDelete?: unknown
  upsert?: boolean
  idempotency?: unknown
  access?: string | object
  routes?: false | Partial<Record<RouteName, boolean | RouteSettings>>
  config?: Record<string, unknown>
  tags?: readonly string[]
  ignoreParameters?: readonly string[]
  acceptWeakEtags?: boolean
  relations?: Record<string, RelationOptions>
  parent?: { field: string }
  preset?: 'express-toolkit'
  hooks?: {
    reply?: (
      body: unknown,
      context: { route: RouteName; request: FastifyRequest; reply: FastifyReply },
    ) => unknown
  }
}

export interface Endpoint extends RouteSettings {
  name: RouteName
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  url: string
  config: Record<string, unknown>
}

/** Whoever may not delete may not undo a delete, and whoever may not list may not total. */
const policySources: Partial<Record<RouteName, RouteName>> = {
  restore: 'delete',
  aggregate: 'find',
}

const kinds = ['read', 'write', 'delete']

export function policyFor({ access }: RouteOptions, kind: string): unknown {
  if (access !== undefined && typeof access !== 'string') checkType(access, 'object', 'access')
  if (!isObject(access) || !kinds.some((name) => name in access)) return access
  checkKeys(access, kinds, 'access')
  const policies: Row = access
  return kind === 'delete' ? (policies.delete ?? policies.write) : policies[kind]
}

/** The path parameters that hold a record's id. */
export function keyParameters(names: readonly string[]): readonly string[] {
  if (names.length === 1) return ['id']
  const usable = names.every((name) => /^[a-z_]\w*$/i.test(name))
  return usable ? names : names.map((_, at) => `key${at + 1}`)
}

/** The parameters in a prefix. Two colons stand for one. */
export function prefixParameters(prefix: string): string[] {
  return Array.from(prefix.replaceAll('::', '').matchAll(/:(\w+)/g), ([, name]) => name as string)
}

export function keyPath(names: readonly string[]): string {
  return keyParameters(names)
    .map((name) => `/:${name}`)
    .join('')
}

/** The routes that are switched on. */
export function resolveEndpoints(options: RouteOptions): Endpoint[] {
  const { routes = {}, preset } = options
  if (routes === false) return []
  checkKeys(routes, Object.keys(standard), 'routes')
  checkType(options.config, 'object', 'config')
  checkType(options.tags, 'list of strings', 'tags')
  checkType(options.ignoreParameters, 'list of strings', 'ignoreParameters')
  checkType(options.upsert, 'boolean', 'upsert')
  checkType(options.acceptWeakEtags, 'boolean', 'acceptWeakEtags')
  if (preset !== undefined && preset !== 'express-toolkit') {
    throw optionError("preset must be 'express-toolkit'")
  }
  const byId = keyPath(keyNamesOf(options.id))
  return (Object.keys(standard) as RouteName[]).flatMap((name) => {
    const [method, path, kind] = standard[name]
    const barred = kind === 'read' ? name === 'get' && !byId : options.readOnly || !byId
    if (barred && routes[name]) {
      throw optionError(
        `routes.${name} cannot be on, since the resource ${byId ? 'is readOnly' : 'has no key'}`,
      )
    }
    if (name === 'restore' && !options.softDelete) {
      if (routes.restore) throw optionError('routes.restore needs softDelete')
      return []
    }
    if (name === 'aggregate' && !routes.aggregate) return []
    const setting =
      routes[name] ??
      (name === 'restore' && routes.delete === false ? false : undefined) ??
      (!barred && (preset !== undefined || !name.endsWith('Many')))
    if (setting === false) return []
    const settings = setting === true ? {} : setting
    checkKeys(settings, ['config', 'schema', 'bodyLimit'], `routes.${name}`)
    checkType(settings.config, 'object', `routes.${name}.config`)
    checkType(settings.schema, 'object', `routes.${name}.schema`)
    const url = path.replace('/:id', byId)
    const access = policyFor(options, kind)
    const config: Row = { ...options.config, ...(access !== undefined && { access }) }
    const like = policySources[name]
    const { access: inherited } =
      (like && (routes[like] as RouteSettings | undefined)?.config) || {}
    Object.assign(config, inherited !== undefined && { access: inherited }, settings.config)
    // A run of the Postman collection has no deleted record to restore.
    if (name === 'restore') config.postman ??= { run: false }
    if ((name === 'find' || name === 'aggregate') && config.envelope !== false)
      config.envelope = 'page'
    const endpoint: Endpoint = { ...settings, name, method, url, config }
    if (!preset) return [endpoint]
    if (name === 'replace') return [{ ...endpoint, url: `${byId}/replace` }]
    return method === 'PATCH' ? [endpoint, { ...endpoint, method: 'PUT' }] : [endpoint]
  })
}

/** An endpoint's whole URL, as the gate lists it. */
export function urlOf(path: string, { url }: Endpoint): string {
  return (path + url).replace(/\/+/g, '/').replace(/(.)\/$/, '$1')
}

export function takesIdempotencyKey({ name, method }: Endpoint): boolean {
  return method === 'POST' || name === 'patch' || name === 'patchMany'
}
