import { findPath, mapChildren, type SchemaNode } from './json-schema.js'

/** A `Type.Refine` of TypeBox 1, whose members have had several names. */
interface Refinement {
  check?(value: unknown): unknown
  refine?(value: unknown): unknown
  callback?(value: unknown): unknown
  error?(value: unknown): string
  message?: string
}

const keyword = 'x-refine'

export const hasRefinements = (schema: object) =>
  findPath(schema, (node) => node['~refine']) !== undefined

/**
 * A copy in which Ajv sees the refinements, which TypeBox keeps out of sight. Run it only on a value
 * that the plain schema has passed, since a refinement takes the value's type for granted.
 */
export function showRefinements<Schema extends object>(schema: Schema): Schema {
  const copy = mapChildren(schema, showRefinements)
  const refinements = (schema as SchemaNode)['~refine']
  return refinements ? { ...copy, [keyword]: refinements } : copy
}

function validate(refinements: Refinement[], value: unknown): boolean {
  for (const { check, refine, callback, error, message = 'is not valid' } of refinements) {
    try {
      if ((check ?? refine ?? callback)?.(value) === true) continue
      validate.errors = [{ keyword, params: {}, message: error?.(value) ?? message }]
    } catch {
      // Such as when it is tried as a branch of a union, on a value of another type.
      validate.errors = [{ keyword, params: {}, message: 'is not valid' }]
    }
    return false
  }
  return true
}
validate.errors = [] as { keyword: string; params: object; message: string }[]

/** For `ajv.addKeyword`. */
export const refineKeyword = { keyword, validate, post: true }

/** The `Type.Codec` of TypeBox 1 or the `Type.Transform` of 0.34 that a schema has. */
export function codecOf(schema: object) {
  type Convert = (value: unknown) => unknown
  const newer: Record<'decode' | 'encode', Convert> | undefined = Reflect.get(schema, '~codec')
  if (newer) return { Decode: newer.decode, Encode: newer.encode }
  return Reflect.get(schema, Symbol.for('TypeBox.Transform')) as
    | Record<'Decode' | 'Encode', Convert>
    | undefined
}
