// Values that the driver alters on reading, and would then write back altered.
import { requestError } from '@portcullis/crud-resource/store'
import { type Document, Long } from 'mongodb'

function copyError(what: string): Error {
  const message = `The write would have to copy ${what}, which the MongoDB driver cannot do exactly`
  return requestError(409, 'CONFLICT', message)
}

/** A date beyond JavaScript's range, such as Java's `new Date(Long.MAX_VALUE)` for "never". */
export class FarDate extends Date {
  constructor(readonly milliseconds: bigint) {
    super(Number.NaN)
  }

  override toJSON(): string {
    return `Date(${this.milliseconds})`
  }

  /** The driver passes a date through a double, which keeps the two extremes and few others. */
  toBSON(): Date {
    const time = Number(this.milliseconds)
    if (Long.fromNumber(time).toBigInt() !== this.milliseconds)
      throw copyError('a date over 270,000 years away')
    return Object.assign(new Date(0), { getTime: () => time })
  }
}

/** A string whose bytes are not UTF-8. */
export class BrokenText {
  constructor(readonly bytes: Buffer) {}

  toString(): string {
    return this.bytes.toString()
  }

  toBSON(): never {
    throw copyError('text that is not UTF-8')
  }
}

export const isStandIn = (value: unknown) => value instanceof FarDate || value instanceof BrokenText

export const millisecondsOf = (date: Date) =>
  date instanceof FarDate ? date.milliseconds : BigInt(date.getTime())

/** An expression for exactly this value. */
export function literalOf(value: unknown): Document {
  return value instanceof FarDate
    ? { $toDate: Long.fromBigInt(value.milliseconds) }
    : { $literal: value }
}
