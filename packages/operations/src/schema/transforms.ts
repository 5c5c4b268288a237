import { findPath } from '@portcullis/common/json-schema'
import { codecOf } from '@portcullis/common/refinements'
import { isRecord } from '@portcullis/common/values'
import { fieldError } from '../errors.js'
import type { Schema, SchemaCompiler } from './compiler.js'

type Convert = (value: unknown, field: string) => unknown
type Direction = 'Decode' | 'Encode'

const within = (field: string, key: string | number) => (field ? `${field}.${key}` : `${key}`)

/**
 * Applies the `Type.Transform`s or `Type.Codec`s in a schema; undefined when it has none. TypeBox's own walker
 * picks a union's branch with its own checker, which fails every `format` that Ajv accepted.
 */
export function compileTransforms(
  root: Schema,
  direction: Direction,
  compiler: SchemaCompiler,
): Convert | undefined {
  const entered = new Set<Schema>()

  function forObject({ properties = {}, patternProperties = {} }: Schema): Convert | undefined {
    const named = new Map(Object.entries(properties).map(([key, item]) => [key, compile(item)]))
    const others = Object.values(patternProperties).map(compile)[0]
    if (!others && ![...named.values()].some(Boolean)) return undefined
    return (value, field) => {
      if (!isRecord(value)) return value
      const keys = others ? Object.keys(value) : [...named.keys()]
      const converted = keys.flatMap((key) => {
        if (value[key] === undefined) return []
        const convert = named.has(key) ? named.get(key) : others
        return [[key, convert ? convert(value[key], within(field, key)) : value[key]]]
      })
      return { ...value, ...Object.fromEntries(converted) }
    }
  }

  function forArray(items: Schema | Schema[]): Convert | undefined {
    const converts = [items].flat().map(compile)
    if (!converts.some(Boolean)) return undefined
    return (value, field) => {
      if (!Array.isArray(value)) return value
      return value.map((item, index) => {
        const convert = converts[Array.isArray(items) ? index : 0]
        return convert ? convert(item, within(field, index)) : item
      })
    }
  }

  function forUnion(schemas: Schema[]): Convert | undefined {
    const converts = schemas.map(compile)
    if (!converts.some(Boolean)) return undefined
    const branches = schemas.map((schema, index) => ({
      fits: compiler.compile(schema, { refined: true }),
      convert: converts[index] ?? ((value: unknown) => value),
    }))
    if (direction === 'Decode') {
      return (value, field) => {
        const branch = branches.find(({ fits }) => fits(value))
        return branch ? branch.convert(value, field) : value
      }
    }
    // A decoded value has no schema to test, so the branch is the one whose encoding fits.
    return (value, field) => {
      for (const { fits, convert } of value === null ? [] : branches) {
        try {
          const encoded = convert(value, field)
          if (fits(encoded)) return encoded
        } catch {
          // The value is another branch's.
        }
      }
      return value
    }
  }

  function forCodec(schema: Schema): Convert | undefined {
    const codec = codecOf(schema)
    if (!codec) return undefined
    if (direction === 'Encode') return (value) => codec.Encode(value)
    const code = schema['x-error-code']
    return (value, field) => {
      try {
        return codec.Decode(value)
      } catch (cause) {
        const detail = { field: field || 'input', message: 'is not valid', ...(code && { code }) }
        throw Object.assign(fieldError([detail]), { cause })
      }
    }
  }

  function compile(reference: Schema): Convert | undefined {
    if (!isRecord(reference)) return undefined
    const schema = compiler.follow(reference)
    if (entered.has(schema)) return undefined
    if (findPath({ $defs: schema.$defs }, (node) => node['~codec']) !== undefined) {
      throw new Error('a Type.Codec inside a Type.Cyclic cannot be applied')
    }
    entered.add(schema)
    const steps = [
      forObject(schema),
      forArray(schema.items ?? []),
      forUnion(schema.anyOf ?? schema.oneOf ?? []),
      ...(schema.allOf ?? []).map(compile),
      forCodec(schema),
    ].filter((step) => step !== undefined)
    entered.delete(schema)
    if (steps.length === 0) return undefined
    if (direction === 'Encode') steps.reverse()
    return (value, field) => steps.reduce((current, step) => step(current, field), value)
  }

  return compile(root)
}
