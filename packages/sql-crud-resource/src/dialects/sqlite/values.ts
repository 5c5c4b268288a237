import {
  countDigits,
  cursorError,
  exactNumber,
  plainDecimal,
  readNumber,
  withScale,
} from '@portcullis/crud-resource/store'
import type { Codec } from '../codec.js'

// Any SQLite column may hold an integer, a real, text or a blob, whatever its type says.

/** The driver would round an integer beyond 2^53, so that is read as text. */
export function exactly(value: string): string {
  const most = Number.MAX_SAFE_INTEGER
  return `case when typeof(${value}) = 'integer' and ${value} not between -${most} and ${most} then cast(${value} as text) else ${value} end`
}

/** Whatever was read, as JSON can hold it. */
export function asStored(read: unknown): unknown {
  if (typeof read === 'string') return read
  return Buffer.isBuffer(read) ? read.toString('base64') : readNumber(read as number, false)
}

/** The number that SQLite would keep for this text, if that is exactly it. */
export function storedNumber(text: string): number | bigint | undefined {
  if (/^\d{1,18}$/.test(text)) return BigInt(text)
  const decimal = plainDecimal(text)
  if (decimal === undefined) return undefined
  const whole = countDigits(decimal).fraction === 0 ? BigInt(withScale(decimal, 0)) : undefined
  return whole !== undefined && BigInt.asIntN(64, whole) === whole ? whole : exactNumber(decimal)
}

function parsePosition(stored: string): number | bigint | Buffer {
  const [kind, text] = [stored[0], stored.slice(1)]
  if ((kind === 't' || kind === 'b') && /^[0-9A-F]*$/.test(text)) return Buffer.from(text, 'hex')
  const number =
    kind === 'r'
      ? Number(text.replace('Inf', 'Infinity'))
      : kind === 'i'
        ? storedNumber(text)
        : undefined
  if (number === undefined || Number.isNaN(number)) throw cursorError()
  return number
}

/** A value's type and its exact bytes or digits. `encode` gives what a record's value is compared as. */
export function positionOf(order: string, encode?: (value: unknown) => unknown): Codec['position'] {
  return {
    read:
      `case typeof(${order}) when 'integer' then 'i' || ${order} when 'real' then 'r' || quote(${order}) ` +
      `when 'text' then 't' || hex(${order}) when 'blob' then 'b' || hex(${order}) end`,
    isShown(stored, value) {
      if (!encode) return false
      const [held, shown] = [parsePosition(stored), encode(value)]
      if (!Buffer.isBuffer(held))
        return (
          (typeof shown === 'number' || typeof shown === 'bigint') &&
          !(held < shown || held > shown)
        )
      if (stored[0] === 'b') return Buffer.isBuffer(shown) && held.equals(shown)
      return typeof shown === 'string' && held.equals(Buffer.from(shown))
    },
    // Joining makes text of the bytes, without the affinity that a cast would bring.
    operand: (stored, bind) =>
      stored[0] === 't' ? `(${bind(parsePosition(stored))} || '')` : bind(parsePosition(stored)),
  }
}
