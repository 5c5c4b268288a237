import type { Field } from '../../model/field.js'
import { type Row, valueAt } from '../../model/json.js'
import { compareIn } from '../../model/scalars.js'
import { allOf, type Filter } from '../../query/filter.js'
import {
  type Key,
  keyOf,
  keysInStatement,
  keyText,
  referencesIn,
  withAnyKey,
} from '../../query/keys.js'
import { invalidError, requestError } from '../../support/errors.js'
import type { RecordChange } from '../engine/journal.js'
import { openRelated } from '../relations/reach.js'
import { type Bond, differIn, hold, isDeleted, type OpenCall, readLocked } from './bond.js'

/** Whether the change makes a record depend on a parent that has not been checked for it. */
export function needsParent(bond: Bond, { operation, before, after }: RecordChange): boolean {
  if (!after || isDeleted(bond.child.model, after)) return false
  if (keyOf(bond.fields, after).some((value) => (value ?? null) === null)) return false
  return (
    !before || operation === 'restore' || differIn([...bond.fields, ...bond.same], before, after)
  )
}

function agree({ same, foreignSame }: Bond, child: Row, parent: Row): boolean {
  return same.every((field, at) => {
    const theirs = valueAt(parent, (foreignSame[at] as Field).segments)
    return compareIn(field, valueAt(child, field.segments), theirs) === 0
  })
}

/** The parents among `visible` that have these keys, by each key's text, locked against a delete. */
async function findParents(bond: Bond, keys: Key[], visible: Filter, { transaction }: OpenCall) {
  const { target, foreignFields } = bond
  const read = (some: Key[]) =>
    readLocked(target, allOf([withAnyKey(foreignFields, some), visible]), some.length, transaction)
  const parents = new Map<string, Row>()
  for (let at = 0; at < keys.length; at += keysInStatement) {
    for (const parent of await read(keys.slice(at, at + keysInStatement))) {
      parents.set(keyText(keyOf(foreignFields, parent)), parent)
    }
  }
  // Only the database knows which spellings it takes for equal.
  const isLoose = parents.size > 0 && foreignFields.some(({ traits }) => traits?.loose)
  for (const key of isLoose ? keys.filter((each) => !parents.has(keyText(each))) : []) {
    const [parent] = await read([key])
    if (!parent) break
    parents.set(keyText(key), parent)
  }
  await hold(target, [...parents.values()], 'shared', transaction)
  return parents
}

/** Gives the first change whose record has no fitting parent, with the error for it. */
export async function findOrphan(
  bond: Bond,
  changes: readonly RecordChange[],
  call: OpenCall,
): Promise<{ error: Error; position: number } | undefined> {
  const { target, child, fields, foreignFields } = bond
  const keyIn = ({ after }: RecordChange) => referencesIn(after as Row, fields, foreignFields)[0]
  const due = changes.filter((change) => needsParent(bond, change))
  if (due.length === 0) return undefined
  const restoring = due[0]?.operation === 'restore'
  // A restore names no parent, so one that the caller cannot see will do.
  const visible = restoring ? target.live : (await openRelated(target, call)).filter
  const keys = new Map(due.map(keyIn).flatMap((key) => (key ? [[keyText(key), key] as const] : [])))
  const parents = await findParents(bond, [...keys.values()], visible, call)
  // Records that are written together may refer to each other, and to themselves.
  for (const { after } of child === target ? changes : []) {
    const key = after && !isDeleted(child.model, after) ? keyOf(foreignFields, after) : []
    if (key.length > 0 && key.every((part) => (part ?? null) !== null)) {
      parents.set(keyText(key), after as Row)
    }
  }

  const orphan = due.find((change) => {
    const key = keyIn(change)
    const parent = key && parents.get(keyText(key))
    return !parent || !agree(bond, change.after as Row, parent)
  })
  if (!orphan) return undefined
  const { path } = fields.at(-1) as Field
  // One answer for a parent that is missing, hidden or of another tenant, so that none tells which.
  const error = restoring
    ? requestError(
        409,
        'CONFLICT',
        `The record of ${target.model.name} that ${path} names must be restored first`,
      )
    : invalidError(path, `must name a record of ${target.model.name}`)
  return { error, position: changes.indexOf(orphan) }
}
