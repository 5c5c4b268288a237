import { findPath, mapChildren, type SchemaNode } from './json-schema.js'
import type { StandardSchema } from './schema-types.js'
import { isRecord } from './values.js'

export type Side = 'input' | 'output'

export interface StandardResult {
  value?: unknown
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[]
}

export function isStandard(value: unknown): value is StandardSchema {
  return value !== null && value !== undefined && '~standard' in Object(value)
}

/** The first issue of each field. */
export function issuesOf({ issues = [] }: StandardResult, most: number) {
  const byField = new Map<string, { path: string[]; message: string }>()
  for (const { path: steps = [], message } of issues) {
    const path = Array.from(steps, (step) => String(typeof step === 'object' ? step.key : step))
    if (!byField.has(path.join('.'))) byField.set(path.join('.'), { path, message })
    if (byField.size === most) break
  }
  return [...byField.values()]
}

/** Marks a time that the library wants as a `Date`. */
export const DATE = 'x-date'
/** Marks a value whose type JSON Schema cannot give, with the library's name for it. */
export const OPAQUE = 'x-opaque'

/** Marks a check that gives a promise. */
export const ASYNC = 'x-async'

interface ZodType {
  _zod: {
    def: { type: string; coerce?: boolean; checks?: ZodType[]; fn?: object; pattern?: RegExp }
  }
}

interface ZodPlace {
  zodSchema: ZodType
  jsonSchema: SchemaNode
}

/** A `pattern` has no flags, and is read as Unicode. */
function meansTheSameInJson({ source, flags }: RegExp): boolean {
  try {
    return new RegExp(source, 'u') && !/[imsv]/.test(flags)
  } catch {
    return false
  }
}

const opaqueInZod = ['bigint', 'symbol', 'map', 'set', 'function', 'nan', 'transform']

/** By default each library throws at a check that JSON Schema cannot express. Those still run. */
const lenientOptions: Record<string, object> = {
  zod: {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: ZodPlace) {
      const { type, coerce, checks = [] } = zodSchema._zod.def
      for (const { fn, pattern } of [zodSchema, ...checks].map(({ _zod }) => _zod.def)) {
        if (fn?.constructor.name === 'AsyncFunction') jsonSchema[ASYNC] = true
        if (!pattern || meansTheSameInJson(pattern)) continue
        delete jsonSchema.pattern
        delete jsonSchema.allOf
      }
      if (opaqueInZod.includes(type) && !coerce) jsonSchema[OPAQUE] = type
      if (type !== 'date') return
      Object.assign(jsonSchema, { type: 'string', format: 'date-time', [DATE]: true })
    },
  },
  valibot: {
    ignoreActions: [
      ...['check', 'check_items', 'every_item', 'some_item', 'partial_check', 'raw_check'],
      ...['trim', 'trim_start', 'trim_end', 'to_lower_case', 'to_upper_case', 'normalize'],
    ],
  },
  arktype: { fallback: { predicate: ({ base }: { base: unknown }) => base } },
}

/** Formats that every validator knows, and whose rule a library spells out again as a pattern. */
const spelledOut = ['date-time', 'date', 'duration', 'email', 'uuid', 'ipv4', 'ipv6', 'hostname']
const knownFormats = [...spelledOut, 'time', 'uri', 'uri-reference', 'binary', 'byte']
const ownFormats = ['int64', 'decimal', 'objectid', 'password', 'int32', 'float', 'double']

/** Draft 7, with every reference written out but for those of a recursive schema. */
export function toJsonSchema(schema: StandardSchema, side: Side): SchemaNode {
  const { vendor = 'its library', jsonSchema } = schema['~standard'] as {
    vendor?: string
    jsonSchema?: Record<Side, (options: object) => SchemaNode>
  }
  if (!jsonSchema) {
    throw new Error(
      `this schema of ${vendor} cannot give JSON Schema. Use zod 4.2 or later, not zod/mini; or wrap a Valibot schema in toStandardJsonSchema()`,
    )
  }
  const given = jsonSchema[side]({ target: 'draft-07', libraryOptions: lenientOptions[vendor] })
  const { $schema: _, definitions, $defs, ...root } = given
  const named = { ...(definitions as object), ...($defs as object) } as Record<string, SchemaNode>
  const kept: Record<string, SchemaNode> = {}

  function tidy(node: SchemaNode, entered: string[]): SchemaNode {
    const { $ref, allOf, ...own } = node
    // Draft 7 has no keywords beside a reference, so a described one comes wrapped.
    if (Array.isArray(allOf) && allOf.length === 1) return tidy({ ...allOf[0], ...own }, entered)
    const name = /^#\/(?:definitions|\$defs)\/(.+)$/.exec(String($ref))?.[1]
    const target = name && named[decodeURIComponent(name)]
    if (!target) return withoutNoise(mapChildren(node, (child) => tidy(child, entered)))
    if (!entered.includes(name)) return tidy({ ...target, ...own }, [...entered, name])
    if (!kept[name]) {
      kept[name] = {}
      kept[name] = tidy(target, [name])
    }
    return { ...own, $ref: `#/definitions/${name}` }
  }

  const result = tidy(root, [])
  return Object.keys(kept).length > 0 ? { ...result, definitions: kept } : result
}

function withoutNoise(node: SchemaNode): SchemaNode {
  const { format, minimum, maximum, propertyNames } = node
  if (spelledOut.includes(format as string)) delete node.pattern
  else if (![...knownFormats, ...ownFormats].includes(format as string)) delete node.format
  if (minimum === Number.MIN_SAFE_INTEGER) delete node.minimum
  if (maximum === Number.MAX_SAFE_INTEGER) delete node.maximum
  if (isRecord(propertyNames) && Object.keys(propertyNames).join() === 'type') {
    delete node.propertyNames
  }
  return node
}

/** Throws at the first field whose type is not known, or has no form in JSON. */
export function refuseOpaque(schema: SchemaNode): void {
  let kind: unknown
  const path = findPath(schema, (node) => {
    kind = node[OPAQUE]
    return kind
  })
  if (path === undefined) return
  const where = path === '' ? 'the schema' : `"${path}"`
  throw new Error(
    kind === 'transform'
      ? `${where} has a transform, whose result has no known type; use .overwrite() or a codec`
      : `${where} is of the type ${kind}, which JSON cannot carry`,
  )
}

/** Without the marks above, for a document. */
export function unmarked(marked: SchemaNode): SchemaNode {
  const { [DATE]: _date, [OPAQUE]: _opaque, [ASYNC]: _async, ...node } = marked
  return mapChildren(node, unmarked)
}

type Revive = (value: unknown) => unknown

/** Makes a `Date` of each text that stands for one. Nothing if the schema has none. */
export function dateReviver(schema: SchemaNode): Revive | undefined {
  if (findPath(schema, (node) => node[DATE]) === undefined) return undefined
  if (schema[DATE]) {
    const isTime = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/i
    // `new Date` would read 30 February as a day in March.
    const isDay = (day: string) => new Date(day).toJSON()?.startsWith(day)
    return (value) =>
      typeof value === 'string' && isTime.test(value) && isDay(value.slice(0, 10))
        ? new Date(value)
        : value
  }
  const of = (node: unknown) => (isRecord(node) ? dateReviver(node) : undefined)
  const branches = [schema.anyOf, schema.oneOf, schema.allOf].flat().map(of)
  const items = [schema.items].flat().map(of)
  const others = of(schema.additionalProperties)
  const fields = new Map(Object.entries(schema.properties ?? {}).map(([k, v]) => [k, of(v)]))
  const apply = (revive: Revive | undefined, value: unknown) => (revive ? revive(value) : value)
  return (given) => {
    const value = branches.reduce<unknown>((current, revive) => apply(revive, current), given)
    if (Array.isArray(value)) {
      return value.map((item, index) => apply(items[Array.isArray(schema.items) ? index : 0], item))
    }
    if (!isRecord(value) || value instanceof Date) return value
    const entries = Object.entries(value)
    return Object.fromEntries(
      entries.map(([key, item]) => [key, apply(fields.has(key) ? fields.get(key) : others, item)]),
    )
  }
}
