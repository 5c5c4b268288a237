import type { TSchema } from '@sinclair/typebox'
import { Value } from '@sinclair/typebox/value'
import { withStandardFormats } from './formats.js'
import type { Mode, Verdict } from './validator-types.js'

const prepared = new WeakMap<TSchema, TSchema>()

/** Interpreted, not compiled, so that it runs under a content security policy with no eval. */
export function checkWithTypeBox(given: TSchema, value: unknown, mode: Mode, cap: number): Verdict {
  const schema = prepared.get(given) ?? withStandardFormats(given)
  prepared.set(given, schema)

  let wire = value
  if (mode === 'text') wire = Value.Convert(schema, Value.Clone(value))
  if (mode === 'request') {
    try {
      return { value: Value.Encode(schema, value) }
    } catch (error) {
      // The value as far as it was encoded, so that a Date is not blamed for being a Date.
      wire = Object(error).value ?? value
    }
  }
  if (mode !== 'request' && Value.Check(schema, wire)) {
    return { value: mode === 'response' ? Value.Decode(schema, wire) : wire }
  }

  const issues = new Map<string, { path: string[]; message: string }>()
  for (const { path, message } of Value.Errors(schema, wire)) {
    if (!issues.has(path)) issues.set(path, { path: path.split('/').slice(1), message })
    if (issues.size === cap) break
  }
  return {
    issues: issues.size > 0 ? [...issues.values()] : [{ path: [], message: 'is not valid' }],
  }
}
