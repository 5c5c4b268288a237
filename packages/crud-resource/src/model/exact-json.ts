import { compareDecimals, countDigits, exactNumber, plainDecimal } from './decimal.js'

// JSON.parse rounds long numbers, and before Node 22 it does not show what was written.

const longNumber = /\d[\d.]{15}|\d[eE][+-]?\d{3}/
const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

/** Some programs print a double with 17 digits where fewer would do. Nothing is lost there. */
export function isPrintedDouble(literal: string): boolean {
  const number = Number(literal)
  const decimal = /[.e]/i.test(literal) ? plainDecimal(literal) : undefined
  const digits = decimal ? countDigits(decimal).significant : 0
  if (digits === 0 || digits > 17) return false
  const printed = plainDecimal(number.toPrecision(digits))
  return printed !== undefined && compareDecimals(printed, decimal as string) === 0
}

/** Valid JSON with each number in quotes that JSON.parse would round, unless `passes` says so. */
export function quoteInexactNumbers(json: string, passes?: (literal: string) => boolean): string {
  if (!longNumber.test(json)) return json
  return json.replace(stringOrNumber, (token) =>
    token[0] === '"' || exactNumber(token) !== undefined || passes?.(token) ? token : `"${token}"`,
  )
}

/** As JSON.parse, but a number that it would round comes as text. */
export function parseExactJson(json: string): unknown {
  // First as it is, so that quoting never makes invalid JSON valid, nor takes long over it.
  const parsed: unknown = JSON.parse(json)
  const quoted = quoteInexactNumbers(json, isPrintedDouble)
  return quoted === json ? parsed : JSON.parse(quoted)
}
