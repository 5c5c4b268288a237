import {
  allowNull,
  isPlainName,
  isPlainObject,
  type JsonSchema,
  ownValue,
} from '@portcullis/crud-resource/store'
import type { Document } from 'mongodb'
import { isNumberKind, type Kind, kindOf } from '../values/bson.js'
import type { BsonType } from '../values/leaves.js'

/** Deeper or wider objects are served whole, with no fields to filter by. */
export const mostLevels = 5
export const mostProperties = 100

export interface Shape {
  schema: JsonSchema
  /** By path. */
  bsonTypes: [string, BsonType][]
}

const text = { type: 'string' }
const scalars: Partial<Record<Kind, [JsonSchema, BsonType?]>> = {
  bool: [{ type: 'boolean' }],
  date: [{ ...text, format: 'date-time' }],
  objectId: [{ ...text, format: 'objectid' }],
  int: [{ type: 'integer' }],
  long: [{ ...text, format: 'int64' }, 'long'],
  double: [{ type: 'number' }],
  decimal: [{ ...text, format: 'decimal' }, 'decimal'],
  uuid: [{ ...text, format: 'uuid' }, 'uuid'],
  binData: [{ ...text, format: 'byte' }, 'binData'],
}

const jsonKinds: Record<string, Kind> = { boolean: 'bool', number: 'double', integer: 'int' }

/** All numbers are one family, as are all bytes. */
export function familyOfKind(kind: Kind): Kind {
  return isNumberKind(kind) ? 'double' : kind === 'uuid' ? 'binData' : kind
}

/** The commonest family of types, and in it the type that holds them all. */
function chooseKind(kinds: Kind[]): Kind | undefined {
  const counts = new Map<Kind, number>()
  for (const family of kinds.map(familyOfKind)) counts.set(family, (counts.get(family) ?? 0) + 1)
  const [[family] = []] = [...counts].sort((left, right) => right[1] - left[1])
  const widest =
    family === 'double'
      ? ['decimal', 'double', 'long', 'int']
      : family === 'binData'
        ? ['binData', 'uuid']
        : [family]
  return (widest as Kind[]).find((kind) => kinds.includes(kind))
}

/** The schema of the values at one path. A validator's `rule` counts for more than they do. */
export function shapeOf(
  path: string,
  values: unknown[],
  rule: Document | undefined,
  level = 0,
): Shape {
  const declared: Kind[] = [rule?.bsonType ?? rule?.type ?? []]
    .flat()
    .map((name) => jsonKinds[name] ?? name)
  const seen = values.map(kindOf)
  const allowed = declared.filter((kind) => kind !== 'null')
  const fitting = seen.filter(
    (kind) =>
      kind !== 'null' &&
      (allowed.length === 0 || allowed.map(familyOfKind).includes(familyOfKind(kind))),
  )
  // A validator has no word for a UUID, and `number` leaves the type open.
  const vague =
    allowed.length !== 1 ||
    allowed[0] === 'binData' ||
    rule?.bsonType === 'number' ||
    rule?.type === 'number'
  const kind = vague ? (chooseKind(fitting) ?? chooseKind(allowed)) : allowed[0]
  const { schema, bsonTypes }: Shape =
    kind === undefined || level > mostLevels
      ? { schema: {}, bsonTypes: [] }
      : shapeOfKind(kind, path, values, rule, level)
  // With no type, a null would be taken for a missing value, and a merge patch would remove it.
  if (!schema.type && seen.includes('null') && level === 0)
    schema.type = ['object', 'array', 'string', 'number', 'boolean']
  const choices =
    kind === 'string' && rule?.enum?.every((choice: unknown) => typeof choice === 'string')
  const described = {
    ...schema,
    ...(choices && { enum: rule?.enum }),
    ...(rule?.description && { description: rule.description }),
  }
  return {
    schema: declared.includes('null') || seen.includes('null') ? allowNull(described) : described,
    bsonTypes,
  }
}

function shapeOfKind(
  kind: Kind,
  path: string,
  values: unknown[],
  rule: Document | undefined,
  level: number,
): Shape {
  if (kind === 'array') {
    const items = shapeOf(
      path,
      values.filter(Array.isArray).flat(),
      isPlainObject(rule?.items) ? rule.items : undefined,
      level + 1,
    )
    return { schema: { type: 'array', items: items.schema }, bsonTypes: items.bsonTypes }
  }
  if (kind !== 'object') {
    const [schema, bsonType] = scalars[kind] ?? [text]
    // Other programs may count on a whole number staying a double.
    const allDoubles =
      kind === 'double' &&
      values.length > 0 &&
      values.every((value) => !/^(int|long)$/.test(kindOf(value)))
    const type = allDoubles ? 'double' : bsonType
    return { schema: { ...schema }, bsonTypes: type ? [[path, type]] : [] }
  }
  const members = [...membersOf(values, rule)].filter(([name]) => isPlainName(name))
  const shapes = (members.length > mostProperties ? [] : members).map(
    ([name, inner]) =>
      [
        name,
        shapeOf(`${path}.${name}`, inner, ownValue(rule?.properties, name) as Document, level + 1),
      ] as const,
  )
  const properties = Object.fromEntries(shapes.map(([name, { schema }]) => [name, schema]))
  return {
    schema: { type: 'object', properties, additionalProperties: true },
    bsonTypes: shapes.flatMap(([, { bsonTypes }]) => bsonTypes),
  }
}

/** For Mongoose, which marks its documents with `__v`. It stores any whole `Number` as an integer. */
export function widenIntegers(schema: JsonSchema): void {
  const widen = (type: string) => (type === 'integer' ? 'number' : type)
  if (schema.type)
    schema.type = Array.isArray(schema.type) ? schema.type.map(widen) : widen(schema.type)
  for (const inner of [schema.items ?? [], Object.values(schema.properties ?? {})].flat())
    widenIntegers(inner)
}

/** The values under each key of these objects, and the keys that the rule names. */
export function membersOf(objects: unknown[], rule: Document | undefined): Map<string, unknown[]> {
  const members = new Map<string, unknown[]>()
  for (const object of objects.filter(isPlainObject)) {
    for (const [name, value] of Object.entries(object))
      if (!members.get(name)?.push(value)) members.set(name, [value])
  }
  for (const name of Object.keys(rule?.properties ?? {}))
    if (!members.has(name)) members.set(name, [])
  return members
}
