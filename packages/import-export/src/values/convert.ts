import { type Field, isMixed, numericFormat, withScale } from '@portcullis/crud-resource/store'
import { quote, Unreadable } from '../support/errors.js'
import { type Cell, Literal, NumberCell } from './cells.js'
import type { Conventions } from './conventions.js'
import { readDate, readInstant, showDate } from './dates.js'
import { readJson } from './json.js'
import { exactDigits, readNumber, readNumberCell } from './numbers.js'

/** Gives a cell's value, `undefined` if it has none, or an `Unreadable`. */
export type Convert = (cell: Cell, row: number) => unknown

type Filled = string | boolean | NumberCell

// Excel saves its own two words in the language of its menus.
const truths = 'true yes y t 1 on wahr vrai verdadero verdadeiro vero waar prawda истина ja oui'
const falsehoods = 'false no n f 0 off falsch faux falso onwaar fałsz ложь nein non'
const booleans = new Map([
  ...truths.split(' ').map((word) => [word, true] as const),
  ...falsehoods.split(' ').map((word) => [word, false] as const),
])

function readBoolean(cell: Filled): boolean | Unreadable {
  const text = cell instanceof NumberCell ? String(Number(cell.digits)) : String(cell)
  return (
    booleans.get(text.toLowerCase()) ??
    new Unreadable(`must be true or false, yes or no, or 1 or 0, but is ${quote(text)}`)
  )
}

/** As the spreadsheet shows it, so that a 7 formatted as `000` is 007. */
function showNumber(cell: NumberCell, file: Conventions): string | Unreadable {
  const { shows, padding } = cell.style
  if (shows) return showDate(cell, file)
  const digits = exactDigits(cell)
  if (digits instanceof Unreadable) return digits
  return withScale(digits, padding?.fraction ?? 0).replace(/\d+/, (front) =>
    front.padStart(padding?.whole ?? 0, '0'),
  )
}

function textConverter(field: Field, file: Conventions): Convert {
  const takesNumbers = isMixed(field)
  return (cell) => {
    if (cell === '') return undefined
    if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE'
    if (cell instanceof Unreadable) return cell
    if (cell instanceof NumberCell) {
      return takesNumbers && !cell.style.shows ? Number(cell.digits) : showNumber(cell, file)
    }
    const isLiteral = cell instanceof Literal
    const text = isLiteral ? cell.text : cell
    if (takesNumbers && !isLiteral && spellsNumber(text)) return Number(text)
    file.noteAccents(text, isLiteral)
    return file.composes ? text.normalize() : text
  }
}

/** Whether a field of text or numbers would take this for a number. */
export const spellsNumber = (text: string) => /^-?\d/.test(text) && String(Number(text)) === text

function readStructure(cell: Filled, field: Field, file: Conventions): unknown {
  if (cell instanceof NumberCell)
    return cell.style.shows ? showDate(cell, file) : Number(cell.digits)
  if (typeof cell === 'boolean') return cell
  try {
    return readJson(cell, field)
  } catch {
    if (field.type === 'json' && !/^[[{"]/.test(cell)) return cell
    const example = field.type === 'array' ? '["a","b"]' : '{"a":1}'
    return new Unreadable(`must be JSON such as ${example}, but is ${quote(cell)}`)
  }
}

function typedReader(field: Field, file: Conventions) {
  const { type, schema } = field
  const refusingBooleans =
    (kind: string, read: (cell: string | NumberCell, row: number) => unknown) =>
    (cell: Filled, row: number) =>
      typeof cell === 'boolean'
        ? new Unreadable(`must be ${kind}, but is ${cell}`)
        : read(cell, row)
  if (type === 'boolean') return readBoolean
  if (type === 'integer' || type === 'number' || numericFormat(field)) {
    return refusingBooleans('a number', (cell, row) =>
      typeof cell === 'string' ? readNumber(cell, field, row, file) : readNumberCell(cell, field),
    )
  }
  if (type === 'date' || (type === 'string' && schema.format === 'date')) {
    const read = type === 'date' ? readInstant : readDate
    return refusingBooleans('a date', (cell, row) => read(cell, row, file))
  }
  if (type === 'object' || type === 'array' || type === 'json') {
    return (cell: Filled) => readStructure(cell, field, file)
  }
  return undefined
}

/** The field alone decides the type, never the look of the cell. */
export function converterFor(field: Field, file: Conventions): Convert {
  const read = typedReader(field, file)
  if (!read) return textConverter(field, file)
  return (cell, row) => {
    if (cell instanceof Unreadable) return cell
    const filled = cell instanceof Literal ? cell.text.trim() : cell
    return filled === '' ? undefined : read(filled, row)
  }
}
