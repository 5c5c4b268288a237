import { type Field, isPlainName, isScalar } from '../model/field.js'
import { type JsonSchema, typesOf } from '../model/schema.js'
import { operatorsOf } from '../query/where.js'
import type { Engine } from '../resource/engine/engine.js'
import { farEnd } from '../resource/relations/link.js'
import { filterGrammar, listParameters } from './query-string.js'

type Parameters = Record<string, JsonSchema>

const meanings: Record<string, string> = {
  eq: 'equals',
  ne: 'differs from',
  lt: 'is less than',
  lte: 'is at most',
  gt: 'is greater than',
  gte: 'is at least',
  in: 'is one of these, separated by commas',
  nin: 'is none of these, separated by commas',
  contains: 'contains this text, in any case',
  startsWith: 'starts with this text, in any case',
  null: 'is null or missing',
}

export function valueSchema({ schema }: Field): JsonSchema {
  const type = typesOf(schema).find((name) => name !== 'null')
  const choices = schema.enum?.filter((value) => value !== null)
  const { format, pattern, examples } = schema
  return JSON.parse(JSON.stringify({ type, format, pattern, enum: choices, examples }))
}

/** `reserved` are the route's own parameters, which a field of that name gives way to. */
export function filterParameters(engine: Engine, reserved: readonly string[] = []): Parameters {
  const { model, clientRules, fieldRules } = engine
  const taken = [...listParameters, ...filterGrammar(engine), ...reserved]
  const parameters: Parameters = {}
  for (const [path, field] of model.paths) {
    // These names have a meaning of their own in a query.
    if (/[[\]]|^(and|or|not)$/.test(path) || clientRules.filterable?.has(path) === false) continue
    if (fieldRules.read.get(field.segments[0] as string) === false) continue
    const target = field.items ?? field
    for (const operator of operatorsOf(field)) {
      if (operator === 'null' && !field.optional) continue
      if (target.type === 'boolean' && !['eq', 'ne', 'null'].includes(operator)) continue
      const plain = operator === 'eq' && !taken.includes(path)
      const subject = target.many && operator !== 'null' ? `An element of ${path}` : path
      let schema = valueSchema(target)
      if (/^(in|nin|contains|startsWith)$/.test(operator)) schema = { type: 'string' }
      if (operator === 'null') schema = { type: 'boolean' }
      const description = `${subject} ${meanings[operator]}`
      parameters[plain ? path : `${path}[${operator}]`] = { ...schema, description }
    }
  }
  let description = 'Filters as JSON, with and, or and not'
  if (engine.relationQueries) {
    description +=
      '. A filter may go through relations, as relation.field or {"relation":{"some":{…}}} or none'
  }
  return { ...parameters, where: { type: 'string', description } }
}

/** For the routes that read. */
export function searchParameters({ words, limits }: Engine): Parameters {
  const description = 'Words that must all occur, whatever their case and accents'
  return words ? { search: { type: 'string', maxLength: limits.searchLength, description } } : {}
}

const mostExamples = { ofRelation: 3, inAll: 24 }

/** A few of the filters through relations, since all of them would multiply the document. */
export function relationParameters({ relationQueries, relations }: Engine): Parameters {
  const examples = [...(relationQueries ? relations.values() : [])].flatMap((relation) => {
    const { model, clientRules, fieldRules, redacts } = farEnd(relation)
    const isOpen = (field: Field) =>
      isScalar(field) &&
      isPlainName(field.name) &&
      !fieldRules.read.has(field.name) &&
      clientRules.filterable?.has(field.path) !== false
    return (redacts ? [] : model.fields.filter(isOpen))
      .slice(0, mostExamples.ofRelation)
      .map((field) => {
        const subject = `${field.path} of ${relation.many ? 'any' : 'the'} related ${model.name}`
        const description = `${subject} equals. Its other fields, operators and relations work too`
        return [`${relation.name}.${field.path}`, { ...valueSchema(field), description }]
      })
  })
  return Object.fromEntries(examples.slice(0, mostExamples.inAll))
}

export function selectionParameters(
  { relationQueries, limits }: Engine,
  relations: string[],
): Parameters {
  const fields = {
    type: 'string',
    description:
      'The fields to return, separated by commas. The others are left out, even required ones',
  }
  if (relations.length === 0) return { fields }
  const nesting = relationQueries
    ? `. Dots lead on to theirs, up to ${limits.relationDepth} deep`
    : ''
  const description = `The relations to add, separated by commas: ${relations.join(', ')}${nesting}`
  return { fields, include: { type: 'string', description, examples: relations } }
}

export function pagingParameters({ limits, model }: Engine): Parameters {
  const example = model.key[0] ?? model.fields.find(isScalar)
  return {
    limit: {
      type: 'integer',
      minimum: 1,
      maximum: limits.pageSize,
      default: limits.defaultPageSize,
      description: 'Records on a page',
    },
    sort: {
      type: 'string',
      description: 'Fields separated by commas; a leading - sorts descending',
      ...(example && { examples: [`-${example.path}`] }),
    },
    cursor: { type: 'string', description: 'The nextCursor of the page before' },
    page: { type: 'integer', minimum: 1, description: 'Adds total, page and pages to meta' },
    skip: {
      type: 'integer',
      minimum: 0,
      maximum: limits.skip,
      description: 'Records to pass over',
    },
    total: { type: 'boolean', description: 'Adds total to meta' },
    sortby: { type: 'string', description: 'One field to sort by, in place of sort' },
    sortorder: { type: 'string', enum: ['ASC', 'DESC'], description: 'The direction of sortby' },
  }
}
