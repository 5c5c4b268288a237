import type { Field } from './field.js'
import { isObject, isPlainObject, type Row, setOwn } from './json.js'

export type Convert = (value: unknown) => unknown

/**
 * Builds a function that copies a field's value, passing each scalar at any depth through the
 * function that `leaf` gives for it. A missing value comes out as null where the schema allows
 * null, and as `undefined` elsewhere. `misfit` gets whatever stands in place of an object or array.
 */
export function compileConverter(
  field: Field,
  leaf: (field: Field) => Convert | undefined,
  misfit?: Convert,
): Convert {
  const convert = compilePresent(field, leaf, misfit)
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

/**
 * Builds a function that copies these properties into a new object, leaving out what converts to
 * `undefined`. It is generated, as Fastify's serialisers are: one loop for all schemas would make
 * V8 look each name up afresh, for every record of every page.
 */
export function compileCopier(
  properties: [from: string, to: string, convert: Convert][],
): (source: Row) => Row {
  const steps = properties.map(
    ([from, to], at) =>
      `value = convert${at}(source[${JSON.stringify(from)}])
      if (value !== undefined) copy[${JSON.stringify(to)}] = value`,
  )
  const body = `return (source) => { const copy = {}; let value\n${steps.join('\n')}\nreturn copy }`
  const names = properties.map((_, at) => `convert${at}`)
  return new Function(...names, body)(...properties.map(([, , convert]) => convert))
}

function compilePresent(
  field: Field,
  leaf: (field: Field) => Convert | undefined,
  misfit: Convert | undefined,
): Convert | undefined {
  if (field.items) {
    const item = compileConverter(field.items, leaf, misfit)
    return (value) =>
      Array.isArray(value)
        ? value.map((each) => item(each) ?? null)
        : misfit
          ? misfit(value)
          : value
  }
  if (!field.properties) return leaf(field)
  const copyKnown = compileCopier(
    field.properties.map((each) => [each.name, each.name, compileConverter(each, leaf, misfit)]),
  )
  const known = new Set(field.properties.map(({ name }) => name))
  const other = field.others && compileConverter(field.others, leaf, misfit)
  return (value) => {
    if (misfit && !isPlainObject(value)) return misfit(value)
    if (!isObject(value)) return value
    const copy = copyKnown(value)
    if (!other) return copy
    for (const key of Object.keys(value)) {
      const converted = known.has(key) ? undefined : other(value[key])
      if (converted !== undefined) setOwn(copy, key, converted)
    }
    return copy
  }
}
