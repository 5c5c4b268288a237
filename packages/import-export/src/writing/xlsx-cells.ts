import { type Field, isMixed, numericFormat } from '@portcullis/crud-resource/store'
import { formula, needsLiteral } from '../values/cells.js'
import { spellsNumber } from '../values/convert.js'
import { epochs } from '../values/dates.js'
import { spreadsheetDigits } from '../values/numbers.js'
import { dayLength } from '../values/time-zone.js'
import { plainText } from './columns.js'
import { mostPlaces, styles } from './xlsx-parts.js'

/** A cell's XML from after its reference. */
export type WriteCell = (value: string | number | boolean) => string

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' }
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what XML cannot hold
const unwritable = /[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4})/g

const escaped = (character: string) =>
  entities[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`

export function textCell(text: string, given?: number): string {
  const style = given ?? (formula.test(text) || needsLiteral(text) ? styles.literal : styles.text)
  const space = style === styles.text && !text.includes('\n') ? '' : ' xml:space="preserve"'
  return ` s="${style}" t="inlineStr"><is><t${space}>${text.replace(unwritable, escaped)}</t></is></c>`
}

const numberCell = (digits: string, style?: number) =>
  `${style ? ` s="${style}"` : ''}><v>${digits}</v></c>`

/** As a number only if a spreadsheet would keep every digit. */
function exactCell(text: string): string {
  const [, whole, fraction = ''] = /^-?(0|[1-9]\d*)(?:\.(\d+))?$/.exec(text) ?? []
  const fits =
    whole && whole.length + fraction.length <= spreadsheetDigits && fraction.length <= mostPlaces
  return fits ? numberCell(text, styles.places + fraction.length) : textCell(text)
}

function dateWriter(style: number, length: number) {
  return (text: string) => {
    const time = Date.parse(text)
    // A spreadsheet has no earlier dates, and no finer times.
    const fits =
      text >= '1900-03' && text.length === length && new Date(time).toJSON()?.startsWith(text)
    return fits ? numberCell(plainText(time / dayLength + epochs[1900]), style) : textCell(text)
  }
}

function textWriter(field: Field): (text: string) => string {
  if (numericFormat(field)) return exactCell
  if (field.type === 'date') return dateWriter(styles.time, 24)
  if (field.type === 'string' && field.schema.format === 'date') return dateWriter(styles.date, 10)
  if (isMixed(field))
    return (text) => textCell(text, spellsNumber(text) ? styles.literal : undefined)
  return textCell
}

export function cellWriter(field: Field): WriteCell {
  const writeText = textWriter(field)
  const isExact = field.type === 'integer' || field.traits?.storage !== undefined
  return (value) => {
    if (typeof value === 'string') return writeText(value)
    if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v></c>`
    return isExact ? exactCell(plainText(value)) : numberCell(plainText(value))
  }
}
