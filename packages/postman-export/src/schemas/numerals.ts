import type { Schema } from './schema.js'

const rules = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'] as const

/** Whether this text field holds a number, and no pattern says all that there is to say about it. */
export function isNumeral(schema: Schema): boolean {
  if (schema.format !== 'int64' && schema.format !== 'decimal') return false
  const keywords = [...rules, 'x-precision', 'x-scale']
  return schema.pattern === undefined || keywords.some((keyword) => keyword in schema)
}

function digitsOf(number: number): { digits: bigint; places: number } {
  const [mantissa = '', exponent = '0'] = String(number).split('e')
  const [whole, fraction = ''] = mantissa.split('.')
  return { digits: BigInt(whole + fraction), places: fraction.length - Number(exponent) }
}

const power = (exponent: number) => 10n ** BigInt(exponent)
// biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigint
const largest = (values: bigint[]) => values.reduce((a, b) => (a > b ? a : b))
// biome-ignore lint/complexity/useMathMinMax: Math.min takes no bigint
const smallest = (values: bigint[]) => values.reduce((a, b) => (a < b ? a : b))
const divisor = (a: bigint, b: bigint): bigint => (b === 0n ? a : divisor(b, a % b))
const floor = (value: bigint, step: bigint) => value / step - (value % step < 0n ? 1n : 0n)
const count = (value: unknown) =>
  Number.isInteger(value) ? Math.min(Math.max(Number(value), 0), 1000) : undefined

/**
 * The valid number nearest to 1 with the fewest places, or one that `offset` picks above it. It is
 * worked out in whole units, since 3 × 0.1 is no multiple of 0.1 in floating point.
 */
export function sampleNumeral(schema: Schema, offset: (limit: number) => number): string {
  const whole = schema.format === 'int64'
  const precision = whole ? 18 : count(schema['x-precision'])
  const scale = whole ? 0 : (count(schema['x-scale']) ?? (precision === undefined ? undefined : 0))
  const given = rules.map((rule) => {
    const value = schema[rule]
    return Number.isFinite(value) ? digitsOf(value as number) : undefined
  })
  // One more place leaves room between two exclusive bounds.
  const places = Math.max(scale ?? 0, ...given.map((each) => each?.places ?? 0)) + 1
  const [minimum, above, maximum, below, multiple] = given.map(
    (each) => each && each.digits * power(places - each.places),
  )
  const wholeDigits = precision === undefined ? 400 : Math.max(0, precision - (scale ?? 0))
  const most = whole ? (2n ** 63n - 1n) * power(places) : power(wholeDigits + places) - 1n
  const lowest = largest([-most, minimum ?? -most, above === undefined ? -most : above + 1n])
  const highest = smallest([most, maximum ?? most, below === undefined ? most : below - 1n])

  for (let used = 0; used <= (scale ?? places); used++) {
    const grain = power(places - used)
    const step = multiple && multiple > 0n ? (grain * multiple) / divisor(grain, multiple) : grain
    const [low, high] = [-floor(-lowest, step), floor(highest, step)]
    // Zero is often refused by a rule that the schema does not know, so a finer step is tried first.
    if (low > high || (high === 0n && highest > 0n && used < (scale ?? places) && !multiple))
      continue
    const first = smallest([largest([1n, low]), high])
    const from = high - first < 100n ? largest([low, high - 100n]) : first
    const shift = offset(Number(smallest([high - from + 1n, 10n ** 9n])))
    const units = (shift === 0 ? first : from + BigInt(shift)) * step
    const text = String(units < 0n ? -units : units).padStart(places + 1, '0')
    const fraction = text.slice(-places).slice(0, scale ?? used)
    return `${units < 0n ? '-' : ''}${text.slice(0, -places)}${fraction && `.${fraction}`}`
  }
  return '0'
}
