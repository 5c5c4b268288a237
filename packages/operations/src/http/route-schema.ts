import type { Schema } from '../schema/compiler.js'
import type { UntypedOperation } from '../types.js'
import type { Values } from '../values.js'

export interface RouteShape {
  input: Schema
  output: Schema | undefined
  method: string
  status: number
  parameters: string[]
  headers: string[]
  hasFiles: boolean
}

function part(input: Schema, keep: (field: string) => boolean): Schema | undefined {
  const entries = Object.entries(input.properties ?? {}).filter(([field]) => keep(field))
  if (entries.length === 0) return undefined
  const required = entries
    .filter(([field, schema]) => input.required?.includes(field) && schema.default === undefined)
    .map(([field]) => field)
  return {
    type: 'object',
    properties: Object.fromEntries(entries),
    ...(required.length > 0 && { required }),
    ...(input.definitions && { definitions: input.definitions }),
  }
}

/** Splits the input into path, query and body. This describes the route; it validates nothing. */
export function routeSchema(operation: UntypedOperation, shape: RouteShape): Values {
  const { name, summary, description, tags, hidden } = operation
  const { input, output, method, status, parameters, headers, hasFiles } = shape
  const headerProperties = headers.map((header) => [header, { type: 'string', minLength: 1 }])
  const schema = {
    operationId: name,
    summary,
    description,
    tags,
    hide: hidden,
    consumes: hasFiles ? ['multipart/form-data'] : undefined,
    params: part(input, (field) => parameters.includes(field)),
    [hasBody(method) ? 'body' : 'querystring']: part(input, (field) => !parameters.includes(field)),
    headers: part({ properties: Object.fromEntries(headerProperties), required: headers }, Boolean),
    response: { [status]: output ?? { type: 'null', description: 'No content' } },
  }
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined))
}

export function hasBody(method: string): boolean {
  return method === 'POST' || method === 'PUT' || method === 'PATCH'
}
