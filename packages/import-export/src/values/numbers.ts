import {
  countDigits,
  decimalOf,
  exactNumber,
  type Field,
  numericFormat,
  plainDecimal,
  withScale,
} from '@portcullis/crud-resource/store'
import { quote, Unreadable } from '../support/errors.js'
import type { NumberCell } from './cells.js'
import type { Conventions, DecimalMark } from './conventions.js'

/** What a spreadsheet keeps of a number. */
export const spreadsheetDigits = 15

const longest = 1100
const whole = /^-?\d{1,1000}$/
const pointed = /^-?\d{1,99}\.\d{1,99}$/
const eitherWay = /^-?[1-9]\d{0,2}([.,])\d{3}$/
const withMark = /^(-?)(\d*)(?:([.,])(\d*))?(e[+-]?\d{1,3})?$/i
// In India, only the last group has three digits.
const grouped = /^(-?[1-9]\d{0,2}([., '])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:([.,])(\d+))?$/

const markNames = { '.': 'point', ',': 'comma' }
const otherMark = (mark: string): DecimalMark => (mark === '.' ? ',' : '.')

/** Not NFKC, which would make 52 of 5². */
export function plainCharacters(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s/g, ' ')
    .replace('−', '-')
    .replaceAll('’', "'")
}

/** Accounts write a negative amount as (12) or 12-. */
const withPlainSign = (text: string) =>
  text.replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2').replace(/^\+(?!-)/, '')

/** The number in JSON's spelling, or nearly: it may have leading zeros. */
function spell(given: string, isWhole: boolean, row: number, file: Conventions) {
  if (whole.test(given)) return given
  if (file.decimal.isUsed && file.decimal.value === '.' && pointed.test(given)) return given
  const text = given.length > longest ? '' : withPlainSign(plainCharacters(given))
  const { decimal } = file
  const confirm = (mark: DecimalMark) =>
    decimal.value === mark && decimal.isUsed
      ? undefined
      : decimal.confirm(mark, row, `is ${quote(given)}, which needs a decimal ${markNames[mark]}`)

  const mark = eitherWay.exec(text)?.[1]
  if (mark) {
    if (mark === '.' && file.isCommaSeparated) decimal.suggest('.', 2)
    else if (isWhole && !text.endsWith('000')) decimal.suggest(otherMark(mark), 1)
    const settled = decimal.ask(
      () =>
        `is ${quote(given)}, which may be ${text.replace(mark, '')} or a fraction; pass decimal=. or decimal=,`,
    )
    if (settled instanceof Unreadable) return settled
    if (settled !== mark) file.thousands.add(mark)
    return text.replace(mark, settled === mark ? '.' : '')
  }
  const [, sign, front, point, back, exponent = ''] = withMark.exec(text) ?? []
  if (front || back) {
    const fault = point ? confirm(point as DecimalMark) : undefined
    return fault ?? `${sign}${front || 0}${back ? `.${back}` : ''}${exponent}`
  }
  const [, groups, separator = '', end, fraction] = grouped.exec(text) ?? []
  if (!groups || separator === end) {
    return new Unreadable(`must be a number, with no unit or word, but is ${quote(given)}`)
  }
  file.thousands.add(separator)
  const implied = (end as DecimalMark) ?? (/[.,]/.test(separator) && otherMark(separator))
  const fault = implied ? confirm(implied) : undefined
  return fault ?? groups.replaceAll(separator, '') + (fraction ? `.${fraction}` : '')
}

const lostDigits = (text: string) =>
  new Unreadable(
    `is ${quote(text)}, whose last digits a spreadsheet may have cut off; format the column as text and enter them again`,
  )

export const holdsWhole = (field: Field) =>
  field.type === 'integer' || numericFormat(field) === 'int64'

/** A JSON number, or text for a field that keeps every digit. */
function toField(spelled: string, field: Field): number | string | Unreadable {
  if (field.type === 'number' && !field.traits?.storage) return Number(spelled)
  const decimal = plainDecimal(spelled) as string
  // From twelve digits on, Excel saves 123456789012 as 1.23457E+11.
  const [, shown = '', power] = /^-?\d+(?:\.(\d+))?e\+?(\d+)$/i.exec(spelled) ?? []
  if (field.type !== 'number' && Number(power) >= 11 && shown.length < Number(power)) {
    return lostDigits(spelled)
  }
  if (!holdsWhole(field)) {
    if (field.type === 'string') return decimal
    return exactNumber(decimal) ?? new Unreadable('has more digits than a JSON number keeps')
  }
  const integer = withScale(decimal, 0)
  if (integer.includes('.'))
    return new Unreadable(`must be a whole number, but is ${shortened(decimal)}`)
  return field.type === 'string' ? integer : Number(integer)
}

const shortened = (decimal: string) => quote(decimal).slice(1, -1)

export function readNumber(text: string, field: Field, row: number, file: Conventions) {
  if (field.type === 'integer' && text.length <= spreadsheetDigits && whole.test(text)) {
    return Number(text)
  }
  const spelled = spell(text, holdsWhole(field), row, file)
  return spelled instanceof Unreadable ? spelled : toField(spelled, field)
}

/** The digits that a workbook's number stands for, where they have to be exact. */
export function exactDigits({ digits }: NumberCell): string | Unreadable {
  const number = Number(digits)
  if (Math.abs(number) >= 10 ** spreadsheetDigits) return lostDigits(digits)
  const written = plainDecimal(digits) ?? decimalOf(number)
  if (countDigits(written).significant <= spreadsheetDigits) return written
  const shortest = decimalOf(number)
  if (countDigits(shortest).significant <= spreadsheetDigits) return shortest
  // 0.1 + 0.2 is saved as 0.30000000000000004, and shown as 0.3.
  const shown = decimalOf(Number(number.toPrecision(spreadsheetDigits)))
  return countDigits(shown).significant <= 12 ? shown : lostDigits(digits)
}

export function readNumberCell(cell: NumberCell, field: Field) {
  if (cell.style.shows)
    return new Unreadable('must be a number, but is formatted as a date or time')
  if (field.type === 'number' && !field.traits?.storage) return Number(cell.digits)
  const digits = exactDigits(cell)
  return digits instanceof Unreadable ? digits : toField(digits, field)
}
