import type { Condition } from '@portcullis/crud-resource/store'
import type { Table } from '../catalogue/table.js'
import type { Manner, Run } from '../connection/run.js'
import { type Shape, Shapes } from './shapes.js'
import { Statement } from './statement.js'

interface Reading {
  sql: string
  subjects: string[]
  /** The tests in the order of the text, each with the place of its condition in the shape. */
  tests: { at: number; inOrder: boolean; text: string }[]
  manner: Manner
}

const readings = new Shapes<Reading>()

/**
 * Sends the statement that is kept for this shape, with this query's values. `write` is called
 * only where there is none yet.
 */
export function sendReading(
  table: Table,
  run: Run,
  shape: Shape,
  write: (statement: Statement) => string,
): ReturnType<Run> {
  const { key, conditions, isTooLarge } = shape
  const kept = isTooLarge ? undefined : readings.get(key)
  const parameters = kept && bindAgain(table, kept, shape)
  if (kept && parameters) return run(kept.sql, parameters, kept.subjects, kept.manner)

  const tests: Reading['tests'] = []
  const statement = new Statement(table, shape.pads, (condition, inOrder, text) => {
    if (!isTooLarge) tests.push({ at: conditions.indexOf(condition), inOrder, text })
  })
  const sql = write(statement)
  if (!isTooLarge) {
    const manner = conditions.every((each) => mayPrepare(table, each)) ? 'prepared' : 'plain'
    readings.keep(key, { sql, subjects: statement.subjects, tests, manner })
  }
  return statement.send(run, sql, shape.isJoined ? 'joined' : 'plain')
}

/** A codec may choose its SQL by the value. Then the kept text will not do, and this gives nothing. */
function bindAgain(
  table: Table,
  { tests }: Reading,
  { conditions, pads }: Shape,
): unknown[] | undefined {
  const statement = new Statement(table, pads)
  for (const { at, inOrder, text } of tests) {
    if (statement.where(conditions[at] as Condition, inOrder) !== text) return undefined
  }
  return statement.parameters
}

function mayPrepare({ dialect, byField }: Table, { operator, field }: Condition): boolean {
  // The best plan for a search depends on what is searched for.
  if (operator === 'contains' || operator === 'startsWith') return false
  return operator === 'null' || (dialect.bindsExactly?.(byField.get(field)?.info) ?? true)
}
