import type { Field } from '@portcullis/crud-resource/store'
import type { Unreadable } from '../support/errors.js'

/** Text that the file marks as meant exactly: by quotes in CSV, by an apostrophe in a workbook. */
export class Literal {
  constructor(readonly text: string) {}
}

/** What a workbook's number format makes of a number. */
export interface NumberStyle {
  shows?: 'date' | 'time'
  /** Of a format such as `00000` or `0.00`. */
  padding?: { whole: number; fraction: number }
}

export class NumberCell {
  constructor(
    /** As the workbook spells it. */
    readonly digits: string,
    readonly style: NumberStyle,
    /** The serial number of 1 January 1970 in this workbook. */
    readonly epoch: number,
  ) {}
}

/** Plain text is trimmed, and `''` is an empty cell. */
export type Cell = string | boolean | Literal | NumberCell | Unreadable

export interface SheetRow {
  number: number
  cells: Cell[]
}

export const textOf = (cell: Cell | undefined): string | undefined =>
  typeof cell === 'string' ? cell : cell instanceof Literal ? cell.text : undefined

export const isBlank = (cell: Cell | undefined) => cell === undefined || textOf(cell)?.trim() === ''

/** A, B, … Z, AA. */
export function columnName(index: number): string {
  return (
    (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) +
    String.fromCharCode(65 + (index % 26))
  )
}

/** Whether each property has a column of its own. An open object would lose its other keys. */
export const isSpread = ({ properties, others }: Field) => !!properties?.length && !others

/** What a spreadsheet would run, also behind the apostrophes that guard it. */
export const formula = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/

export const totalLabel = /^(?:grand |sub)?(?:totals?|totale|totaal|sum|summe|gesamt|итого):?$/i

export const isDecomposed = (text: string) => text.normalize() !== text

/** Whether an import would tidy or doubt this text, unless it is a literal. */
export function needsLiteral(text: string): boolean {
  return text === '' || text.trim() !== text || isDecomposed(text) || totalLabel.test(text)
}

/** What one sheet holds. Excel may save empty rows down to its end. */
export const sheetRows = 1_048_576
