import { AjvCompiler } from '@fastify/ajv-compiler'
import { isRecord } from '@portcullis/common/values'
import type { FastifyInstance } from 'fastify'
import type { Fields } from '../support.js'

interface Validator {
  (data: unknown, context?: unknown): unknown
  errors?: Fields[] | null
  schemaEnv?: unknown
  $async?: boolean
}

interface Ajv {
  getKeyword(name: string): unknown
  addKeyword(definition: object): unknown
}

interface AjvOptions {
  mode?: string
  customOptions?: Fields
  onCreate?: (ajv: Ajv) => void
}

type Compile = (route: { httpPart?: string; contentType?: string }) => Validator
type Build = (schemas: unknown, options: AjvOptions) => Compile

/** Fastify gives the request as the parent of the body. */
interface Context {
  parentData?: { headers?: Record<string, string | undefined> }
}

const form = /^\s*(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i
const ERROR_CODE = 'x-error-code'
// Looking for every error costs time and memory in proportion to the input, and runs patterns on
// text that is already too long. Beyond this many values and characters, the first error will do.
const SEARCH_BUDGET = 16_384

/** Fastify's own Ajv with the app's own `ajv` options, made to say more and, if asked, be strict. */
export function installValidators(app: FastifyInstance, strict: boolean): void {
  const build = (AjvCompiler as unknown as () => Build)()
  let onCreate: AjvOptions['onCreate']

  const buildValidator: Build = (schemas, options) => (route) => {
    if (options.mode === 'JTD') return build(schemas, options)(route)
    // One function for all, or the pool would make an Ajv instance for each route.
    onCreate ??= (ajv) => {
      options.onCreate?.(ajv)
      if (!ajv.getKeyword(ERROR_CODE)) ajv.addKeyword({ keyword: ERROR_CODE, schemaType: 'string' })
    }
    const exact = strict && route.httpPart === 'body' && /json/.test(route.contentType ?? 'json')
    const compile = (allErrors: boolean, isForm: boolean) => {
      const customOptions = {
        ...options.customOptions,
        ...(exact && { removeAdditional: false }),
        ...(exact && !isForm && { coerceTypes: false }),
        ...(allErrors && { allErrors }),
        verbose: true,
      }
      return build(schemas, { ...options, customOptions, onCreate })(route)
    }
    const validatorFor = (isForm: boolean) => {
      const quick = compile(false, isForm)
      return quick.$async ? quick : reportingAll(quick, () => compile(true, isForm))
    }
    return exact ? orForForms(validatorFor(false), () => validatorFor(true)) : validatorFor(false)
  }
  app.setSchemaController({ compilersFactory: { buildValidator: buildValidator as never } })
}

/** A form's fields are all text, like a query's, so they are coerced. */
function orForForms(forJson: Validator, compileForForms: () => Validator): Validator {
  let forForms: Validator | undefined
  const validate: Validator = (data, context) => {
    const type = (context as Context | undefined)?.parentData?.headers?.['content-type']
    let chosen = forJson
    if (type !== undefined && form.test(type)) {
      forForms ??= compileForForms()
      chosen = forForms
    }
    const verdict = chosen(data, context)
    validate.errors = chosen.errors
    return verdict
  }
  validate.schemaEnv = forJson.schemaEnv
  return validate
}

function reportingAll(quick: Validator, compileThorough: () => Validator): Validator {
  let thorough: Validator | undefined
  const validate: Validator = (data, context) => {
    if (quick(data, context)) return true
    let { errors } = quick
    if (isSmall(data)) {
      thorough ??= compileThorough()
      if (!thorough(data, context)) errors = thorough.errors
      thorough.errors = null
    }
    quick.errors = null
    validate.errors = errors?.slice(0, 1000).map(withErrorCode)
    return false
  }
  // Tells Fastify to pass the context with which Ajv coerces a root value.
  validate.schemaEnv = quick.schemaEnv
  return validate
}

/** Also drops the input that `verbose` attached, which would otherwise reach the logs. */
function withErrorCode({ data: _data, schema: _schema, parentSchema, ...issue }: Fields): Fields {
  let owner = issue.keyword === 'additionalProperties' ? undefined : parentSchema
  if (issue.keyword === 'required' && isRecord(owner) && isRecord(issue.params)) {
    owner = isRecord(owner.properties) && owner.properties[String(issue.params.missingProperty)]
  }
  return isRecord(owner) && owner[ERROR_CODE] ? { ...issue, errorCode: owner[ERROR_CODE] } : issue
}

function isSmall(data: unknown): boolean {
  let left = SEARCH_BUDGET
  const pending = [data]
  while (pending.length > 0 && left >= 0) {
    const value = pending.pop()
    if (typeof value === 'string') left -= value.length
    else if (typeof value === 'object' && value !== null) {
      if (ArrayBuffer.isView(value)) return false
      const children = Array.isArray(value) ? value : Object.entries(value).flat()
      left -= children.length
      if (left >= 0) pending.push(...children)
    }
  }
  return left >= 0
}
