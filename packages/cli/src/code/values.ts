// Values as TypeScript, laid out as Biome and Prettier would. Whatever a database says stays text.
import { sourceOf } from './source.js'

export const lineWidth = 100

const invisible = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu
const escapes: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

function escaped(character: string): string {
  const hex = (character.codePointAt(0) as number).toString(16).padStart(4, '0')
  return escapes[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex}`)
}

export function quoted(text: string): string {
  const quote = text.split("'").length > text.split('"').length ? '"' : "'"
  const inner = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)
  return quote + inner.replace(invisible, escaped) + quote
}

/** Only letters that every version of the compiler knows. */
export const propertyName = (name: string) =>
  /^[A-Za-z_$À-ÖØ-öø-ſ][\w$À-ÖØ-öø-ſ]*$/.test(name) ? name : quoted(name)

/** A doc comment that its text cannot end, and in which it cannot be a tag or a directive. */
export function comment(text: unknown, indent: string): string {
  if (typeof text !== 'string' || text.trim() === '') return ''
  const words = text
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(invisible, escaped).replaceAll('*/', '*\\/'))
    .map((word) => word.replace(/^([/*]*)@/, '$1\\@'))
  const short = `${indent}/** ${words.join(' ')} */`
  if (short.length <= lineWidth) return `${short}\n`
  const lines: string[] = []
  for (const word of words) {
    const last = lines.at(-1)
    if (last && last.length + word.length < lineWidth) lines[lines.length - 1] = `${last} ${word}`
    else lines.push(`${indent} * ${word}`)
  }
  return `${indent}/**\n${lines.join('\n')}\n${indent} */\n`
}

const isNested = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !sourceOf(value)

/** Each member with what goes before it: its key, or nothing in a list. */
function membersOf(value: object): [string, unknown][] {
  if (Array.isArray(value)) return value.map((item) => ['', item])
  return Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => [
      // Written plainly, this key would set the object's prototype.
      `${key === '__proto__' ? `['${key}']` : propertyName(key)}: `,
      member,
    ])
}

function plain(value: unknown): string {
  const source = sourceOf(value)
  if (source) return source.code
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'function') throw new Error('a function needs withSource() to be written')
  return String(value).replace('e+', 'e')
}

/** The formatters give each row of a table a line of its own. */
function isTable(value: object): boolean {
  if (!Array.isArray(value) || value.length < 2) return false
  const isRow = (item: unknown) =>
    isNested(item) && membersOf(item).length > 1 && Array.isArray(item) === Array.isArray(value[0])
  return value.every(isRow)
}

function onOneLine(value: unknown): string | undefined {
  if (!isNested(value)) return plain(value)
  if (Object.getPrototypeOf(value)?.constructor?.name.match(/^(?!(Object|Array)$)./)) {
    throw new Error(`a ${value.constructor.name} needs withSource() to be written`)
  }
  const parts = membersOf(value).map(([key, member]) => [key, onOneLine(member)])
  if (isTable(value) || parts.some(([, text]) => text === undefined)) return undefined
  const inner = parts.map((part) => part.join('')).join(', ')
  return Array.isArray(value) ? `[${inner}]` : inner ? `{ ${inner} }` : '{}'
}

function filled(numbers: number[], indent: string): string[] {
  const lines: string[] = []
  for (const text of numbers.map((number) => `${plain(number)},`)) {
    const last = lines.at(-1)
    if (last && last.length + text.length < lineWidth) lines[lines.length - 1] = `${last} ${text}`
    else lines.push(indent + text)
  }
  return lines
}

function line(key: string, value: unknown, indent: string): string {
  const text = onOneLine(value)
  const whole = `${indent}${key}${text},`
  if (text !== undefined && whole.length <= lineWidth) return whole
  if (isNested(value)) return `${indent}${key}${block(value, indent)},`
  // A long text moves under its key, unless that would gain next to nothing.
  return typeof value === 'string' && key.length > 6
    ? `${indent}${key.trimEnd()}\n${indent}  ${text},`
    : whole
}

/** An object or a list, with each member on its own line, for a place that is indented so. */
export function block(value: object, indent = ''): string {
  const inner = `${indent}  `
  const lines =
    Array.isArray(value) && value.every((item) => typeof item === 'number')
      ? filled(value, inner)
      : membersOf(value).map(([key, member]) => line(key, member, inner))
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  return lines.length === 0 ? `${open}${close}` : `${open}\n${lines.join('\n')}\n${indent}${close}`
}

/** The package of each name that the code of these values uses. */
export function importsOf(value: unknown): Record<string, string> {
  if (!isNested(value)) return sourceOf(value)?.imports ?? {}
  return Object.assign({}, ...Object.values(value).map(importsOf))
}
