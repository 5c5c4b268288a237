import type { Field } from './field.js'
import { isObject, type Row } from './json.js'

export type Convert = (value: unknown) => unknown

/**
 * Builds a function that copies a field's value, passing each scalar at any depth through the
 * function that `leaf` gives for it. A missing value comes out as null where the schema allows
 * null, and as `undefined` elsewhere.
 */
export function compileConverter(
  field: Field,
  leaf: (field: Field) => Convert | undefined,
): Convert {
  const convert = compilePresent(field, leaf)
  const missing = field.nullable ? null : undefined
  if (field.type === 'json') {
    return (value) => {
      if (value === undefined) return missing
      return value === null || !convert ? value : convert(value)
    }
  }
  if (!convert) return (value) => value ?? missing
  return (value) => (value === undefined || value === null ? missing : convert(value))
}

function compilePresent(
  field: Field,
  leaf: (field: Field) => Convert | undefined,
): Convert | undefined {
  if (field.items) {
    const item = compileConverter(field.items, leaf)
    return (value) => (Array.isArray(value) ? value.map((each) => item(each) ?? null) : value)
  }
  if (!field.properties) return leaf(field)
  const properties = field.properties.map((property) => ({
    name: property.name,
    convert: compileConverter(property, leaf),
  }))
  const known = new Set(properties.map(({ name }) => name))
  const other = field.others && compileConverter(field.others, leaf)
  return (value) => {
    if (!isObject(value)) return value
    const copy: Row = {}
    for (const { name, convert } of properties) {
      const converted = convert(value[name])
      if (converted !== undefined) copy[name] = converted
    }
    if (!other) return copy
    for (const key of Object.keys(value)) {
      const converted = known.has(key) || key === '__proto__' ? undefined : other(value[key])
      if (converted !== undefined) copy[key] = converted
    }
    return copy
  }
}
