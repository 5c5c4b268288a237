import {
  alignItems,
  type Convert,
  compileConverter,
  differs,
  type Field,
  isObject,
  ownValue,
  parseExactJson,
  readNumber,
  sameValue,
} from '@portcullis/crud-resource/store'
import type { Codec } from './codec.js'

// A write must leave alone what the record does not show: keys that the schema lacks, and digits
// that JSON.parse drops. No parser keeps each part's own text, so this one finds where parts lie.

export interface JsonNode {
  text: string
  members?: [key: string, node: JsonNode][]
  items?: JsonNode[]
}

/** The text must be valid JSON. */
export function locateParts(json: string): JsonNode {
  const token = /[\s,:]*("[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s,:{}[\]]+)/y
  const next = () => token.exec(json)?.[1] as string
  function read(first: string): JsonNode {
    if (first !== '{' && first !== '[') return { text: first }
    const start = token.lastIndex - 1
    const members: NonNullable<JsonNode['members']> = []
    const items: JsonNode[] = []
    for (let part = next(); part !== '}' && part !== ']'; part = next()) {
      if (first === '[') items.push(read(part))
      else members.push([JSON.parse(part), read(next())])
    }
    return {
      text: json.slice(start, token.lastIndex),
      ...(first === '[' ? { items } : { members }),
    }
  }
  return read(next())
}

/** The JSON of `after`, in which all that it shares with `before` keeps its stored text. */
export function rewriteJson(
  stored: string,
  before: unknown,
  after: unknown,
  leaf: Convert = (value) => value,
): string {
  const root = locateParts(stored)
  let longNumbers: Set<string> | undefined

  // A long number is shown as text, and must become a number again wherever a patch moves it.
  function fresh(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map(fresh).join(',')}]`
    if (isObject(value))
      return `{${Object.keys(value)
        .map((key) => member(key, fresh(value[key])))
        .join(',')}}`
    if (typeof value === 'string' && /^-?\d/.test(value)) {
      longNumbers ??= new Set(
        numbersIn(root).filter((text) => typeof parseExactJson(text) === 'string'),
      )
      if (longNumbers.has(value)) return value
    }
    return JSON.stringify(value === null || value === undefined ? null : leaf(value))
  }

  function merge(node: JsonNode | undefined, old: unknown, value: unknown): string {
    if (!node || old === undefined) return fresh(value)
    if (sameValue(old, value)) return node.text
    if (node.items && Array.isArray(old) && Array.isArray(value)) {
      const { items } = node
      const origins = alignItems(old, value).map((origin) => origin ?? -1)
      return `[${origins.map((origin, at) => merge(items[origin], old[origin], value[at])).join(',')}]`
    }
    if (!node.members || !isObject(old) || !isObject(value)) return fresh(value)
    const members = new Map(node.members)
    const parts: string[] = []
    for (const key of new Set([...members.keys(), ...Object.keys(value)])) {
      const [inner, was, is] = [members.get(key), ownValue(old, key), ownValue(value, key)]
      if (!differs(was, is)) {
        if (inner) parts.push(member(key, inner.text))
      } else if (is !== undefined) parts.push(member(key, merge(inner, was, is)))
    }
    return `{${parts.join(',')}}`
  }

  return merge(root, before, after)
}

const member = (key: string, json: string) => `${JSON.stringify(key)}:${json}`

function numbersIn({ text, items, members }: JsonNode): string[] {
  const inner = items ?? members?.map(([, node]) => node)
  return inner ? inner.flatMap(numbersIn) : /^-?\d/.test(text) ? [text] : []
}

function isJson(text: unknown): text is string {
  try {
    return typeof text === 'string' && JSON.parse(text) !== undefined
  } catch {
    return false
  }
}

/** Whether a short text has only numbers that JSON.parse keeps. For one, this beats the full check. */
function isPlainlyExact(json: string): boolean {
  if (json.length > 200) return false
  let run = 0
  for (let at = 0; at <= json.length; at++) {
    const code = at < json.length ? json.charCodeAt(at) : 0
    if ((code >= 48 && code <= 57) || code === 46) run++
    else if (run > 0) {
      const isExponent = code === 69 || code === 101
      if (isExponent || run > 15) return false
      run = 0
    }
  }
  return true
}

const wholeNumbers = ({ type }: Field): Convert | undefined =>
  type === 'integer'
    ? (value) => (typeof value === 'number' ? readNumber(value, true) : value)
    : undefined

/** For a column that holds JSON as text. Text that is no JSON is sent as it is. */
export function jsonCodec(field: Field, read: string, key: string): Codec {
  const complete = compileConverter(field, wholeNumbers)
  return {
    read,
    key,
    decode(text) {
      if (typeof text !== 'string') return Buffer.isBuffer(text) ? text.toString('base64') : text
      try {
        return complete(isPlainlyExact(text) ? JSON.parse(text) : parseExactJson(text))
      } catch {
        return text
      }
    },
    encode: JSON.stringify,
    revise: (text, before, after) =>
      isJson(text) ? rewriteJson(text, before, after) : JSON.stringify(after),
  }
}
