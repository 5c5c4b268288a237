import { type SchemaOptions, type TUnsafe, Type } from '@sinclair/typebox'
import { checkOptions, rules } from '../checks.js'
import { bootError, type Detail, fieldError } from '../errors.js'
import type { Schema } from './compiler.js'

export interface FileLimits {
  /** The largest file, in bytes. A file is held in memory. */
  maxBytes: number
  /**
   * Media types as the sender declares them, such as `image/png` or `image/*`.
   * @default any type
   */
  types?: string[]
}

export interface FileField extends FileLimits {
  /** For an array of files, how many; undefined for a single file. */
  maxItems: number | undefined
  code: string | undefined
}

const limitsKey = Symbol.for('portcullis.operations.file')

/** A top-level input field that takes an uploaded file. Put it in `Type.Array` for several. */
export function fileInput(limits: FileLimits, options: SchemaOptions = {}): TUnsafe<File> {
  const isSize = (value: unknown) => Number.isSafeInteger(value) && (value as number) > 0
  const expected = { maxBytes: ['a positive whole number', isSize], types: rules.texts } as const
  checkOptions('in fileInput, ', limits, expected, ['maxBytes'])
  const schema = { ...options, type: 'string', format: 'binary', [limitsKey]: limits }
  // TypeBox 1 keeps hidden keys such as this when it copies a schema.
  return Object.defineProperty(Type.Unsafe<File>(schema), '~file', { value: limits })
}

/** The limits of a library's own file type, such as `z.file().max(1000).mime('image/png')`. */
function limitsByFormat(name: string, field: string, item: Schema): FileLimits | undefined {
  if (item.format !== 'binary') return undefined
  const kinds = item.anyOf ?? [item]
  const maxBytes = item.maxLength ?? kinds[0]?.maxLength
  if (maxBytes === undefined) throw bootError(`"${name}": the file "${field}" needs a largest size`)
  const types = kinds.flatMap((kind) => kind.contentMediaType ?? [])
  return { maxBytes, ...(types.length > 0 && { types }) }
}

export function findFileFields(
  name: string,
  input: Schema,
  { byFormat = false } = {},
): Map<string, FileField> {
  const fields = new Map<string, FileField>()
  for (const [field, schema] of Object.entries(input.properties ?? {})) {
    const item = (schema.items ?? schema) as Schema
    const limits: FileLimits | undefined = byFormat
      ? limitsByFormat(name, field, item)
      : (Reflect.get(item, limitsKey) ?? Reflect.get(item, '~file'))
    if (!limits) continue
    if (schema.items && schema.maxItems === undefined) {
      throw bootError(`"${name}": the list of files "${field}" needs "maxItems"`)
    }
    const code = item['x-error-code'] ?? schema['x-error-code']
    fields.set(field, { ...limits, maxItems: schema.maxItems, code })
  }
  return fields
}

function detail(field: string, { code }: FileField, message: string): Detail[] {
  return [{ field, message, ...(code && { code }) }]
}

export function checkSize(field: string, limits: FileField, size: number): void {
  if (size <= limits.maxBytes) return
  const message = `must be at most ${limits.maxBytes} bytes`
  throw fieldError(detail(field, limits, message), 413, 'PAYLOAD_TOO_LARGE')
}

export function checkType(field: string, limits: FileField, mediaType: string): void {
  const [type = ''] = mediaType.toLowerCase().split(';')
  const accepted = [type.trim(), type.replace(/\/.*/, '/*'), '*/*']
  if (limits.types?.some((allowed) => accepted.includes(allowed.toLowerCase())) ?? true) return
  const message = `must be of type ${limits.types?.join(' or ')}`
  throw fieldError(detail(field, limits, message), 415, 'UNSUPPORTED_MEDIA_TYPE')
}

/** Checks a field's files, and returns text in their place for the schema to count. */
export function checkFiles(field: string, limits: FileField, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((file) => checkFiles(field, limits, file))
  if (!(value instanceof Blob)) throw fieldError(detail(field, limits, 'must be a file'))
  checkType(field, limits, value.type)
  checkSize(field, limits, value.size)
  return ''
}
