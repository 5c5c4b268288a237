// The parts of an OpenAPI document that the Data page reads.
import type { OpenApiDocument } from '../openapi.js'

export interface Schema {
  $ref?: string
  type?: string | string[]
  format?: string
  nullable?: boolean
  description?: string
  enum?: unknown[]
  const?: unknown
  default?: unknown
  maximum?: number
  maxLength?: number
  readOnly?: boolean
  writeOnly?: boolean
  required?: string[]
  properties?: Record<string, Schema>
  additionalProperties?: unknown
  items?: Schema
  anyOf?: Schema[]
  oneOf?: Schema[]
  allOf?: Schema[]
  'x-restricted'?: boolean
  'x-mixed'?: boolean
  'x-fields'?: string[]
}

export interface Parameter {
  name: string
  in: string
  description?: string
  schema?: Schema
  'x-fields'?: string[]
}

interface Content {
  content?: Record<string, { schema?: Schema }>
}

/** As `@portcullis/crud-resource` marks a list route. */
export interface ResourceMark {
  name: string
  key: string[]
  recordPath?: string
  unique: string[][]
  sortable?: string[]
  version?: string
  deletedAt?: string
  relations: Record<
    string,
    {
      resource: string
      fields: string[]
      foreignFields?: string[]
      many: boolean
      through?: string
    }
  >
}

export interface Operation {
  operationId?: string
  parameters?: Parameter[]
  requestBody?: Content
  responses?: Record<string, Content>
  'x-resource'?: ResourceMark
}

export interface Document extends OpenApiDocument {
  paths?: Record<string, Record<string, Operation | undefined>>
}

export type Resolve = (schema: Schema | undefined) => Schema

const deepestReference = 16

/** Gives a schema with its `$ref` followed and its `allOf` joined, and with null as `nullable`. */
export function resolver(document: Document): Resolve {
  function target(reference: string): Schema | undefined {
    const steps = reference.split('/').slice(1).map(decodeURIComponent)
    return steps.reduce<unknown>(
      (node, step) => Object(node)[step.replaceAll('~1', '/').replaceAll('~0', '~')],
      document,
    ) as Schema | undefined
  }

  function resolve(given: Schema = {}, depth = 0): Schema {
    if (depth > deepestReference) return {}
    const { $ref, allOf = [], anyOf, oneOf, ...own } = given
    const inner = (schema?: Schema) => resolve(schema, depth + 1)
    const choices = (anyOf ?? oneOf ?? []).map(inner)
    const values = choices.filter(({ type }) => type !== 'null')
    const parts = [...($ref ? [target($ref)] : []), ...allOf].map(inner)
    if (values.length === 1) parts.push(...values)
    const schema: Schema = Object.assign({}, ...parts, own)
    const members = [...parts, own].flatMap(({ properties }) => (properties ? [properties] : []))
    if (members.length > 1) schema.properties = Object.assign({}, ...members)
    if (values.length > 1) schema.anyOf = values
    if (values.length < choices.length) schema.nullable = true
    if (!Array.isArray(schema.type)) return schema
    const types = schema.type.filter((type) => type !== 'null')
    const nullable = schema.nullable || types.length < schema.type.length
    return { ...schema, nullable, type: types.length === 1 ? types[0] : types }
  }
  return (schema) => resolve(schema)
}

export const jsonOf = (holder: Content | undefined) => holder?.content?.['application/json']?.schema

export function queryParameters(operation: Operation | undefined): Map<string, Parameter> {
  const inQuery = (operation?.parameters ?? []).filter((parameter) => parameter.in === 'query')
  return new Map(inQuery.map((parameter) => [parameter.name, parameter]))
}
