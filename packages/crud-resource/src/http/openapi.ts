import { mapChildren } from '@portcullis/common/json-schema'
import { isObject, type Row } from '../model/json.js'
import { type JsonSchema, typesOf } from '../model/schema.js'

/*
 * A route's schema also writes its replies, so it requires no field and refers to nothing. It has
 * marks instead, from which this makes the document that a generated client needs.
 */

export const RECORD = 'x-record'
export const REQUIRED = 'x-required'
export const RELATION = 'x-relation'
export const ONE_OR_MANY = 'x-one-or-many'

const takesMany = 'A list of these is also taken, all or nothing, and is answered with a list.'

function mapValues(values: object, map: (value: unknown, key: string) => unknown): Row {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, map(value, key)]))
}

class Components {
  private readonly names = new Map<string, string>()

  constructor(readonly schemas: Row) {}

  /** Resources in two scopes may share a name, and the app may have a schema of that name too. */
  private add(resource: string, record: JsonSchema): string {
    const identity = resource + JSON.stringify(record)
    let name = this.names.get(identity)
    if (name) return name
    const words = resource.normalize('NFD').replace(/\p{M}/gu, '')
    const base = words.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first) => first.toUpperCase())
    name = base || 'Record'
    for (let count = 2; name in this.schemas; count++) name = `${base || 'Record'}${count}`
    this.schemas[name] = record
    this.names.set(identity, name)
    return name
  }

  readonly rewrite = (given: JsonSchema): JsonSchema => {
    const { [RECORD]: resource, [REQUIRED]: required, [RELATION]: _, ...rest } = given
    // A union would make every caller tell the two replies apart.
    if (given[ONE_OR_MANY]) return { ...(given.anyOf as JsonSchema[])[0], description: takesMany }
    if (typeof resource !== 'string') {
      return { ...mapChildren(rest, this.rewrite), ...(Array.isArray(required) && { required }) }
    }
    const { type, properties = {}, items, ...notes } = rest
    const part = (related: boolean) => {
      const entries = Object.entries(properties).filter(([, it]) => related === RELATION in it)
      return Object.fromEntries(entries.map(([name, it]) => [name, this.rewrite(it)]))
    }
    const own = { type: 'object', properties: part(false), required: required as string[] }
    let schema: JsonSchema = { $ref: `#/components/schemas/${this.add(resource, own)}` }
    const relations = part(true)
    if (Object.keys(relations).length > 0) {
      schema = { allOf: [schema, { type: 'object', properties: relations }] }
    }
    if (typesOf(given).includes('null')) schema = { anyOf: [schema, { type: 'null' }] }
    return { ...schema, ...notes }
  }

  /** Finds the schemas in a path's operations. */
  readonly visit = (node: unknown, key?: string): unknown => {
    if (!isObject(node)) return node
    return key === 'schema' ? this.rewrite(node) : mapValues(node, this.visit)
  }
}

/**
 * A `transformObject` for `@fastify/swagger`, for OpenAPI 3.1. Each resource's record gets a name
 * under `components.schemas` and its required fields, and its paths lose their last slash.
 */
export function openapiRecords<Document extends object, Older extends object = never>(
  given: { openapiObject: Document } | { swaggerObject: Older },
): Document | Older {
  if (!('openapiObject' in given)) return given.swaggerObject
  const document = given.openapiObject as { paths?: Row; components?: { schemas?: Row } }
  const components = new Components({ ...document.components?.schemas })
  const paths: Row = {}
  for (const [path, item] of Object.entries(document.paths ?? {})) {
    const isResource = JSON.stringify(item).includes(`"${RECORD}":`)
    const key = isResource ? path.replace(/(.)\/$/, '$1') : path
    paths[key] = {
      ...(paths[key] as Row),
      ...((isResource ? components.visit(item) : item) as Row),
    }
  }
  const { schemas } = components
  return { ...given.openapiObject, paths, components: { ...document.components, schemas } }
}
