import type { Row } from '../../model/json.js'
import { passes } from '../oracle.js'

// Relations as the documents describe them, written naively.

export interface Edge {
  to: string
  many: boolean
  links(own: Row, other: Row, visible: (name: string) => Row[]): boolean
}

/** The tables as one caller sees them. */
export class World {
  constructor(
    private readonly tables: Record<string, Row[]>,
    private readonly edges: Record<string, Record<string, Edge>>,
    private readonly scopes: Record<string, Row>,
  ) {}

  readonly visible = (name: string): Row[] =>
    (this.tables[name] as Row[]).filter(
      (row) => !row.deletedAt && passes(row, this.scopes[name] ?? {}),
    )

  private step(name: string, row: Row | undefined, path: string) {
    const [first = '', ...rest] = path.split('.')
    const edge = this.edges[name]?.[first]
    if (!edge) return undefined
    const related = row
      ? this.visible(edge.to).filter((other) => edge.links(row, other, this.visible))
      : []
    return { first, edge, related, rest: rest.join('.') }
  }

  /** With no `row`, for a related record that is absent. */
  passes(name: string, row: Row | undefined, filter: Row): boolean {
    return Object.entries(filter).every(([key, value]) => {
      if (key === 'and') return (value as Row[]).every((part) => this.passes(name, row, part))
      if (key === 'or') return (value as Row[]).some((part) => this.passes(name, row, part))
      if (key === 'not') return !this.passes(name, row, value as Row)
      const step = this.step(name, row, key)
      if (!step) return passes(row ?? {}, { [key]: value })
      const { edge, related, rest } = step
      const any = (inner: Row) => related.some((other) => this.passes(edge.to, other, inner))
      if (rest === '') {
        return Object.entries(value as Row).every(
          ([kind, inner]) => any(inner as Row) === (kind === 'some'),
        )
      }
      return edge.many
        ? any({ [rest]: value })
        : this.passes(edge.to, related[0], { [rest]: value })
    })
  }

  /** The record with these relations added, and theirs. */
  include(name: string, row: Row, paths: string[]): Row {
    const whole = { ...row }
    for (const path of paths) {
      const step = this.step(name, row, path)
      if (!step) continue
      const { first, edge, related } = step
      const deeper = paths.flatMap((each) =>
        each.startsWith(`${first}.`) ? each.slice(first.length + 1) : [],
      )
      const records = related.map((other) => this.include(edge.to, other, deeper))
      whole[first] = edge.many ? records : (records[0] ?? null)
    }
    return whole
  }
}
