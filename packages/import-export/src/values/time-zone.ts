export const dayLength = 86_400_000

const mostKeptDays = 50_000

/** Turns a time on a zone's clocks into an instant. Throws a RangeError for an unknown zone. */
export class TimeZone {
  private readonly format?: Intl.DateTimeFormat
  private readonly offsets = new Map<number, number>()

  constructor(readonly name: string) {
    if (name === 'UTC') return
    this.format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' })
  }

  /** None for a time that the clocks skip, and two for one that they repeat. */
  instantsOf(local: number): number[] {
    if (!this.format) return [local]
    const day = Math.floor(local / dayLength)
    const [before, after] = [this.offsetOn(day - 1), this.offsetOn(day + 2)]
    if (before === after) return [local - before]
    return [before, after]
      .filter((offset) => this.offsetAt(local - offset) === offset)
      .map((offset) => local - offset)
  }

  private offsetOn(day: number): number {
    const offset = this.offsets.get(day) ?? this.offsetAt(day * dayLength)
    if (this.offsets.size < mostKeptDays) this.offsets.set(day, offset)
    return offset
  }

  private offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.format?.format(instant) ?? '') ?? []
    const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000
    return sign === '+' ? size : -size
  }
}
