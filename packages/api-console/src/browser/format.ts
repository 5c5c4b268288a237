const whole = new Intl.NumberFormat('en')
const rough = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 })
const hundredths = new Intl.NumberFormat('en', { maximumFractionDigits: 2 })

export function count(value: number): string {
  return whole.format(value)
}

export function decimal(value: number): string {
  return (value < 1 && value >= 0.01 ? hundredths : rough).format(Number(value.toFixed(3)))
}

export function latency(milliseconds: number | null | undefined): string {
  if (milliseconds === null || milliseconds === undefined) return '–'
  return milliseconds < 1000 ? `${decimal(milliseconds)} ms` : `${decimal(milliseconds / 1000)} s`
}

const spans = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const

export function span(seconds: number): string {
  const [unit, size] = spans.find(([, size]) => seconds >= 2 * size) ?? ['second', 1]
  const amount = Math.round(seconds / size)
  return `${amount} ${unit}${amount === 1 ? '' : 's'}`
}
