import { FormatRegistry, type TSchema } from '@sinclair/typebox'
import { Value } from '@sinclair/typebox/value'
import type { Mode, Verdict } from './validators.js'

/** TypeBox fails every value of a format that it does not know, and it knows none by default. */
function withoutUnknownFormats<Node>(node: Node): Node {
  if (Array.isArray(node)) return node.map(withoutUnknownFormats) as Node
  if (typeof node !== 'object' || node === null) return node
  if (Object.getPrototypeOf(node) !== Object.prototype) return node
  const copy = { ...node } as Record<string, unknown>
  for (const key of Object.keys(copy)) copy[key] = withoutUnknownFormats(copy[key])
  const { type, format } = copy
  if (type === 'string' && typeof format === 'string' && !FormatRegistry.Has(format)) {
    delete copy.format
  }
  return copy as Node
}

const prepared = new WeakMap<TSchema, TSchema>()

/** Interpreted, not compiled, so that it runs under a content security policy with no eval. */
export function checkWithTypeBox(given: TSchema, value: unknown, mode: Mode, cap: number): Verdict {
  const schema = prepared.get(given) ?? withoutUnknownFormats(given)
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
