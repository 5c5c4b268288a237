import { mapChildren } from '@portcullis/common/json-schema'
import type { Schema } from './schema.js'

// Notes and examples are left out: they check nothing, and an example may be a secret.
const keywords = new Set(
  `$ref definitions type enum const format pattern minLength maxLength minimum maximum
  exclusiveMinimum exclusiveMaximum multipleOf items additionalItems contains minItems maxItems
  uniqueItems properties patternProperties additionalProperties propertyNames required dependencies
  minProperties maxProperties allOf anyOf oneOf not if then else`.split(/\s+/),
)

/** The part of a bundled schema that Postman's validator, Ajv 6, can check. */
export function assertable(schema: Schema): Schema {
  const kept = Object.entries(schema).filter(([keyword]) => keywords.has(keyword))
  const result = mapChildren<Schema>(Object.fromEntries(kept), assertable)
  // It compiles patterns without the Unicode flag, so these would mean something else.
  if (/\\[pPu]\{/.test(result.pattern ?? '')) delete result.pattern
  return result
}
