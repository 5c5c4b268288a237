import type { Field, Index, Reference } from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import { attempting, createTableStatement } from './create.js'
import { columnOf, type Definition, inspect } from './definition.js'
import { createIndexStatement, missingIndexes, sameColumns } from './indexes.js'
import { foreignKeyClause, typeLikeKey } from './references.js'

const isSame = (left: Reference, right: Reference) =>
  left.source === right.source && left.fields.every((field, at) => field === right.fields[at])

/** Gives a table that was just made the foreign key to a parent that was opened after it. */
async function addForeignKey(
  definition: Definition,
  run: Run,
  reference: Reference,
): Promise<void> {
  const { dialect, name } = definition
  const clause = foreignKeyClause(definition, reference)
  definition.references.push(reference)
  if (!clause) return
  const attempt = attempting(run)
  if (dialect.name === 'sqlite') {
    // SQLite cannot add one, but a table that is still empty can be made again.
    if ((await run(`select 1 from ${name.sql} limit 1`)).rows.length > 0) {
      throw new Error('it has rows already; register its parent first')
    }
    await attempt(`drop table ${name.sql}`)
    await attempt(createTableStatement(definition))
    return
  }
  const widen = (field: Field) => {
    const type = dialect.name === 'mysql' && typeLikeKey(definition, field)
    const column = dialect.quote(columnOf(definition, field))
    return type ? `modify ${column} ${type}${field.optional ? '' : ' not null'}, ` : ''
  }
  await attempt(`alter table ${name.sql} ${reference.fields.map(widen).join('')}add ${clause}`)
}

/** Completes a table that this process has made, for an enforced relation. */
export async function constrainTable(
  definition: Definition,
  run: Run,
  reference: Reference,
  warn: (message: string) => void,
): Promise<void> {
  const { dialect, name, model } = definition
  await dialect
    .exclusively(run, name, async () => {
      if (!definition.references.some((known) => isSame(known, reference))) {
        await addForeignKey(definition, run, reference)
      }
      // Every delete of a parent looks for its children.
      const indexes = definition.references.map(
        ({ fields }): Index => ({
          keys: fields.map((field) => ({ field, descending: false })),
          unique: false,
        }),
      )
      const info = await inspect(definition, run)
      if (!info) return
      const declared = missingIndexes(definition, info)
      const namesOf = ({ keys }: Index) => keys.map(({ field }) => columnOf(definition, field))
      const present = [
        ...info.indexes.filter(({ condition }) => !condition).map(({ columns }) => columns),
        ...model.indexes.filter(({ unlessSet }) => !unlessSet).map(namesOf),
      ]
      for (const index of declared) await attempting(run)(createIndexStatement(definition, index))
      for (const index of indexes) {
        const wanted = namesOf(index)
        if (present.some((columns) => sameColumns(columns.slice(0, wanted.length), wanted)))
          continue
        present.push(wanted)
        await attempting(run)(createIndexStatement(definition, index))
      }
    })
    .catch((error: Error) => warn(`${name.name} gets no foreign key, since ${error.message}`))
}
