import type { FastifySchema } from 'fastify'
import { isScalar } from '../model/field.js'
import type { Model } from '../model/model.js'
import type { JsonSchema } from '../model/schema.js'
import type { Engine } from '../resource/engine/engine.js'
import { keyParameters, prefixParameters, type RouteOptions } from './endpoints.js'
import { declaresKey, referenceMarks } from './marks.js'
import { valueSchema } from './query-schemas.js'

export const object = (
  properties: Record<string, JsonSchema>,
  required?: string[],
): JsonSchema => ({
  type: 'object',
  properties,
  ...(required && { required }),
})

/** The path parameters that name one record. */
export function keySchema({ model }: Engine, options: RouteOptions): JsonSchema {
  const names = keyParameters(model.key.map((part) => part.name))
  const declared = declaresKey(model, referenceMarks(model, options))
  const parts = model.key.map((part, at) => [
    names[at],
    { ...valueSchema(part), description: part.name, ...(declared && { 'x-key-field': part.name }) },
  ])
  return object(Object.fromEntries(parts), [...names])
}

/** Adds the parameters of the prefix, with the type of the field of their name if there is one. */
export function withPrefixParameters(
  schema: FastifySchema,
  prefix: string,
  { model }: Engine,
): FastifySchema {
  const own = (schema.params ?? {}) as JsonSchema
  const names = prefixParameters(prefix).filter((name) => !own.properties?.[name])
  if (names.length === 0 || (schema.params && !own.properties)) return schema
  const added = names.map((name) => {
    const field = model.paths.get(name)
    return [name, field && isScalar(field) ? valueSchema(field) : { type: 'string' }]
  })
  const params = object({ ...Object.fromEntries(added), ...own.properties }, [
    ...names,
    ...(own.required ?? []),
  ])
  return { ...schema, params: { ...own, ...params } }
}

export function routeLabels(verb: string, { name }: Model, { tags }: RouteOptions) {
  const subject = name.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first) => first.toUpperCase())
  return { tags: [...(tags ?? [name])], operationId: `${verb}${subject}` }
}
