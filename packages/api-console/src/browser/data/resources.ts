import type { CallerData } from '../../types.js'
import { serverUrl } from '../openapi.js'
import {
  type Document,
  jsonOf,
  type Operation,
  type Parameter,
  queryParameters,
  type Resolve,
  type ResourceMark,
  resolver,
} from './document.js'
import { type Field, fieldsOf } from './fields.js'

/** The method, the path under the list's, and for an extension how its operation's id starts. */
const routes = {
  find: ['get', ''],
  count: ['get', '/count'],
  aggregate: ['get', '/aggregate'],
  create: ['post', ''],
  get: ['get', '/:id'],
  patch: ['patch', '/:id'],
  delete: ['delete', '/:id'],
  restore: ['post', '/:id/restore'],
  export: ['get', '/export', 'export'],
  import: ['post', '/import', 'import'],
  changes: ['get', '/changes', 'follow'],
  history: ['get', '/:id/history', 'historyOf'],
} as const

type RouteName = keyof typeof routes

/** A field, or those of a composite key, that name one record of `target`. */
export interface Reference {
  name: string
  fields: string[]
  foreignFields: string[]
  /** Absent if the caller may not list it. */
  target?: Resource
}

/** The records of `source` whose `fields` hold this record's `ownFields`. */
export interface Referrer {
  source: Resource
  fields: string[]
  ownFields: string[]
}

export interface Resource extends Omit<ResourceMark, 'relations'> {
  /** Its name, or its path where two have the same. */
  id: string
  server: string
  path: string
  /** Those in its path, as in `/projects/{projectId}/tasks`. */
  pathParameters: string[]
  /** The routes that exist, and that the gate would let this caller call. */
  may: Partial<Record<RouteName, Operation>>
  parameters: Map<string, Parameter>
  isEnveloped: boolean
  /** Empty if the app has reshaped the replies. */
  fields: Field[]
  createFields: Field[]
  patchFields: Field[]
  references: Reference[]
  referrers: Referrer[]
}

const withoutSlash = (path: string) => path.replace(/\/$/, '')

/** The gate writes `/:id` and `::` where the document has `/{id}` and `:`. */
function shapeOf(path: string): string {
  return withoutSlash(path.replace(/(?<=\/)(:\w+(\([^/]*\))?|\{\w+\})/g, '*').replaceAll('::', ':'))
}

function bodyFields(operation: Operation | undefined, resolve: Resolve): Field[] {
  const body = resolve(jsonOf(operation?.requestBody))
  const record = body.anyOf?.find(({ type }) => type !== 'array') ?? body
  return fieldsOf(record, resolve).filter(({ schema }) => !schema.readOnly)
}

/** Every resource of the document. The caller may read those with `may.find`. */
export function readResources(document: Document, caller: CallerData): Resource[] {
  const resolve = resolver(document)
  const server = serverUrl(document)
  const base = withoutSlash(document.servers?.[0]?.url.replace(/^[^/]*\/\/[^/]*/, '') ?? '')
  const open = new Set(caller.routes?.map(({ method, url }) => `${method} ${shapeOf(url)}`))
  const isOpen = (method: string, path: string) =>
    !caller.routes ||
    [path, base + path].some((full) => open.has(`${method.toUpperCase()} ${shapeOf(full)}`))
  const at = (method: string, path: string) =>
    document.paths?.[path]?.[method] ?? document.paths?.[`${path}/`]?.[method]

  function describe(path: string, mark: ResourceMark): Resource {
    const operations: Resource['may'] = {}
    const may: Resource['may'] = {}
    for (const name of Object.keys(routes) as RouteName[]) {
      const [method, rest, verb = '']: readonly [string, string, string?] = routes[name]
      const full = path + rest.replace('/:id', mark.recordPath ?? '/:id')
      const operation = at(method, full)
      if (!operation || !(operation.operationId ?? verb).startsWith(verb)) continue
      operations[name] = operation
      if (isOpen(method, full)) may[name] = operation
    }
    const page = resolve(jsonOf(operations.find?.responses?.[200])).properties ?? {}
    const hasCursor = resolve(page.meta).properties?.nextCursor !== undefined
    const record = hasCursor ? resolve(resolve(page.data).items) : {}
    const createFields = bodyFields(operations.create, resolve)
    // A patch's own schema lets null remove any field, so the record's says more.
    const patchFields = bodyFields(operations.patch, resolve)
    const isPatched = ({ segments }: Field) =>
      patchFields.some((field) => field.segments[0] === segments[0])
    return {
      ...mark,
      id: mark.name,
      server,
      path,
      pathParameters: [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name as string),
      may,
      parameters: queryParameters(operations.find),
      isEnveloped: 'success' in page,
      fields: fieldsOf(withoutKeys(record, mark.relations), resolve),
      createFields,
      patchFields: operations.create ? createFields.filter(isPatched) : patchFields,
      references: [],
      referrers: [],
    }
  }

  const marks = new Map<Resource, ResourceMark>()
  for (const path of new Set(Object.keys(document.paths ?? {}).map(withoutSlash))) {
    const mark = at('get', path)?.['x-resource']
    if (mark) marks.set(describe(path, mark), mark)
  }
  const all = [...marks.keys()].sort((a, b) => a.name.localeCompare(b.name, 'en'))
  for (const [resource, mark] of marks) {
    if (all.some((other) => other !== resource && other.name === mark.name))
      resource.id = resource.path
    link(resource, mark, all)
  }
  return all
}

function withoutKeys<Holder extends { properties?: object }>(holder: Holder, keys: object): Holder {
  const kept = Object.entries(holder.properties ?? {}).filter(([key]) => !Object.hasOwn(keys, key))
  return { ...holder, properties: Object.fromEntries(kept) }
}

/** Of several with one name, a relation means the one in the nearest scope. */
function nearest(name: string, { path }: Resource, all: Resource[]): Resource | undefined {
  const shared = (other: Resource) =>
    [...`${path}\n`].findIndex((sign, at) => sign !== other.path[at])
  return all.filter((other) => other.name === name).sort((a, b) => shared(b) - shared(a))[0]
}

function addReferrer(resource: Resource, referrer: Referrer): void {
  const { source, fields } = referrer
  const isKnown = resource.referrers.some(
    (other) => other.source === source && `${other.fields}` === `${fields}`,
  )
  const canFilter = fields.every((path) => source.parameters.has(`${path}[ne]`))
  if (source.may.find && canFilter && !isKnown) resource.referrers.push(referrer)
}

function link(resource: Resource, { relations }: ResourceMark, all: Resource[]): void {
  for (const [name, relation] of Object.entries(relations)) {
    // The rows of the join table refer to both ends, and are listed as such.
    if (relation.through) continue
    const other = nearest(relation.resource, resource, all)
    const { fields, many, foreignFields = other?.key ?? [] } = relation
    const isBackwards = relation.foreignFields && `${fields}` === `${resource.key}`
    const holdsKey = !isBackwards || `${foreignFields}` === `${other?.key}`
    if (!many && holdsKey) {
      const target = other?.may.find ? other : undefined
      resource.references.push({ name, fields, foreignFields, target })
    }
    if (!other) continue
    if (holdsKey) addReferrer(other, { source: resource, fields, ownFields: foreignFields })
    else addReferrer(resource, { source: other, fields: foreignFields, ownFields: fields })
  }
}

/** The reference that is shown at a field: its own, or else a composite one that ends with it. */
export function referenceAt({ references }: Resource, { path }: Field): Reference | undefined {
  const ending = references.filter(({ fields }) => fields.at(-1) === path)
  return ending.find(({ fields }) => fields.length === 1) ?? ending[0]
}
