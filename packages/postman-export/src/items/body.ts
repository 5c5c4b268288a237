import { isRecord } from '@portcullis/common/values'
import type { Body } from '../format.js'
import { refreshField } from '../plan/session.js'
import type { Step } from '../plan/steps.js'
import { isJson } from '../routes/describe.js'
import { type Field, fieldsOf, flatten, type Schema } from '../schemas/schema.js'
import { concealSecrets, isSecret } from '../schemas/secrets.js'
import { asText, type Fields, inertJson, inertText, variableName } from '../support.js'
import type { Context } from './context.js'

export interface BuiltBody {
  body: Body
  mediaType: string
  value: unknown
  /** The variables that stand in it. Those with a length are made up when left empty. */
  filled: Map<string, number | undefined>
  /** Why it cannot be sent as it is. */
  problem?: string
}

export function buildBody(step: Step, context: Context): BuiltBody | undefined {
  const { route, kind } = step
  const given = route.config.body
  const expectsBody = ['login', 'create', 'update'].includes(kind)
  if (!route.body && given === undefined && !expectsBody) return undefined
  const { mediaType = 'application/json', schema = { type: 'object' } } = route.body ?? {}
  const sample = given === undefined ? context.sampler.valid(schema) : { value: given, valid: true }
  const filled: BuiltBody['filled'] = new Map()
  const fields = fieldsOf(schema)

  let value = JSON.parse(JSON.stringify(sample.value))
  const bound = isRecord(value) ? bindings(step, fields, context) : []
  if (given === undefined && bound.length > 0) value = requiredOnly(value, fields)
  for (const [field, variable] of bound) {
    if (given !== undefined && /\{\{/.test(asText(value[field]))) continue
    value[field] = `{{${variable}}}`
    filled.set(variable, undefined)
  }
  value = concealSecrets(
    value,
    schema,
    (part) => flatten(part, schema),
    (name, field) => {
      const variable = variableName('request', name)
      filled.set(variable, Math.min(Math.max(field.minLength ?? 0, 20), field.maxLength ?? 1000))
      return context.variables.secret(variable)
    },
  )

  const files = fields.filter(({ schema }) => isFile(schema))
  let problem = sample.valid ? undefined : 'no valid body could be sampled from its schema'
  if (!isJson(mediaType) && (isFile(schema) || files.some(({ required }) => required))) {
    problem = 'it needs a file'
  }
  // Only the export's own references, and those in a body that the route gave, stay variables.
  const live = (text: string) =>
    given !== undefined || [...filled.keys()].some((v) => text === `{{${v}}}`)
  const plain = (entry: unknown) => (live(asText(entry)) ? asText(entry) : inertText(asText(entry)))
  let body: Body
  if (isJson(mediaType)) {
    let raw = given === undefined ? inertJson(value, 2) : JSON.stringify(value, null, 2)
    for (const name of filled.keys()) {
      raw = raw.replaceAll(inertJson(`{{${name}}}`), () => `"{{${name}}}"`)
    }
    body = { mode: 'raw', raw, options: { raw: { language: 'json' } } }
  } else if (isRecord(value) && /form/.test(mediaType)) {
    const entries = Object.entries(value)
      .filter(([key]) => !files.some(({ name }) => name === key))
      .flatMap(([key, all]) =>
        [all].flat().map((one) => ({ key: inertText(key), value: plain(one) })),
      )
    const uploads = files.map(({ name }) => ({ key: name, type: 'file' as const, src: null }))
    body = mediaType.startsWith('multipart/')
      ? { mode: 'formdata', formdata: [...entries, ...uploads] }
      : { mode: 'urlencoded', urlencoded: entries }
  } else body = { mode: 'raw', raw: plain(value), options: { raw: { language: 'text' } } }
  return { body, mediaType, value, filled, problem }
}

function isFile(schema: Schema): boolean {
  const [item] = [schema.items ?? []].flat()
  return (
    schema.format === 'binary' || schema.isFile === true || (item !== undefined && isFile(item))
  )
}

/** An optional field of a log-in, such as a one-time code, is better absent than made up. */
function requiredOnly(value: Fields, fields: Field[]): Fields {
  const required = fields.filter((field) => field.required).map(({ name }) => name)
  return Object.fromEntries(Object.entries(value).filter(([name]) => required.includes(name)))
}

/** The fields that carry the caller's credentials, each with its variable. */
function bindings({ kind }: Step, fields: Field[], context: Context): [string, string][] {
  const { caller, variables } = context
  if (kind === 'refresh' || kind === 'logout') {
    const field = fields.find(({ name }) => refreshField.test(name))
    if (field) variables.secret(caller.refreshToken)
    return field ? [[field.name, caller.refreshToken]] : []
  }
  if (kind !== 'login') return []
  const secrets = fields.filter(({ name, schema }) => isSecret(name, schema))
  const secret = secrets.find(({ name }) => /pass/i.test(name)) ?? secrets[0]
  const others = fields.filter((field) => !secrets.includes(field) && !field.schema.enum)
  const user =
    others.find(({ name }) => /user|mail|login|account|name|id$/i.test(name)) ?? others[0]
  const password: [string, string] = [secret?.name ?? 'password', caller.secret]
  if (!user && fields.length > 0) return [password]
  return [[user?.name ?? 'username', caller.username], password]
}
