import { type Field, isNumeric } from '@portcullis/crud-resource/store'
import { collationOf } from '../catalogue/references.js'
import type { Column } from '../catalogue/table.js'
import type { Codec } from '../dialects/codec.js'
import type { Dialect } from '../dialects/dialect.js'

/** A column, or a value inside one. */
export type Side = Codec & { field: Field } & Partial<Pick<Column, 'info' | 'reference'>>

const raw = ({ reference, key }: Side) => reference ?? key
const textOf = ({ name }: Dialect, value: string) =>
  `cast(${value} as ${name === 'mysql' ? 'char' : 'text'})`

/** The value under the key's collation, so that the key's index serves and decides. */
function collated(dialect: Dialect, value: string, { info }: Side): string {
  const collation = info?.kind === 'text' ? collationOf(dialect, info) : undefined
  if (dialect.name === 'postgres') return `(${value}) collate ${collation ?? '"C"'}`
  if (dialect.name === 'sqlite') return `(${value}) collate ${collation ?? 'binary'}`
  const own = collation ?? (dialect.isMaria ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin')
  return `convert(${value} using ${own.split('_')[0]}) collate ${own}`
}

const sampleUuid = 'aaaaaaaa-aaaa-4aaa-8aaa-aaaaaaaaaaaa'
const storedUuid = ({ encode }: Side) => (encode ? encode(sampleUuid) : sampleUuid)

/** One column may keep a UUID as bytes, and the other as text with or without dashes. */
function uuidLike(dialect: Dialect, key: Side, other: Side): string {
  const isPostgres = dialect.name === 'postgres'
  let digits = `lower(replace(${textOf(dialect, raw(other))}, '-', ''))`
  if (Buffer.isBuffer(storedUuid(other))) {
    digits = isPostgres ? `encode(${raw(other)}, 'hex')` : `lower(hex(${raw(other)}))`
  }
  const form = storedUuid(key)
  const valid = `(case when ${digits} ~ '^[0-9a-f]{32}$' then ${digits} end)`
  if (Buffer.isBuffer(form)) return isPostgres ? `decode(${valid}, 'hex')` : `unhex(${digits})`
  if (isPostgres && key.info?.kind === 'uuid') return `${valid}::uuid`
  const groups = ['1, 8', '9, 4', '13, 4', '17, 4', '21, 12'].map(
    (span) => `substr(${digits}, ${span})`,
  )
  let text =
    dialect.name === 'mysql' ? `concat_ws('-', ${groups.join(', ')})` : groups.join(" || '-' || ")
  if (String(form).length === 32) text = digits
  return collated(dialect, String(form).startsWith('A') ? `upper(${text})` : text, key)
}

/** Two expressions that are equal where `other` holds the value of `key`. The first is kept plain. */
export function equalSides(dialect: Dialect, key: Side, other: Side): [string, string] {
  if (isNumeric(key.field) && isNumeric(other.field)) return [key.key, other.key]
  const [first, second] = [key.info, other.info]
  const isText = first?.kind === 'text' && second?.kind === 'text'
  const isAlike = first && second && (isText || first.type === second.type)
  if (
    key.field.type === 'uuid' &&
    (!isAlike || String(storedUuid(key)) !== String(storedUuid(other)))
  ) {
    return [raw(key), uuidLike(dialect, key, other)]
  }
  if (key.field.type === 'date' && first && second) {
    const time = '2000-01-01T00:00:00.000Z'
    if (dialect.name !== 'sqlite' || key.encode?.(time) === other.encode?.(time))
      return [raw(key), raw(other)]
    return [`rtrim(${key.key}, 'Z')`, `rtrim(${other.key}, 'Z')`]
  }
  if (isAlike) {
    const differs = isText && collationOf(dialect, first) !== collationOf(dialect, second)
    return [raw(key), differs ? collated(dialect, raw(other), key) : raw(other)]
  }
  if (dialect.name === 'sqlite' || key.field.type === 'boolean') return [key.key, other.key]
  if (key.field.traits?.storage === 'binary') return [raw(key), raw(other)]
  const own = first?.kind === 'text' ? raw(key) : collated(dialect, textOf(dialect, key.read), key)
  return [own, collated(dialect, textOf(dialect, other.read), key)]
}
