import {
  type Convert,
  compileConverter,
  type Field,
  type FieldTraits,
  parseDate,
  parseExactJson,
} from '@portcullis/crud-resource/store'
import { binaryCodec, type Codec, checkBounds, exactNumbers, innermost } from '../codec.js'
import type { Site } from '../dialect.js'
import type { ColumnType } from '../info.js'
import { type JsonNode, locateParts, rewriteJson } from '../json-text.js'

/** Elements are read through JSON, which shows them otherwise than a column of their own would. */
function elementForm(
  leaf: Field,
  element: ColumnType,
): { cast: string; decode?: Convert; encode?: Convert; traits?: FieldTraits } {
  const { kind, type } = element
  if (kind === 'binary') {
    const { decode, encode, traits } = binaryCodec(leaf, '')
    return {
      cast: '',
      decode: (text) => decode?.(Buffer.from(String(text).slice(2), 'hex')),
      encode: (value) => `\\x${(encode?.(value) as Buffer | undefined)?.toString('hex')}`,
      traits,
    }
  }
  if (kind === 'timestamp' && leaf.type === 'date')
    return { cast: '', decode: (text) => parseDate(String(text)) ?? text }
  if (kind === 'other' && !/^(inet|cidr)$/.test(type)) return { cast: '::text[]' }
  const exact =
    kind === 'bigint' || kind === 'decimal' || (kind === 'integer' && leaf.type === 'string')
  if (!exact || leaf.type === 'json') return { cast: '' }
  const { decode, traits } = exactNumbers(leaf, element)
  return { cast: type === 'money' ? '::numeric[]::text[]' : '::text[]', decode, traits }
}

/** `{…}` is parsed as the column's own type, which refuses what a cast would cut. */
function arrayLiteral(node: JsonNode, holdsJson: boolean, isElement = false): string {
  const { text, items } = node
  if (items && !(holdsJson && isElement))
    return `{${items.map((item) => arrayLiteral(item, holdsJson, true)).join(',')}}`
  if (text === 'null') return 'NULL'
  const value: string = text[0] === '"' && !holdsJson ? JSON.parse(text) : text
  return `"${value.replace(/["\\]/g, '\\$&')}"`
}

export function arrayCodec({ field, column, reference }: Site): Codec {
  const element = column.element as ColumnType
  const holdsJson = element.kind === 'json'
  const leaf = innermost(field)
  const { cast, decode, encode, traits } = elementForm(leaf, element)
  const complete = compileConverter(field, () => undefined)
  const decodeAll = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(decodeAll) : value === null ? null : decode?.(value)
  const encodeLeaf = (value: unknown) => {
    checkBounds(leaf, element, value)
    return encode ? encode(value) : value
  }
  const revise = (stored: unknown, before: unknown, after: unknown) =>
    arrayLiteral(locateParts(rewriteJson(String(stored), before, after, encodeLeaf)), holdsJson)
  return {
    read: `to_json(${reference}${cast})::text`,
    decode(text) {
      const items = parseExactJson(text as string)
      return complete(decode ? decodeAll(items) : items)
    },
    encode: (value) => revise('null', undefined, value),
    revise,
    write:
      element.type === 'money' ? (placeholder) => `${placeholder}::numeric[]::money[]` : undefined,
    key: `to_jsonb(${reference})`,
    elementTraits: traits,
    alters: true,
  }
}
