import { type Field, isNumeric, isScalar, numericFormat } from '../model/field.js'
import type { JsonSchema } from '../model/schema.js'
import { buckets, measureKinds } from '../query/aggregate/types.js'
import type { Engine } from '../resource/engine/engine.js'
import { filterParameters, searchParameters } from './query-schemas.js'
import { aggregateParameters } from './query-string.js'

const text = (description: string, fields?: string[]): JsonSchema => ({
  type: 'string',
  description,
  ...(fields && { 'x-fields': fields }),
})

/** `x-fields` lists the resource's own paths that a parameter takes, for tools that offer them. */
export function aggregateQuerySchema(engine: Engine): JsonSchema {
  const { model, clientRules, fieldRules, limits } = engine
  const open = [...model.paths.values()].filter(
    (field) =>
      isScalar(field) &&
      !field.many &&
      fieldRules.read.get(field.segments[0] as string) !== false &&
      clientRules.aggregatable?.has(field.path) !== false,
  )
  const pathsOf = (fields: Field[]) => fields.map(({ path }) => path)
  const numbers = pathsOf(open.filter((field) => isNumeric(field) || numericFormat(field)))
  const list = 'Fields separated by commas'
  const properties = {
    groupBy: text(
      `${list}; a time as ${buckets.map((name) => `${name}(field)`).join(', ')}`,
      pathsOf(open),
    ),
    sum: text(`${list}, to add up`, numbers),
    avg: text(`${list}, to average`, numbers),
    min: text(`${list}, to take the least of`),
    max: text(`${list}, to take the greatest of`),
    distinct: text(`${list}, to count the different values of`),
    having: text('A filter on the results as JSON, such as {"count":{"gt":10}}'),
    sort: text('Results separated by commas, such as -count or sum.field; by default the groups'),
    limit: {
      type: 'integer',
      minimum: 1,
      maximum: limits.groups,
      description: 'Groups in the reply',
    },
    timeZone: text('The zone of the buckets, such as Europe/Paris; by default UTC'),
    ...searchParameters(engine),
    ...filterParameters(engine, aggregateParameters),
  }
  return { type: 'object', properties }
}

/** Values pass as they are, since their types depend on the query. */
export function aggregateReplySchema(): JsonSchema {
  const byField = { type: 'object', additionalProperties: true }
  const measures = Object.fromEntries(measureKinds.map((kind) => [kind, byField]))
  const row = {
    type: 'object',
    properties: { group: byField, count: { type: 'integer' }, ...measures },
    required: ['group', 'count'],
  }
  const meta = {
    type: 'object',
    properties: { limit: { type: 'integer' }, truncated: { type: 'boolean' } },
    required: ['limit', 'truncated'],
  }
  return {
    type: 'object',
    properties: { data: { type: 'array', items: row }, meta },
    required: ['data', 'meta'],
  }
}
