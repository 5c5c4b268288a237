import type { FastifyInstance } from 'fastify'
import { relationSchema } from '../http/record-schemas.js'
import type { Field } from '../model/field.js'
import type { Model } from '../model/model.js'
import type { JsonSchema } from '../model/schema.js'
import type { Relation } from '../resource/engine/engine.js'
import { enforce } from '../resource/integrity/enforce.js'
import {
  canJoin,
  linkRelation,
  linksOf,
  pathsOf,
  type RelationOptions,
} from '../resource/relations/link.js'
import { scopeToParent } from '../resource/relations/parent.js'
import type { Reference } from '../store/contract.js'
import { optionError } from '../support/errors.js'
import { mayInclude } from './access.js'
import { gatherAdvice } from './advice.js'
import type { ResourceOptions } from './options.js'
import { findRelated, type Mounted } from './registry.js'

const relationsOf = ({ relations = {} }: ResourceOptions) => Object.entries(relations)

/** Route schemas are fixed now, so a resource that is registered later is described openly. */
export function describeRelations({ scope, options, engine }: Mounted): Record<string, JsonSchema> {
  const entries = relationsOf(options).map(([name, relation]) => {
    const found = findRelated(scope, relation.resource)
    const target = found?.scope === scope ? found : undefined
    const nested = options.relationQueries ? target?.options.relations : undefined
    return [name, relationSchema(name, relation, engine, target?.engine, nested)]
  })
  return Object.fromEntries(entries)
}

/** The enforced relations whose parent is there already, for a table that is about to be created. */
export function knownReferences(
  scope: FastifyInstance,
  model: Model,
  options: ResourceOptions,
): Reference[] {
  return relationsOf(options).flatMap(([, { resource, field, foreignField, onDelete }]) => {
    if (!onDelete) return []
    const parent = resource === model.name ? undefined : findRelated(scope, resource)?.engine
    if (!parent && resource !== model.name) return []
    const fieldsAt = (given: RelationOptions['field'], of: Model) =>
      pathsOf(given, of).map((path) => of.paths.get(path) as Field)
    const [fields, foreignFields] = [
      fieldsAt(field, model),
      fieldsAt(foreignField, parent?.model ?? model),
    ]
    // Linking names such a fault.
    if (fields.length !== foreignFields.length || ![...fields, ...foreignFields].every(Boolean))
      return []
    return [{ fields, foreignFields, source: parent?.gateway.store.source, onDelete }]
  })
}

function findTarget({ scope }: Mounted, resource: string, option: string): Mounted {
  const target = findRelated(scope, resource)
  if (target) return target
  throw optionError(`${option}: no single resource is named "${resource}"`)
}

/** Checks each hop of each path that a request to this resource can take, against its own readers. */
function checkAccess(root: Mounted): void {
  const { relationQueries } = root.options
  const met = new Set([root])
  const allowed = new Set([root])
  let level = [{ holder: root, prefix: '' }]
  for (let depth = relationQueries ? root.engine.limits.relationDepth : 1; depth > 0; depth--) {
    level = level.flatMap(({ holder, prefix }) =>
      relationsOf(holder.options).flatMap(([name, { resource, through, trusted }]) => {
        const far = findRelated(holder.scope, resource)
        const joinTable = through && findRelated(holder.scope, through.resource)
        for (const target of trusted ? [] : [joinTable, far]) {
          if (!target || allowed.has(target)) continue
          if (!mayInclude(root, target))
            throw refusal(prefix + name, target, holder !== root && holder)
          allowed.add(target)
        }
        if (!far || met.has(far)) return []
        met.add(far)
        return [{ holder: far, prefix: `${prefix}${name}.` }]
      }),
    )
  }
}

function refusal(path: string, target: Mounted, holder: Mounted | false): Error {
  const fix = holder
    ? `lower limits.relationDepth, or set trusted: true on that relation of "${holder.resource.name}"`
    : 'set trusted: true to include it all the same'
  return optionError(
    `relations.${path}: the read access of "${target.resource.name}" is neither public nor the same as here; ${fix}`,
  )
}

function adviseEnforcing(
  { scope, engine }: Mounted,
  relation: Relation,
  options: RelationOptions,
): void {
  const { name, target, refers, many } = relation
  const holdsKey = refers && !many && options.field !== undefined
  if (!holdsKey || options.onDelete || !target.rows || engine.model.readOnly) return
  gatherAdvice(
    scope,
    'crud-resource: these relations are not enforced, so a write may name a record outside the row scope; give them onDelete',
    `${engine.model.name}.${name} to ${target.model.name}`,
  )
}

/** Runs when the app is ready, since the other resources may be registered later. */
export async function linkRelations(mounted: Mounted): Promise<void> {
  const { options, engine } = mounted
  if (options.parent) {
    const parent = findTarget(mounted, options.parent.resource, 'parent')
    if (parent === mounted) throw optionError('parent must be another resource')
    scopeToParent(engine, parent.engine, options.parent)
  }
  for (const [name, given] of relationsOf(options)) {
    const option = `relations.${name}`
    const target = findTarget(mounted, given.resource, option).engine
    const joinTable =
      given.through && findTarget(mounted, given.through.resource, `${option}.through`).engine
    const relation = linkRelation(name, given, engine, target, joinTable)
    if (options.relationQueries && !canJoin(engine, linksOf(relation))) {
      throw optionError(
        `relationQueries: the database cannot join ${option}; that needs one connection, and keys that are stored in one form`,
      )
    }
    engine.relations.set(name, relation)
    adviseEnforcing(mounted, relation, given)
    enforce(engine, relation, given)
    const { fields, foreignFields } = relation
    const { onDelete } = given
    const source = target === engine ? undefined : target.gateway.store.source
    if (onDelete)
      await engine.gateway.store.constrain?.({ fields, foreignFields, source, onDelete })
  }
  checkAccess(mounted)
}
