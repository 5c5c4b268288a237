import { type Field, isMixed, numericFormat } from '@portcullis/crud-resource/store'
import { formula, needsLiteral } from '../values/cells.js'
import { spellsNumber } from '../values/convert.js'
import { type Column, plainText, type Writer } from './columns.js'

const decimal = /^-?\d+(?:\.\d+)?$/
// Where a spreadsheet splits at semicolons or tabs, those could start a formula too.
const special = /[",;\t\r\n]/

function writeText(text: string, isLiteral = false): string {
  const guarded = formula.test(text) ? `'${text}` : text
  if (!isLiteral && !special.test(text) && !needsLiteral(text)) return guarded
  return `"${guarded.replaceAll('"', '""')}"`
}

function textWriter(field: Field): (text: string) => string {
  if (numericFormat(field)) return (text) => (decimal.test(text) ? text : writeText(text))
  return isMixed(field) ? (text) => writeText(text, spellsNumber(text)) : writeText
}

/** RFC 4180, with the byte-order mark by which Excel knows UTF-8. Null is an empty cell, and empty text `""`. */
export const writeCsv: Writer = async function* (pages, columns) {
  const writers = columns.map(({ field }) => textWriter(field))
  yield `\ufeff${columns.map(({ field }) => writeText(field.path)).join(',')}\r\n`
  try {
    for await (const records of pages) {
      let text = ''
      for (const record of records) {
        for (let at = 0; at < columns.length; at++) {
          const value = (columns[at] as Column).valueOf(record) ?? undefined
          if (at > 0) text += ','
          if (value !== undefined)
            text += typeof value === 'string' ? writers[at]?.(value) : plainText(value)
        }
        text += '\r\n'
      }
      yield text
    }
  } catch (error) {
    // For whoever keeps what did arrive. The quote stays open, so that no parser accepts it.
    yield '"The export failed here, and is not complete'
    throw error
  }
}
