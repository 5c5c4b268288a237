// What to call a record. No schema says so, so it goes by the names of the fields.
import { keyOf } from './queries.js'
import type { Resource } from './resources.js'
import { isObject, type Row } from './values.js'

const partOfName = /^(first|last|given|family)[_ ]?name$/i
const likely = [
  /^((display|full)[_ ]?)?name$/i,
  partOfName,
  /^(title|label|subject)$/i,
  /(name|title)$/i,
  /^(e-?mail|slug|code|sku|number)$/i,
]

function choose(paths: string[], others: string[] = []): string[] {
  for (const pattern of likely) {
    const found = paths.filter((path) => pattern.test(path))
    if (found.length === 0) continue
    if (pattern !== partOfName) return found.slice(0, 1)
    return found.sort(
      (a, b) => Number(/^(last|family)/i.test(a)) - Number(/^(last|family)/i.test(b)),
    )
  }
  return others.slice(0, 1)
}

export function nameFields({ fields, key, references }: Resource): string[] {
  const keys = [...key, ...references.flatMap((reference) => reference.fields)]
  const texts = fields.filter(
    ({ kind, choices, schema, segments }) =>
      kind === 'text' && !choices && !schema.format && segments.length === 1,
  )
  const paths = texts.map(({ path }) => path)
  // In a wide table, the first text is seldom what a row is known by.
  const others = paths.filter((path) => !keys.includes(path) && !/(^|_|[a-z](?=I))id$/i.test(path))
  return choose(paths, fields.findIndex(({ path }) => path === others[0]) <= 1 ? others : [])
}

/** Empty if the record has none. */
export function nameOf(resource: Resource | undefined, row: unknown): string {
  if (!isObject(row)) return ''
  const paths = resource ? nameFields(resource) : choose(Object.keys(row))
  const parts = paths.map((path) => row[path]).filter((part) => typeof part === 'string')
  return parts.join(' ').trim().slice(0, 200)
}

export function titleOf(resource: Resource, row: Row): string {
  return nameOf(resource, row) || keyOf(resource, row).join(' / ')
}
