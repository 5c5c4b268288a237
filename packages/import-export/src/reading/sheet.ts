import { rowError, shorten, Unreadable } from '../support/errors.js'
import type { Limits } from '../support/options.js'
import { type Cell, isBlank, Literal, NumberCell, type SheetRow, textOf } from '../values/cells.js'
import { type Archive, type Attributes, damagedError } from './archive.js'
import { rowSize } from './source.js'
import { type CellStyle, type Sheet, unescapeText, type Workbook } from './workbook.js'

const mostColumns = 16_384
const plain: CellStyle = {}
const uncomputed = new Unreadable(
  'has a formula with no result; open the workbook and save it again',
)

function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) > 64; at++)
    column = column * 26 + reference.charCodeAt(at) - 64
  return column - 1
}

function cellOf(
  { t: type, s: style }: Attributes,
  value: string,
  hasFormula: boolean,
  workbook: Workbook,
): Cell {
  const format = workbook.styles[Number(style ?? 0)] ?? plain
  if (type === 'inlineStr' || type === 'str' || type === 'd' || (type === 's' && value !== '')) {
    const text = type === 's' ? workbook.strings[Number(value)] : unescapeText(value)
    if (text === undefined) throw damagedError('a cell refers to text that it lacks')
    return format.isLiteral ? new Literal(text) : text.trim()
  }
  if (value === '') return hasFormula ? uncomputed : ''
  if (type === 'b') return value === '1' || value === 'true'
  if (type === 'e') return new Unreadable(`has the spreadsheet error ${shorten(value)}`)
  if (Number.isFinite(Number(value))) return new NumberCell(value.trim(), format, workbook.epoch)
  return new Unreadable(`has ${shorten(value)}, which is no number`)
}

/** The rows below `after` that have something in them. */
export async function* sheetRowsOf(
  archive: Archive,
  workbook: Workbook,
  { path }: Sheet,
  limits: Limits,
  after = 0,
): AsyncGenerator<SheetRow[]> {
  let rows: SheetRow[] = []
  let row: SheetRow = { number: 0, cells: [] }
  let cell: Attributes = {}
  let [column, size, lastFilled] = [-1, 0, 0]
  let [value, isValue, isReadingAid, hasFormula] = ['', false, false, false]
  const grow = (length: number) => {
    size += length
    if (size > rowSize(limits))
      throw rowError(row.number, `is longer than ${rowSize(limits)} bytes`)
  }

  function refuseMerged(range = ''): void {
    const [first = 0, last = 0] = range.match(/\d+/g)?.map(Number) ?? []
    if (after === 0 || first <= after || first > lastFilled || last <= first) return
    throw rowError(first, `has the merged cells ${shorten(range)}; give each row its own value`)
  }

  const pieces = archive.walk(path, {
    open(name, attributes) {
      isValue = (name === 'v' || name === 't') && !isReadingAid
      if (name === 'c') {
        cell = attributes
        column = attributes.r ? columnOf(attributes.r) : column + 1
        if (!(column >= 0 && column < mostColumns))
          throw damagedError('a cell lies outside its sheet')
        value = ''
        hasFormula = false
      } else if (name === 'row') {
        row = { number: Number(attributes.r) || row.number + 1, cells: [] }
        column = -1
        size = 0
      } else if (name === 'f') hasFormula = true
      else if (name === 'rPh') isReadingAid = true
      else if (name === 'mergeCell') refuseMerged(attributes.ref)
    },
    text(piece) {
      if (!isValue) return
      value += piece
      grow(piece.length)
    },
    close(name) {
      isValue = false
      if (name === 'c') {
        const made = cellOf(cell, value, hasFormula, workbook)
        if (made === '') return
        if (cell.t === 's') grow(textOf(made)?.length ?? 0)
        while (row.cells.length < column) row.cells.push('')
        row.cells[column] = made
      } else if (name === 'rPh') isReadingAid = false
      else if (name === 'row' && row.number > after && !row.cells.every(isBlank)) {
        rows.push(row)
        lastFilled = row.number
      }
    },
  })
  for await (const _ of pieces) {
    yield rows
    rows = []
  }
}
