// Values as text and back, with no digit lost on the way.
import type { Field } from './fields.js'

export type Row = Record<string, unknown>

const { rawJSON, isRawJSON } = JSON as {
  rawJSON?(text: string): object
  isRawJSON?(value: unknown): boolean
}

/** A number that a double would change keeps its text, which `JSON.stringify` writes as it is. */
export function parseExact(text: string): unknown {
  return JSON.parse(text, (_key, value, context?: { source: string }) => {
    if (typeof value !== 'number' || !context || !rawJSON) return value
    return context.source === String(value) ? value : rawJSON(context.source)
  })
}

export function isObject(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isRawJSON?.(value)
}

export function valueAt(row: Row | null | undefined, path: string): unknown {
  if (row && Object.hasOwn(row, path)) return row[path]
  return path
    .split('.')
    .reduce<unknown>((node, key) => (isObject(node) ? node[key] : undefined), row)
}

export const isAbsent = (value: unknown) => value === null || value === undefined

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '')
}

export const areSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b)

const utcTime = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d)(:\d\d)(\.\d{1,3})?Z$/
export const localTime = /^\d{4,}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,3})?)?$/

/** Leaves out only the zeros at the end. Text that is no time in UTC stays as it is. */
export function shortTime(text: string, separator = ' '): string {
  const [, day, minute, second, fraction = ''] = utcTime.exec(text) ?? []
  if (!day) return text
  const rest = Number(fraction) ? `${second}${fraction}` : second === ':00' ? '' : second
  return `${day}${separator}${minute}${rest}`
}

/** What a control shows for a value. */
export function toInput({ kind }: Field, value: unknown): string | null {
  if (isAbsent(value)) return null
  if (kind === 'time') return shortTime(textOf(value), 'T')
  if (kind !== 'json') return textOf(value)
  const line = JSON.stringify(value)
  return line.length <= 60 ? line : JSON.stringify(value, null, 2)
}

export function timeFromInput(text: string): string {
  return localTime.test(text) ? `${text}${/T\d\d:\d\d$/.test(text) ? ':00' : ''}Z` : text
}

function parseInput(text: string, problem: string): unknown {
  if (!rawJSON && /[\d.]{17}|\d{16}/.test(text)) {
    throw new Error('has a number with more digits than this browser can send')
  }
  try {
    return parseExact(text)
  } catch {
    throw new Error(problem)
  }
}

/** The value that a control's text stands for. Throws what to show beside it. */
export function fromInput({ kind, schema }: Field, text: string | null, old?: unknown): unknown {
  if (text === null) return null
  if (kind === 'text') {
    if (schema['x-mixed'] && typeof old === 'number' && `${Number(text)}` === text)
      return Number(text)
    // A text area gives every line break as LF.
    const hadCrlf = typeof old === 'string' && old.includes('\r\n') && !/(?<!\r)\n/.test(old)
    return hadCrlf ? text.replace(/\r?\n/g, '\r\n') : text
  }
  const trimmed = text.trim()
  if (trimmed === '') return null
  if (kind === 'boolean') return trimmed === 'true'
  if (kind === 'time') return timeFromInput(trimmed)
  if (kind === 'json') return parseInput(trimmed, 'must be JSON, such as ["a", "b"] or {"a": 1}')
  if (kind !== 'number') return trimmed
  const problem = 'must be a number, such as 12 or 0.5'
  if (!/^-?[\d.]/.test(trimmed)) throw new Error(problem)
  return parseInput(trimmed.replace(/^(-?)0*(?=\d)/, '$1').replace(/^(-?)\./, '$10.'), problem)
}
