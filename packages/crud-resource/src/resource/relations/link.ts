import { type Field, isMixed, isNumeric, isScalar } from '../../model/field.js'
import type { Model } from '../../model/model.js'
import { checkKeys, checkType } from '../../support/check.js'
import { optionError } from '../../support/errors.js'
import type { Engine, Relation } from '../engine/engine.js'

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
}

export function checkRelation(name: string, options: RelationOptions): void {
  const option = `relations.${name}`
  checkKeys(options ?? null, ['resource', 'field', 'foreignField', 'many', 'trusted'], option)
  checkType(options.resource ?? null, 'string', `${option}.resource`)
  for (const end of ['field', 'foreignField'] as const) {
    if (typeof options[end] !== 'string')
      checkType(options[end], 'list of strings', `${option}.${end}`)
  }
  checkType(options.many, 'boolean', `${option}.many`)
  checkType(options.trusted, 'boolean', `${option}.trusted`)
  if (options.field === undefined && options.foreignField === undefined) {
    throw optionError(`${option} needs a field, a foreignField or both`)
  }
}

export function isToMany({ many, field }: RelationOptions, model: Model): boolean {
  return (
    many ??
    (field === undefined || (typeof field === 'string' && model.paths.get(field)?.type === 'array'))
  )
}

export function linkRelation(
  name: string,
  options: RelationOptions,
  { model }: Engine,
  target: Engine,
): Relation {
  const option = `relations.${name}`
  if (model.paths.has(name)) throw optionError(`${option} has the name of a field`)
  const pathsOf = (given: RelationOptions['field'], { key }: Model) =>
    given === undefined ? key.map(({ path }) => path) : [given].flat()
  const paths = pathsOf(options.field, model)
  const foreignPaths = pathsOf(options.foreignField, target.model)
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
    const subject = options.foreignField === undefined ? 'the id' : foreignPaths[at]
    throw optionError(
      `${option}: ${subject} there must be a field of the type ${own.type}, as ${field.path} is`,
    )
  })
  return { name, target, fields, foreignFields, many: isToMany(options, model) }
}

/** A key and what refers to it may differ in width, as `int` and `bigint` do. */
function areComparable(own: Field, foreign: Field): boolean {
  if (own.type === foreign.type || (isNumeric(own) && isNumeric(foreign))) return true
  return isScalar(foreign) && (isMixed(own) || isMixed(foreign))
}
