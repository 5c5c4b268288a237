import { decimalPattern } from './decimal.js'
import { type Field, isMixed, isNumeric } from './field.js'
import { isObject } from './json.js'

type Fits = (value: unknown) => boolean

// Fastify's serialiser writes text of these formats without escaping it.
const timeText = /^[\d:.TZ+-]+$/
const timeFormats: unknown[] = ['date-time', 'date', 'time']

/** Builds the test of whether a compiled serialiser would send a value as it is. */
export function compileFit(field: Field): Fits {
  const fits = compilePresent(field)
  const nullFits = field.nullable || field.type === 'json'
  return (value) => (value === null ? nullFits : value === undefined || fits(value))
}

function compilePresent(field: Field): Fits {
  const { type, items, properties = [], others } = field
  if (items) {
    const item = compileFit(items)
    return (value) => Array.isArray(value) && value.every(item)
  }
  if (type === 'object') {
    const known = new Map(properties.map((each) => [each.name, compileFit(each)]))
    const other = others ? compileFit(others) : () => true
    return (value) => {
      if (!isObject(value)) return false
      for (const key in value) if (!(known.get(key) ?? other)(value[key])) return false
      return true
    }
  }
  if (type === 'json') return () => true
  if (type === 'integer') return Number.isSafeInteger
  if (type === 'number') return Number.isFinite
  if (type === 'boolean') return (value) => typeof value === 'boolean'
  if (isMixed(field)) return (value) => typeof value === 'string' || Number.isFinite(value)
  if (timeFormats.includes(field.schema.format)) {
    return (value) => typeof value === 'string' && timeText.test(value)
  }
  if (isNumeric(field)) return (value) => typeof value === 'string' && decimalPattern.test(value)
  return (value) => typeof value === 'string'
}
