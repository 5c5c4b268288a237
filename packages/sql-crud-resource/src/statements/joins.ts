import type { Field, Filter, Join } from '@portcullis/crud-resource/store'
import { aliased, type Table, tableOf } from '../catalogue/table.js'
import type { Codec } from '../dialects/codec.js'
import { equalSides, type Side } from './equality.js'

/** The part of a statement that is about one table. */
export interface Writer {
  readonly table: Table
  readonly depth: number
  where(filter: Filter): string
  codec(field: Field): Codec
  someElement(field: Field, test: (element: Codec) => string): string
  /** For another table of the same statement. */
  about(table: Table, depth: number): Writer
}

const sideOf = (writer: Writer, field: Field): Side => ({ ...writer.codec(field), field })

/** For each part of the key, the expression here and the one there. */
function pairsOf(join: Join, here: Writer, there: Writer, element?: Side): [string, string][] {
  const { dialect } = here.table
  return join.foreignFields.map((foreign, at) => {
    const own = element ?? sideOf(here, join.fields[at] as Field)
    const theirs = sideOf(there, foreign)
    return join.refers || element
      ? (equalSides(dialect, theirs, own).reverse() as [string, string])
      : equalSides(dialect, own, theirs)
  })
}

const equations = (pairs: [string, string][]) =>
  pairs.map(([own, theirs]) => `${theirs} = ${own}`).join(' and ')

/** Whether a record that the join leads to passes the filter; or with `negated`, whether none does. */
export function someJoined(here: Writer, join: Join, filter: Filter, negated: boolean): string {
  const depth = here.depth + 1
  const there = here.about(aliased(tableOf(join.source), `related_${depth}`), depth)
  const source = there.table.name.sql
  const passing = () => `${there.where(join.scope)} and ${there.where(filter)}`
  const exists = (element?: Side) =>
    `exists (select 1 from ${source} where ${equations(pairsOf(join, here, there, element))} and ${passing()})`
  const items = join.fields[0]?.items
  if (items) {
    const test = here.someElement(items, (element) => exists({ ...element, field: items }))
    return negated ? `((${test}) is not true)` : test
  }
  if (negated) return `(not ${exists()})`
  if (here.table.dialect.name === 'postgres') return exists()
  // Only from this form will SQLite and MySQL start at the related table, where that is quicker.
  const pairs = pairsOf(join, here, there)
  const [own, theirs] = [0, 1].map((side) => pairs.map((pair) => pair[side]).join(', '))
  return `(${own}) in (select ${theirs} from ${source} where ${passing()})`
}

/** The tables that a statement takes fields from, to sort or group by. */
export class OuterJoins {
  private readonly joined = new Map<Join, { here: Writer; there: Writer }>()

  constructor(private readonly root: Writer) {}

  /** The table at the end of these joins. */
  follow(joins: Join[]): Writer {
    let here = this.root
    for (const join of joins) {
      const alias = `joined_${this.joined.size + 1}`
      const there =
        this.joined.get(join)?.there ?? here.about(aliased(tableOf(join.source), alias), 0)
      this.joined.set(join, { here, there })
      here = there
    }
    return here
  }

  /** It binds the values of the scopes, so call it where the text has its place. */
  write(): string {
    let text = ''
    for (const [join, { here, there }] of this.joined) {
      const on = equations(pairsOf(join, here, there))
      text += ` left join ${there.table.name.sql} on ${on} and ${there.where(join.scope)}`
    }
    return text
  }
}
