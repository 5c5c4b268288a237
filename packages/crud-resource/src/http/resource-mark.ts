import type { Field } from '../model/field.js'
import type { Engine } from '../resource/engine/engine.js'
import { isToMany } from '../resource/relations/link.js'
import { keyParameters, type RouteOptions } from './endpoints.js'

/** The `x-resource` of a list route: what a client cannot tell from the schemas alone. */
export function resourceMark(engine: Engine, { relations = {} }: RouteOptions) {
  const { model, clientRules, fieldRules } = engine
  const key = model.key.map(({ name }) => name)
  const isShown = ({ segments }: Field) => fieldRules.read.get(segments[0] as string) !== false
  const links = Object.entries(relations).map(([name, relation]) => {
    const { resource, field = key, foreignField, through } = relation
    const link = {
      resource,
      fields: [field].flat(),
      // Left out where it is the other resource's key, which may not be known yet.
      foreignFields: foreignField && [foreignField].flat(),
      many: isToMany(relation, model),
      through: through?.resource,
    }
    return [name, link]
  })
  return {
    name: model.name,
    key,
    recordPath: key.length > 0 ? `/{${keyParameters(key).join('}/{')}}` : undefined,
    unique: model.indexes
      .filter(({ unique, keys }) => unique && keys.every(({ field }) => isShown(field)))
      .map(({ keys }) => keys.map(({ field }) => field.path)),
    sortable: clientRules.sortable && [...new Set([...key, ...clientRules.sortable])],
    version: model.version?.name,
    deletedAt: model.deletedAt?.name,
    relations: Object.fromEntries(links),
  }
}
