import type { TSchema } from 'typebox'
import { Check, Clone, Convert, DecodeUnsafe, EncodeUnsafe, Errors } from 'typebox/value'
import type { Mode, Verdict } from './validator-types.js'

/** TypeBox's own `Decode` and `Encode` would also convert values and drop fields. */
export function checkWithTypeBox(
  schema: TSchema,
  value: unknown,
  mode: Mode,
  cap: number,
): Verdict {
  let wire = value
  if (mode === 'text') wire = Convert(schema, Clone(value))
  if (mode === 'request') wire = EncodeUnsafe({}, schema, copy(value))
  if (Check(schema, wire)) {
    return { value: mode === 'response' ? DecodeUnsafe({}, schema, copy(wire)) : wire }
  }

  const issues = new Map<string, { path: string[]; message: string }>()
  for (const { instancePath, params, message } of Errors(schema, wire)) {
    const { requiredProperties, additionalProperties } = params as Record<string, string[]>
    const children = requiredProperties ?? additionalProperties
    const paths = children?.map((child) => `${instancePath}/${child}`) ?? [instancePath]
    const own = requiredProperties ? 'is required' : children ? 'is not a known field' : message
    for (const path of paths) {
      if (!issues.has(path)) issues.set(path, { path: path.split('/').slice(1), message: own })
    }
  }
  const found = [...issues.values()].slice(0, cap)
  return { issues: found.length > 0 ? found : [{ path: [], message: 'is not valid' }] }
}

/** Codecs work in place. What is no plain object, such as a `Date`, is for a codec to read. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy)
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]))
}
