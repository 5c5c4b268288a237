import { type Field, isObject, type Row } from '@portcullis/crud-resource/store'
import { type ImportFault, Unreadable } from '../support/errors.js'
import { type Cell, columnName, isBlank, isSpread, type SheetRow, textOf } from '../values/cells.js'
import { Conventions, pending } from '../values/conventions.js'
import { type Convert, converterFor } from '../values/convert.js'
import { type Column, planColumns } from './header.js'
import type { Entry, Layout, Reading, Source } from './source.js'
import { Totals } from './totals.js'

export interface Table {
  layout: Layout
  header: SheetRow
  /** Whether each row must have all its cells. A workbook leaves out the empty ones. */
  isRectangular: boolean
  /** Those below the header. */
  rows(): AsyncIterable<SheetRow[]>
}

/** A field that has a column, or holds one that has. */
interface Node {
  field: Field
  at?: number
  children: Node[]
  /** Whether the file says all that there is to say of it. */
  isWhole: boolean
}

function nodesOf(fields: readonly Field[], columns: readonly Column[]): Node[] {
  return fields.flatMap((field) => {
    const at = columns.indexOf(field)
    const children = nodesOf(field.properties ?? [], columns)
    if (at < 0 && children.length === 0) return []
    const hasAll =
      isSpread(field) &&
      children.length === field.properties?.length &&
      children.every(({ isWhole }) => isWhole)
    return [{ field, at: at < 0 ? undefined : at, children, isWhole: at >= 0 || hasAll }]
  })
}

/** An empty cell is null where the field allows it, and is left out elsewhere. */
function assemble(nodes: Node[], values: unknown[], record: Row): Row {
  for (const node of nodes) {
    const { field, at, children } = node
    let value = at === undefined ? undefined : values[at]
    if (children.length > 0 && (value === undefined || isObject(value))) {
      const isPresent = value !== undefined || !field.optional || hasValue(children, values)
      if (isPresent) value = assemble(children, values, (value as Row) ?? {})
    }
    if (value !== undefined) record[field.name] = value
    else if (field.nullable && node.isWhole) record[field.name] ??= null
  }
  return record
}

function hasValue(nodes: Node[], values: unknown[]): boolean {
  return nodes.some(
    ({ at, children }) =>
      (at !== undefined && values[at] !== undefined) || hasValue(children, values),
  )
}

/** Makes records of the rows under a header. */
export function tableSource(table: Table, reading: Reading): Source {
  const { model, options, limits } = reading
  const conventions = new Conventions(options, table.layout.separator === ',')
  const ignoredColumns = new Set<string>()
  const columns = planColumns(table.header, reading, ignoredColumns)
  const nodes = nodesOf(model.fields, columns)
  const converters = columns.map((column) =>
    typeof column === 'string' ? undefined : converterFor(column, conventions),
  )
  const width = columns.findLastIndex((column) => column !== 'unnamed') + 1

  function readCell(cell: Cell, at: number, row: number): unknown {
    if ((textOf(cell)?.length ?? 0) > limits.cellSize) {
      return new Unreadable(`is longer than ${limits.cellSize} characters`)
    }
    const convert: Convert | undefined = converters[at]
    if (convert) return convert(cell, row)
    if (columns[at] === 'ignored' || isBlank(cell)) return undefined
    if (at >= columns.length && table.isRectangular) {
      return new Unreadable('lies beyond the header; a value that holds the separator needs quotes')
    }
    if (!options.ignoreUnknown) {
      return new Unreadable(
        'has a value, but no name in the header; pass ignoreUnknown=true to leave it out',
      )
    }
    ignoredColumns.add(`column ${columnName(at)}`)
    return undefined
  }

  function readRow({ number: row, cells }: SheetRow, totals: Totals): Entry {
    if (table.isRectangular && cells.length < width) {
      const message = `has ${cells.length} of the header's ${width} cells`
      return { row, faults: [{ row, field: 'row', message }] }
    }
    let faults: ImportFault[] | undefined
    const values = cells.map((cell, at) => {
      const value = readCell(cell, at, row)
      if (!(value instanceof Unreadable)) return value
      faults ??= []
      const field = (columns[at] as Field | undefined)?.path ?? `column ${columnName(at)}`
      if (value !== pending) faults.push({ row, field, message: value.message })
      return undefined
    })
    if (totals.isTotal(cells, values)) {
      return {
        row,
        faults: [{ row, field: 'row', message: 'is a total of the rows above; remove it' }],
      }
    }
    return faults ? { row, faults } : { row, record: assemble(nodes, values, {}) }
  }

  return {
    layout: { ...table.layout, headerRow: table.header.number },
    conventions,
    ignoredColumns,
    async *entries() {
      const totals = new Totals(columns)
      for await (const rows of table.rows()) yield rows.map((row) => readRow(row, totals))
    },
  }
}
