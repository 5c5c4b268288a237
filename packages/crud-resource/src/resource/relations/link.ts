import { type Field, isMixed, isNumeric, isScalar } from '../../model/field.js'
import type { Model } from '../../model/model.js'
import { everything, type Join } from '../../query/filter.js'
import { areUnique } from '../../query/keys.js'
import { checkKeys, checkType } from '../../support/check.js'
import { optionError } from '../../support/errors.js'
import type { Engine, Link, Relation } from '../engine/engine.js'

type Paths = string | readonly string[]

export interface RelationOptions {
  /** The name of the other resource. */
  resource: string
  /** The field here that holds the key or an array of keys, or those of a composite key. Default: the id. */
  field?: string | readonly string[]
  /** The field there that the key is looked up in. Default: its id. */
  foreignField?: string | readonly string[]
  /** Whether a list is included. Default: true when `field` is absent or an array. */
  many?: boolean
  /** Include even though the other resource's read access differs. Default: false. */
  trusted?: boolean
  /** The join table of a many-to-many relation, and its fields that refer to here and to there. */
  through?: { resource: string; from: string | readonly string[]; to: string | readonly string[] }
  /** Enforces the relation, and says what a delete there does to records here. Default: not enforced. */
  onDelete?: 'restrict' | 'cascade' | 'null'
  /** Of an enforced relation: fields that must be equal here and there, such as a tenant's id. */
  same?: readonly string[]
}

const relationKeys = [
  ...['resource', 'field', 'foreignField', 'many', 'trusted'],
  ...['through', 'onDelete', 'same'],
]

function checkPaths(paths: unknown, option: string): void {
  if (typeof paths !== 'string') checkType(paths, 'list of strings', option)
}

export function checkRelation(name: string, options: RelationOptions): void {
  const option = `relations.${name}`
  checkKeys(options ?? null, relationKeys, option)
  const { through, onDelete } = options
  checkType(options.resource ?? null, 'string', `${option}.resource`)
  for (const end of ['field', 'foreignField'] as const) checkPaths(options[end], `${option}.${end}`)
  checkType(options.many, 'boolean', `${option}.many`)
  checkType(options.trusted, 'boolean', `${option}.trusted`)
  checkType(options.same, 'list of strings', `${option}.same`)
  if (through !== undefined) {
    checkKeys(through, ['resource', 'from', 'to'], `${option}.through`)
    checkType(through.resource ?? null, 'string', `${option}.through.resource`)
    for (const end of ['from', 'to'] as const)
      checkPaths(through[end] ?? null, `${option}.through.${end}`)
    if (options.many === false) throw optionError(`${option}.many cannot be false with through`)
  } else if (options.field === undefined && options.foreignField === undefined) {
    throw optionError(`${option} needs a field, a foreignField or both`)
  }
  if (onDelete === undefined) {
    if (options.same)
      throw optionError(`${option}.same needs onDelete, which enforces the relation`)
  } else if (!['restrict', 'cascade', 'null'].includes(onDelete)) {
    throw optionError(`${option}.onDelete must be 'restrict', 'cascade' or 'null'`)
  } else if (through || options.many || options.field === undefined) {
    throw optionError(
      `${option}.onDelete belongs on the relation of the resource that holds the key`,
    )
  }
}

export function isToMany({ many, field, through }: RelationOptions, model: Model): boolean {
  if (through) return true
  return (
    many ??
    (field === undefined || (typeof field === 'string' && model.paths.get(field)?.type === 'array'))
  )
}

export function pathsOf(given: Paths | undefined, { key }: Model): string[] {
  return given === undefined ? key.map(({ path }) => path) : [given].flat()
}

export function linkEnds(
  option: string,
  { model }: Engine,
  target: Engine,
  ends: Pick<RelationOptions, 'field' | 'foreignField'>,
): Link {
  const paths = pathsOf(ends.field, model)
  const foreignPaths = pathsOf(ends.foreignField, target.model)
  if (paths.length === 0 || paths.length !== foreignPaths.length) {
    throw optionError(
      `${option}: the key has ${paths.length} parts here and ${foreignPaths.length} there`,
    )
  }
  const fields = paths.map((path) => {
    const field = model.paths.get(path)
    if (field && !field.many && isScalar((paths.length === 1 && field.items) || field)) return field
    throw optionError(`${option}.field: ${path} is not a field that can hold a key`)
  })
  const foreignFields = fields.map((field, at) => {
    const foreign = target.model.paths.get(foreignPaths[at] as string)
    const own = field.items ?? field
    if (foreign && !foreign.many && areComparable(own, foreign)) return foreign
    const subject = ends.foreignField === undefined ? 'the id' : foreignPaths[at]
    throw optionError(
      `${option}: ${subject} there must be a field of the type ${own.type}, as ${field.path} is`,
    )
  })
  return { target, fields, foreignFields, refers: areUnique(target.model, foreignFields) }
}

export function linkRelation(
  name: string,
  options: RelationOptions,
  engine: Engine,
  target: Engine,
  joinTable?: Engine,
): Relation {
  const option = `relations.${name}`
  const { field, foreignField, through } = options
  if (engine.model.paths.has(name)) throw optionError(`${option} has the name of a field`)
  const many = isToMany(options, engine.model)
  if (!through || !joinTable) return { name, many, ...linkEnds(option, engine, target, options) }
  return {
    name,
    many,
    ...linkEnds(`${option}.through`, engine, joinTable, { field, foreignField: through.from }),
    onward: linkEnds(`${option}.through`, joinTable, target, { field: through.to, foreignField }),
  }
}

/** A key and what refers to it may differ in width, as `int` and `bigint` do. */
function areComparable(own: Field, foreign: Field): boolean {
  if (own.type === foreign.type || (isNumeric(own) && isNumeric(foreign))) return true
  return isScalar(foreign) && (isMixed(own) || isMixed(foreign))
}

export const linksOf = (relation: Relation): Link[] =>
  relation.onward ? [relation, relation.onward] : [relation]

/** The resource whose records a relation gives. */
export const farEnd = (relation: Relation): Engine => (relation.onward ?? relation).target

export function joinOf({ target, fields, foreignFields, refers }: Link, scope = everything): Join {
  return { source: target.gateway.store.source, fields, foreignFields, refers, scope }
}

/** Whether the database can follow these links in one query. */
export function canJoin(start: Engine, links: Link[]): boolean {
  return links.every(
    (link, at) => (links[at - 1]?.target ?? start).gateway.store.canJoin?.(joinOf(link)) === true,
  )
}
