import { createHash } from 'node:crypto'
import RandExp from 'randexp'
import { isNumeral, sampleNumeral } from './numerals.js'
import type { Schema } from './schema.js'

/** A whole number below the limit. */
export type Random = (limit: number) => number

export function seeded(seed: string): Random {
  let draws = 0
  return (limit) =>
    createHash('sha256').update(`${draws++} ${seed}`).digest().readUIntBE(0, 6) % limit
}

const formats: Record<string, string> = {
  'date-time': '2030-01-15T09:30:00.000Z',
  'iso-date-time': '2030-01-15T09:30:00.000Z',
  date: '2030-01-15',
  time: '09:30:00Z',
  'iso-time': '09:30:00Z',
  duration: 'P1D',
  email: 'user@example.com',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  uri: 'https://example.com/',
  url: 'https://example.com/',
  'uri-reference': '/example',
  'uri-template': '/example',
  'json-pointer': '/example',
  'json-pointer-uri-fragment': '#/example',
  'relative-json-pointer': '0/example',
  byte: 'ZXhhbXBsZQ==',
}
const uuid = '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-8[0-9a-f]{3}-[0-9a-f]{12}$'
const maxLength = 10_000
const patternAttempts = 200

export function textFits(text: string, schema: Schema): boolean {
  const { length } = [...text]
  if (length < (schema.minLength ?? 0) || length > (schema.maxLength ?? Infinity)) return false
  return schema.pattern === undefined || compile(schema.pattern).test(text)
}

function compile(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u')
  } catch {
    // The router compiles its patterns without the Unicode flag, which allows more escapes.
    return new RegExp(pattern)
  }
}

/** With `vary`, each call gives another value where the schema has room for one. */
export function sampleText(schema: Schema, random: Random, vary: boolean): string {
  const { format = '', pattern } = schema
  if (format === 'uuid') return fromPattern(uuid, schema, random)
  let text = Object.hasOwn(formats, format) ? (formats[format] as string) : undefined
  if (isNumeral(schema)) text = sampleNumeral(schema, vary ? random : () => 0)
  else if (text === undefined) {
    text = vary ? fromPattern('^[a-z]{8}$', {}, random) : 'example'
    text = text.padEnd(Math.min(schema.minLength ?? 0, maxLength), 'x').slice(0, schema.maxLength)
  } else if (vary) text = text.replace('example', `example${random(1000)}`)
  return pattern === undefined || textFits(text, schema)
    ? text
    : fromPattern(pattern, schema, random)
}

/** Another value of a format whose sample is otherwise always the same. */
export function sampleKeyText({ format }: Schema, random: Random): string | undefined {
  if (format === 'byte') return btoa(fromPattern('^[a-z]{7}$', {}, random))
  if (format !== 'date' && format !== 'date-time') return undefined
  // Within what MySQL's timestamp can hold.
  const time = new Date(Date.UTC(2030, 0, 1 + random(2900), 9, 30)).toISOString()
  return format === 'date' ? time.slice(0, 10) : time
}

function fromPattern(pattern: string, schema: Schema, random: Random): string {
  let text = 'example'
  try {
    const generator = new RandExp(pattern.replace(/\\p\{L[lu]?\}|\\p\{Nd?\}/g, asciiClass))
    generator.randInt = (from, to) => from + random(to - from + 1)
    for (let attempt = 0; attempt < patternAttempts; attempt++) {
      generator.max = Math.min(Math.max(schema.minLength ?? 0, 4) + (attempt % 20), 200)
      text = generator.gen()
      const tidy = attempt > patternAttempts / 2 || /^[\w-]+$/.test(text)
      if (tidy && text !== '' && textFits(text, schema)) break
    }
  } catch {
    // The generator knows less syntax than the engine. The caller validates what it gets.
  }
  return text
}

/** One member of a Unicode class, which reads the same inside brackets and outside. */
function asciiClass(property: string): string {
  if (property.includes('N')) return '1'
  return property.includes('Lu') ? 'A' : 'a'
}

export function sampleNumber(
  schema: Schema,
  whole: boolean,
  random: Random,
  vary: boolean,
): number {
  const { minimum = -Infinity, exclusiveMinimum = -Infinity } = schema
  const { maximum = Infinity, exclusiveMaximum = Infinity } = schema
  let step = schema.multipleOf ?? 1
  if (whole) step *= [1, 2, 4, 5, 10, 100, 1000].find((n) => Number.isInteger(n * step)) ?? 1
  const low = Math.max(Math.ceil(minimum / step), Math.floor(exclusiveMinimum / step) + 1)
  const high = Math.min(Math.floor(maximum / step), Math.ceil(exclusiveMaximum / step) - 1)
  if (low > high)
    return (Math.max(minimum, exclusiveMinimum) + Math.min(maximum, exclusiveMaximum)) / 2
  const first = Math.min(Math.max(1, low), high)
  if (!vary) return first * step
  const from = high - first < 100 ? Math.max(low, high - 100) : first
  return (from + random(Math.min(high - from + 1, 1e9))) * step
}
