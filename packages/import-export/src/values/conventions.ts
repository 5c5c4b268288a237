import { Unreadable } from '../support/errors.js'
import { isDecomposed } from './cells.js'
import type { TimeZone } from './time-zone.js'

export type DecimalMark = '.' | ','
export type DateOrder = 'dmy' | 'mdy' | 'ymd'

/** Stands for a cell that a later one may settle. */
export const pending = new Unreadable('is not settled yet')

/** One thing that a file does in one way throughout. */
export class Choice<Value extends string> {
  /** The row that showed it; none if the caller said it. */
  private shownIn?: number
  private hint?: { value: Value; weight: number }
  isFinal = false
  isAwaited = false
  isUsed = false

  constructor(
    private readonly parameter: string,
    public value: Value | undefined,
  ) {}

  /** For a cell that can be read in one way only. Gives a fault if the file went the other way. */
  confirm(value: Value, row: number, reading: string): Unreadable | undefined {
    this.isUsed = true
    if (this.value === undefined) {
      this.value = value
      this.shownIn = row
    }
    if (this.value === value) return undefined
    const source = this.shownIn ? `row ${this.shownIn} shows` : 'the file is read with'
    return new Unreadable(`${reading}, but ${source} ${this.parameter}=${this.value}`)
  }

  /** What holds if no cell settles it. The heavier hint wins. */
  suggest(value: Value, weight: number): void {
    if (!this.hint || weight > this.hint.weight) this.hint = { value, weight }
  }

  /** For a cell that can be read in several ways. */
  ask(doubt: () => string): Value | Unreadable {
    this.isUsed = true
    if (this.value !== undefined) return this.value
    if (this.isFinal) return new Unreadable(doubt())
    this.isAwaited = true
    return pending
  }

  settle(): void {
    this.value ??= this.hint?.value
    this.isFinal = true
  }
}

export interface GivenConventions {
  decimal?: DecimalMark
  dateOrder?: DateOrder
  centuryStart?: number
  timeZone: TimeZone
}

const beyondAscii = /[^\0-\x7f]/

/** How one file spells its values, learnt while it is read. */
export class Conventions {
  readonly decimal: Choice<DecimalMark>
  readonly dateOrder: Choice<DateOrder>
  readonly dateForms = new Set<string>()
  readonly thousands = new Set<string>()
  usesTimeZone = false
  /** Whether accents that stand apart from their letters are joined to them. */
  composes = false
  private hasComposed = false
  private hasDecomposed = false
  private isSettled = false

  constructor(
    readonly given: GivenConventions,
    /** A comma between cells speaks for a point in numbers. */
    readonly isCommaSeparated: boolean,
  ) {
    this.decimal = new Choice('decimal', given.decimal)
    this.dateOrder = new Choice('dateOrder', given.dateOrder)
  }

  /** macOS may take every accent of a file apart. Beside whole ones, such text is left as it is. */
  noteAccents(text: string, isLiteral: boolean): void {
    if (this.hasComposed || !beyondAscii.test(text)) return
    if (text.normalize('NFD') !== text) this.hasComposed = true
    else if (!isLiteral && isDecomposed(text)) this.hasDecomposed = true
  }

  /** At the end of the file. Returns whether it has to be read again. */
  settle(): boolean {
    if (this.isSettled) return false
    this.isSettled = true
    this.decimal.settle()
    this.dateOrder.settle()
    this.composes = this.hasDecomposed && !this.hasComposed
    return this.composes || this.decimal.isAwaited || this.dateOrder.isAwaited
  }

  /** Only what some cell relied on. */
  describe() {
    const { decimal, dateOrder, thousands, dateForms } = this
    return {
      decimal: decimal.isUsed ? decimal.value : undefined,
      thousands: thousands.size > 0 ? [...thousands] : undefined,
      dateOrder: dateOrder.isUsed ? dateOrder.value : undefined,
      dateForms: dateForms.size > 0 ? [...dateForms] : undefined,
      timeZone: this.usesTimeZone ? this.given.timeZone.name : undefined,
      accents: this.composes ? ('composed' as const) : undefined,
    }
  }
}
