// Decimal libraries drop trailing zeros, and "19.90" must stay "19.90". Text and BigInt do the rest.

const numeral = /^([+-]?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,4}))?$/i

export const decimalPattern = /^-?\d+(?:\.\d+)?$/

/** The same number with no exponent and no leading zeros. Nothing if the text is no number. */
export function plainDecimal(text: string): string | undefined {
  const match = numeral.exec(text)
  if (!match) return undefined
  const [, sign, whole = '', fraction = '', exponent = '0'] = match
  const scale = fraction.length - Number(exponent)
  const digits = (whole + fraction + '0'.repeat(Math.max(0, -scale))).padStart(scale + 1, '0')
  const point = digits.length - Math.max(0, scale)
  const front = digits.slice(0, point).replace(/^0+(?=\d)/, '')
  const negative = sign === '-' && /[1-9]/.test(digits)
  return `${negative ? '-' : ''}${front}${scale > 0 ? `.${digits.slice(point)}` : ''}`
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

/** Of a plain decimal: the digits that count before the point, after it, and in all. */
export function countDigits(decimal: string): Record<'whole' | 'fraction' | 'significant', number> {
  const [front = '', back = ''] = decimal.replace('-', '').split('.')
  return {
    whole: front === '0' ? 0 : front.length,
    fraction: withoutTrailingZeros(back).length,
    significant: withoutTrailingZeros((front + back).replace(/^0+/, '')).length,
  }
}

/** Adds or drops trailing zeros to reach this many places. No other digit is dropped. */
export function withScale(decimal: string, scale: number): string {
  const [front = '', back = ''] = decimal.split('.')
  const fraction = withoutTrailingZeros(back).padEnd(scale, '0')
  return fraction ? `${front}.${fraction}` : front
}

function asIntegers(left: string, right: string): [bigint, bigint] {
  const scale = Math.max(countDigits(left).fraction, countDigits(right).fraction)
  const shifted = (decimal: string) => BigInt(withScale(decimal, scale).replace('.', ''))
  return [shifted(left), shifted(right)]
}

export function compareDecimals(left: string, right: string): number {
  const [first, second] = asIntegers(left, right)
  return first < second ? -1 : Number(first > second)
}

export function addDecimals(left: string, right: string): string {
  const [first, second] = asIntegers(left, right)
  const scale = Math.max(countDigits(left).fraction, countDigits(right).fraction)
  const places = Math.max(...[left, right].map((decimal) => decimal.split('.')[1]?.length ?? 0))
  return withScale(plainDecimal(`${first + second}e-${scale}`) as string, places)
}

/** To this many places, with a half rounded away from zero. */
export function divideDecimal(decimal: string, divisor: number, places: number): string {
  const scale = countDigits(decimal).fraction
  const dividend = BigInt(withScale(decimal, scale).replace(/[-.]/g, '')) * 10n ** BigInt(places)
  const whole = BigInt(divisor) * 10n ** BigInt(scale)
  const quotient = (2n * dividend + whole) / (2n * whole)
  return plainDecimal(`${decimal[0] === '-' ? '-' : ''}${quotient}e-${places}`) as string
}

export function isMultiple(decimal: string, step: string): boolean {
  const [value, divisor] = asIntegers(decimal, step)
  return divisor !== 0n && value % divisor === 0n
}

/** A finite number's shortest digits, as a plain decimal. */
export function decimalOf(number: number): string {
  return plainDecimal(String(number)) as string
}

/** The number that prints with these same digits, if there is one. */
export function exactNumber(text: string): number | undefined {
  const number = Number(text)
  if (text.length <= 15 && decimalPattern.test(text)) return number + 0
  const decimal = Number.isFinite(number) ? plainDecimal(text) : undefined
  return decimal && withScale(decimal, 0) === decimalOf(number) ? number + 0 : undefined
}

/** A number as a database gives it, for an `integer` or `number` field: as text if JSON would round it. */
export function readNumber(value: number | bigint | string, whole: boolean): number | string {
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return String(value)
    return whole && Math.abs(value) > Number.MAX_SAFE_INTEGER ? String(BigInt(value)) : value
  }
  const text = String(value)
  const number = exactNumber(text)
  const fits = number !== undefined && (!whole || Math.abs(number) <= Number.MAX_SAFE_INTEGER)
  return fits ? number : (plainDecimal(text) ?? text)
}
