import type { Throughput } from '../results.js'

export interface Spread {
  median: number
  low: number
  high: number
}

export function spread(values: number[]): Spread {
  const sorted = values.toSorted((left, right) => left - right)
  const at = (index: number) => sorted[index] as number
  const middle = (sorted.length - 1) / 2
  const median = (at(Math.floor(middle)) + at(Math.ceil(middle))) / 2
  return { median, low: at(0), high: at(sorted.length - 1) }
}

/** Each round gives one ratio, so that what slows a whole round cancels out. */
export function ratios(values: number[], others: number[]): Spread {
  return spread(values.map((value, round) => value / (others[round] as number)))
}

/** Nothing unless both took part. */
export function rateRatio({ contenders }: Throughput, name: string, other: string) {
  const [rates, otherRates] = [name, other].map((wanted) =>
    contenders.find((contender) => contender.name === wanted)?.samples.map(({ rate }) => rate),
  )
  return rates && otherRates && ratios(rates, otherRates)
}

export function figure(value: number, digits = 0): string {
  return value.toLocaleString('en', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  })
}

export function showRatio({ median, low, high }: Spread): string {
  return `${figure(median, 2)}× (${figure(low, 2)}–${figure(high, 2)})`
}
