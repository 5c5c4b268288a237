import { refineKeyword, showRefinements } from '@portcullis/common/refinements'
import { FormatRegistry } from '@sinclair/typebox'
import { Ajv, type ValidateFunction } from 'ajv'
import ajvFormats from 'ajv-formats'
import type { Values } from '../values.js'

/** The keywords of JSON Schema that this package reads. */
export interface Schema {
  $id?: string
  $ref?: string
  type?: string | string[]
  const?: unknown
  enum?: unknown[]
  properties?: Record<string, Schema>
  patternProperties?: Record<string, Schema>
  additionalProperties?: boolean | Schema
  required?: string[]
  items?: Schema | Schema[]
  maxItems?: number
  format?: string
  maxLength?: number
  contentMediaType?: string
  definitions?: Record<string, Schema>
  $defs?: Record<string, Schema>
  anyOf?: Schema[]
  oneOf?: Schema[]
  allOf?: Schema[]
  default?: unknown
  'x-error-code'?: string
}

// Outside strict mode Ajv only warns of an unknown format, and then lets every value pass.
const logger = {
  log() {},
  error() {},
  warn(text: unknown) {
    if (`${text}`.startsWith('unknown format')) throw new Error(`${text}`.replace(' ignored', ''))
  },
}

/** Compiles schemas that may refer to the ones added with `app.addSchema`. */
export class SchemaCompiler {
  readonly shared: Record<string, Schema>
  readonly #instances = new Map<string, Ajv>()

  constructor(shared: Values) {
    this.shared = shared as Record<string, Schema>
  }

  /** A validator that reports every fault and never converts a value. */
  compile(schema: Schema, { useDefaults = false, refined = false } = {}): ValidateFunction {
    const kind = `${useDefaults} ${refined}`
    const prepare = (given: Schema) => (refined ? showRefinements(given) : given)
    let ajv = this.#instances.get(kind)
    if (!ajv) {
      ajv = new Ajv({
        allErrors: true,
        useDefaults,
        strict: false,
        strictNumbers: true,
        addUsedSchema: false,
        ownProperties: true,
        logger,
        keywords: [refineKeyword],
        schemas: Object.values(this.shared).map(prepare),
      })
      ajvFormats.default(ajv)
      this.#instances.set(kind, ajv)
    }
    for (const [name, check] of FormatRegistry.Entries()) ajv.addFormat(name, check)
    return ajv.compile(prepare(schema))
  }

  /** The shared schema that a `$ref` names, else the schema itself. */
  follow(schema: Schema): Schema {
    const name = schema.$ref?.replace(/#$/, '')
    return name !== undefined && Object.hasOwn(this.shared, name)
      ? (this.shared[name] ?? schema)
      : schema
  }
}
