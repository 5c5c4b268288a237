import type { Parameter, Request } from '../format.js'
import { declaredKey } from '../plan/keys.js'
import type { Step } from '../plan/steps.js'
import type { Route } from '../routes/describe.js'
import { loneParameter, type PathParameter, parametersOf, shapeOf } from '../routes/path.js'
import { type Field, fieldsOf, type Schema, statedValues } from '../schemas/schema.js'
import { isSecret, isVariable } from '../schemas/secrets.js'
import { asText, inertText, variableName } from '../support.js'
import type { Context } from './context.js'

export function buildUrl(step: Step, context: Context): Request['url'] {
  const variable: Parameter[] = []
  const path = step.route.segments.map((segment) => {
    const parameters = parametersOf([segment])
    const [first] = parameters
    if (!first) return encodeURI(segment.join('')).replace(/^:/, '%3A')
    // Postman's path variables fill whole segments, so `:lat-:lon` becomes one.
    const key = parameters.map(({ name }) => (name === '*' ? 'wildcard' : name)).join('-')
    const parts = segment.map((part) =>
      typeof part === 'string' ? encodeURI(part) : pathValue(part, step, context),
    )
    const { description } = schemaOf(first, step.route)
    variable.push({ key, value: parts.join(''), description })
    return `:${key}`
  })
  const { query: schema, config } = step.route
  const query = buildParameters(fieldsOf(schema), config.query, encodeQuery, context)
  const sent = query.filter(({ disabled }) => !disabled).map(({ key, value }) => `${key}=${value}`)
  const raw = `{{baseUrl}}/${path.join('/')}${sent.length > 0 ? '?' : ''}${sent.join('&')}`
  return { raw, host: ['{{baseUrl}}'], path, query, variable }
}

function schemaOf({ name, pattern }: PathParameter, route: Route): Schema {
  const schema = fieldsOf(route.params).find((field) => field.name === name)?.schema ?? {}
  if (!pattern) return schema
  const { definitions, ...own } = schema
  const both = { pattern, allOf: [{ pattern: own.pattern ?? '' }] }
  const examples = statedValues(schema).map(asText)
  if (own.type === 'string') return { ...schema, ...both }
  return { type: 'string', pattern, examples, description: own.description }
}

function pathValue(parameter: PathParameter, step: Step, context: Context): string {
  const { name } = parameter
  const { sampler, variables } = context
  const owner = step.owners.get(name)
  if (owner) return variables.state(owner.variable)
  const schema = schemaOf(parameter, step.route)
  const given = step.route.config.params?.[name]
  if (isSecret(name, schema) && !isVariable(given))
    return variables.secret(variableName('path', name))
  const encode = (text: string) => {
    const encoded = encodeURIComponent(text)
    return name === '*' ? encoded.replaceAll('%2F', '/') : encoded
  }
  if (given !== undefined) return keepingVariables(`${given}`, encode)
  const value = encode(asText(sampler.valid(schema).value))
  const listed = borrowedId(step, context)?.parts.find((part) => part.parameter === name)
  return listed ? variables.state(listed.variable, value) : value
}

/** Whether the path has a value that nobody has said exists. */
export function isGuessed({ route, owners }: Step): boolean {
  return parametersOf(route.segments).some((parameter) => {
    const schema = schemaOf(parameter, route)
    const stated = statedValues(schema).length > 0 || schema.enum !== undefined
    const given = route.config.params?.[parameter.name] !== undefined
    return !stated && !given && !owners.has(parameter.name)
  })
}

/** A read of rows that the API cannot create borrows an id from their list. */
export function borrowedId(step: Step, { steps }: Context) {
  const { method, segments } = step.route
  const parameter = loneParameter(segments.at(-1))?.name
  if (method !== 'GET' || !parameter || step.subject || !isGuessed(step)) return undefined
  const key = declaredKey(step.route)
  const shape = key?.shape ?? shapeOf(segments.slice(0, -1))
  const list = steps.find(({ route }) => route.method === 'GET' && route.shape === shape)
  const parts = (key?.parts.map((part) => part.parameter) ?? [parameter]).map((name) => ({
    parameter: name,
    variable: variableName(shape, 'listed', name),
  }))
  return list && { list, parts, fields: key?.parts.map(({ field }) => field) }
}

export function buildHeaders({ route }: Step, context: Context): Parameter[] {
  const { version, host } = route.constraints
  const given = {
    ...(typeof version === 'string' && { 'accept-version': version }),
    ...(typeof host === 'string' && { host }),
    ...lowerKeys(route.config.headers ?? {}),
  }
  const { auth, apiKeyHeader } = context.settings
  const managed = [
    'content-type',
    'content-length',
    auth === 'apiKey' ? apiKeyHeader : 'authorization',
  ]
  const fields = fieldsOf(route.headers)
    .map((field) => ({ ...field, name: field.name.toLowerCase() }))
    .filter(({ name }) => !managed.some((header) => header.toLowerCase() === name))
  // The same key twice would have the server replay its first answer.
  const fresh = fields.filter(({ name, required }) => required && name.endsWith('idempotency-key'))
  const values = { ...Object.fromEntries(fresh.map(({ name }) => [name, '{{$guid}}'])), ...given }
  return buildParameters(fields, values, (text) => inertText(text).replace(/[\r\n]/g, ' '), context)
}

function buildParameters(
  fields: Field[],
  values: Record<string, unknown> | undefined,
  encode: (text: string) => string,
  { sampler, variables }: Context,
): Parameter[] {
  const given = new Map(Object.entries(values ?? {}))
  const extra = [...given.keys()].filter((name) => !fields.some((field) => field.name === name))
  const all = [...fields, ...extra.map((name): Field => ({ name, schema: {}, required: true }))]
  return all.flatMap(({ name, schema, required }) => {
    const own = given.get(name)
    let texts: string[]
    if (isSecret(name, schema) && !isVariable(own)) {
      texts = [variables.secret(variableName('request', name))]
    } else if (own !== undefined) {
      texts = [own].flat().map((value) => keepingVariables(asText(value), encode))
    } else {
      const value = required ? sampler.valid(schema).value : sampler.quick(schema)
      texts = [value].flat().map((entry) => encode(asText(entry ?? '')))
    }
    const off = !required && own === undefined && { disabled: true }
    const { description } = schema
    return (texts.length > 0 ? texts : ['']).map((value) => ({
      key: encode(name),
      value,
      description,
      ...off,
    }))
  })
}

/** Brackets, commas and colons stay readable; Postman sends them as they are. */
function encodeQuery(text: string): string {
  return encodeURIComponent(text).replace(/%(5B|5D|2C|3A|2F|40)/g, decodeURIComponent)
}

function keepingVariables(text: string, encode: (text: string) => string): string {
  const parts = text.split(/(\{\{[^{}]+\}\})/)
  return parts.map((part, index) => (index % 2 ? part : encode(part))).join('')
}

function lowerKeys(values: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key.toLowerCase(), value]),
  )
}
