import { numericFormat } from '@portcullis/crud-resource/store'
import { type Cell, totalLabel } from '../values/cells.js'
import type { Column } from './header.js'

/** Knows a row of totals by its label and its sums, since it might otherwise pass for a record. */
export class Totals {
  private readonly sums: { at: number; sum: number }[]

  constructor(columns: readonly Column[]) {
    this.sums = columns.flatMap((column, at) => {
      if (typeof column === 'string') return []
      const adds = column.type === 'integer' || column.type === 'number' || numericFormat(column)
      return adds ? [{ at, sum: 0 }] : []
    })
  }

  /** Call it for each row in turn. */
  isTotal(cells: readonly Cell[], values: readonly unknown[]): boolean {
    let matches = false
    for (const entry of this.sums) {
      const value = Number(values[entry.at] ?? 0)
      if (value !== 0 && Math.abs(value - entry.sum) <= Math.abs(value) * 1e-6) matches = true
      entry.sum += value
    }
    return matches && cells.some((cell) => typeof cell === 'string' && totalLabel.test(cell))
  }
}
