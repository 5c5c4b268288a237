import { type Field, isScalar } from '../../model/field.js'
import type { Row } from '../../model/json.js'
import { everything } from '../../query/filter.js'
import { optionError } from '../../support/errors.js'
import { checkTransactions, type Engine, type Relation } from '../engine/engine.js'
import type { Integrity, RecordChange } from '../engine/journal.js'
import type { Scope } from '../engine/scopes.js'
import type { RelationOptions } from '../relations/link.js'
import { type Bond, differIn, hold, type OpenCall } from './bond.js'
import { refuseIfReferred, releaseChildren } from './children.js'
import { findOrphan, needsParent } from './parents.js'

/** Whether a change would leave a record's children with a key or a `same` value that it no longer has. */
function movesParent(bond: Bond, { before, after }: RecordChange): boolean {
  return (
    !!before && !!after && differIn([...bond.foreignFields, ...bond.foreignSame], before, after)
  )
}

/** Whether the database may give a part of the reference, so that only the stored record shows it. */
function isGiven({ fields, same }: Bond, { after }: RecordChange): boolean {
  return [...fields, ...same].some(
    ({ name, traits }) => traits?.generated || (traits?.defaulted && after?.[name] === undefined),
  )
}

class Bonds implements Integrity {
  readonly toParents: Bond[] = []
  readonly fromChildren: Bond[] = []

  constructor(private readonly engine: Engine) {}

  get scopes(): Scope[] {
    return this.toParents.flatMap(({ target }) => target.rows?.read ?? [])
  }

  get isReferred(): boolean {
    return this.fromChildren.length > 0
  }

  concerns(changes: readonly RecordChange[]): boolean {
    return changes.some(
      (change) =>
        this.toParents.some(
          (bond) => needsParent(bond, change) || (change.after && isGiven(bond, change)),
        ) ||
        this.fromChildren.some(
          (bond) => change.operation === 'delete' || movesParent(bond, change),
        ),
    )
  }

  async before(
    changes: readonly RecordChange[],
    call: OpenCall,
    blame?: Parameters<Integrity['before']>[2],
  ) {
    for (const bond of this.toParents) {
      if (changes.some((change) => isGiven(bond, change))) continue
      const orphan = await findOrphan(bond, changes, call)
      if (orphan) throw blame ? blame(orphan.error, orphan.position) : orphan.error
    }
    await this.release(
      changes.filter(({ after }) => !after),
      false,
      call,
    )
  }

  async after(planned: readonly RecordChange[], made: readonly RecordChange[], call: OpenCall) {
    for (const bond of this.toParents) {
      const orphan =
        planned.some((change) => isGiven(bond, change)) && (await findOrphan(bond, made, call))
      if (orphan) throw orphan.error
    }
    // By now the statement has locked the records, so no child can join them unseen.
    for (const bond of this.fromChildren) {
      const moved = made
        .filter((change) => movesParent(bond, change))
        .map(({ before }) => before as Row)
      await hold(this.engine, moved, 'exclusive', call.transaction)
      await refuseIfReferred(bond, moved, everything, call)
    }
    await this.release(
      made.filter(({ operation }) => operation === 'delete'),
      true,
      call,
    )
  }

  private async release(changes: RecordChange[], softly: boolean, call: OpenCall): Promise<void> {
    if (changes.length === 0 || this.fromChildren.length === 0) return
    const records = changes.map(({ before }) => before as Row)
    await hold(this.engine, records, 'exclusive', call.transaction)
    await releaseChildren(this.engine, this.fromChildren, records, softly, call)
  }
}

function bondsOf(engine: Engine): Bonds {
  engine.integrity ??= new Bonds(engine)
  return engine.integrity as Bonds
}

function sameFields({ model }: Engine, paths: readonly string[], option: string): Field[] {
  return paths.map((path) => {
    const field = model.paths.get(path)
    if (field && !field.many && isScalar(field)) return field
    throw optionError(
      `${option}.same: ${path} is not a field of ${model.name} that holds one value`,
    )
  })
}

/** Makes a relation that has `onDelete` hold, from now on. */
export function enforce(
  child: Engine,
  relation: Relation,
  { onDelete, same = [] }: RelationOptions,
): void {
  if (!onDelete) return
  const option = `relations.${relation.name}`
  const { target, fields } = relation
  const refuse = (reason: string) => optionError(`${option}.onDelete ${reason}`)
  if (child.gateway.store.connection !== target.gateway.store.connection) {
    throw refuse(`needs ${target.model.name} to be in the same database, on the same connection`)
  }
  checkTransactions(child.gateway.store, `${option}.onDelete`)
  checkTransactions(target.gateway.store, `${option}.onDelete`)
  if (fields.some(({ parent, items }) => parent ?? items)) {
    throw refuse('needs top-level fields that hold one key')
  }
  if (!relation.refers) throw refuse(`needs the id or a unique index of ${target.model.name}`)
  if (target.model.key.length === 0 || (child.model.readOnly && onDelete !== 'restrict')) {
    throw refuse('cannot act on a resource that is read-only')
  }
  if (onDelete === 'null' && !fields.some(({ optional }) => optional)) {
    throw refuse(`is 'null', but ${fields.map(({ path }) => path).join(' and ')} must have a value`)
  }
  const bond: Bond = {
    ...relation,
    child,
    onDelete,
    same: sameFields(child, same, option),
    foreignSame: sameFields(target, same, option),
  }
  bondsOf(child).toParents.push(bond)
  const { fromChildren } = bondsOf(target)
  // What a cascade removes no longer restricts.
  if (onDelete === 'restrict') fromChildren.push(bond)
  else fromChildren.unshift(bond)
}
