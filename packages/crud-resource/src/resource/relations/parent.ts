import type { FastifyRequest } from 'fastify'
import type { Field } from '../../model/field.js'
import { isObject } from '../../model/json.js'
import { allOf, equalTo, everything, someRelated } from '../../query/filter.js'
import { parseKeyPart } from '../../query/keys.js'
import { checkKeys, checkType } from '../../support/check.js'
import { internalError, notFoundError, optionError } from '../../support/errors.js'
import { identify } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { Scope } from '../engine/scopes.js'
import { canJoin, joinOf, linkEnds } from './link.js'

export interface ParentOptions {
  resource: string
  /** The top-level field here that holds the parent's id. The prefix has a parameter of this name. */
  field: string
}

export function checkParent(parent: ParentOptions | undefined, parameters: string[]): void {
  if (parent === undefined) return
  checkKeys(parent, ['resource', 'field'], 'parent')
  checkType(parent.resource ?? null, 'string', 'parent.resource')
  checkType(parent.field ?? null, 'string', 'parent.field')
  if (!parameters.includes(parent.field)) {
    throw optionError(`parent.field: the prefix has no parameter :${parent.field}`)
  }
}

/** Holds a request to the children of the parent in its path, or else of all that it may see. */
export function scopeToParent(
  engine: Engine,
  target: Engine,
  { field: name }: ParentOptions,
): void {
  const link = linkEnds('parent', engine, target, { field: name })
  const [field, foreign] = [link.fields[0], link.foreignFields[0]] as [Field, Field]
  if (field.parent || field.items) {
    throw optionError(`parent.field: ${name} must be a top-level field that holds one key`)
  }
  const joins = canJoin(engine, [link])
  const needsPath = () =>
    internalError(`${engine.model.name} was given a request whose path has no :${name}`)
  const idIn = ({ params }: FastifyRequest) => (isObject(params) ? params[name] : undefined)

  const children = new Scope(async (request, { transaction }) => {
    const given = idIn(request)
    const { scope } = await identify(target, { request, transaction })
    if (given === undefined) {
      if (scope === everything) return everything
      if (joins) return someRelated(joinOf(link, scope), everything)
      throw needsPath()
    }
    const key = parseKeyPart({ ...foreign, path: name }, given)
    const filter = allOf([equalTo(foreign, key), scope])
    const found = await target.gateway.run('count', transaction, (store, call) =>
      store.count(filter, call),
    )
    if (found === 0) throw notFoundError(target.model.name)
    return equalTo(field, parseKeyPart(field, key))
  }, true)
  // A record that is about to be written cannot be tested against a join.
  const inPath = new Scope((request) => {
    if (idIn(request) === undefined) throw needsPath()
    return everything
  }, false)
  engine.rows?.read.push(children)
  engine.rows?.write.push(inPath, children)
}
