import { isScalar } from '../../model/field.js'
import type { Model } from '../../model/model.js'
import { checkKeys, checkType } from '../../support/check.js'
import { optionError } from '../../support/errors.js'
import type { Engine, Relation } from '../engine/engine.js'

export interface RelationOptions {
  /** The name of the other resource. */
  resource: string
  /** The field here that holds the key, or an array of keys. Default: the id. */
  field?: string
  /** The field there that the key is looked up in. Default: its id. */
  foreignField?: string
  /** Whether a list is included. Default: true when `field` is absent or an array. */
  many?: boolean
  /** Include even though the other resource's read access differs. Default: false. */
  trusted?: boolean
}

export function checkRelation(name: string, options: RelationOptions): void {
  const option = `relations.${name}`
  checkKeys(options ?? null, ['resource', 'field', 'foreignField', 'many', 'trusted'], option)
  checkType(options.resource ?? null, 'string', `${option}.resource`)
  checkType(options.many, 'boolean', `${option}.many`)
  checkType(options.trusted, 'boolean', `${option}.trusted`)
  if (options.field === undefined && options.foreignField === undefined) {
    throw optionError(`${option} needs a field, a foreignField or both`)
  }
}

export function isToMany({ many, field }: RelationOptions, model: Model): boolean {
  return many ?? (field === undefined || model.paths.get(field)?.type === 'array')
}

export function linkRelation(
  name: string,
  options: RelationOptions,
  { model }: Engine,
  target: Engine,
): Relation {
  const option = `relations.${name}`
  if (model.paths.has(name)) throw optionError(`${option} has the name of a field`)
  const field = model.paths.get(options.field ?? model.id.path)
  const foreignField = target.model.paths.get(options.foreignField ?? target.model.id.path)
  if (!field || field.many || !isScalar(field.items ?? field)) {
    throw optionError(`${option}.field: ${options.field} is not a field that can hold a key`)
  }
  if (!foreignField || foreignField.many || foreignField.type !== (field.items ?? field).type) {
    const wanted = `a field of the type ${(field.items ?? field).type}, as ${field.path} is`
    throw optionError(`${option}: ${options.foreignField ?? 'the id'} there must be ${wanted}`)
  }
  return { name, target, field, foreignField, many: isToMany(options, model) }
}
