import { isRecord } from '@portcullis/common/values'
import type { Fields } from '../support.js'

const definitions = /^\/(definitions|\$defs)\//

/** Readies a schema to sit at `pointer`. Its definitions are returned apart, for the new root. */
export function relocate(schema: Fields, pointer: string): { inner: Fields; hoisted: Fields } {
  const { $id, ...anonymous } = schema
  // The serialiser reads `#…` against the outermost schema, so an id cannot shield such references.
  if (hasOwnBase(schema) && !JSON.stringify(schema).includes('"$ref":"#')) {
    return { inner: schema, hoisted: {} }
  }
  const moved = rebase(hasOwnBase(schema) ? anonymous : schema, pointer, $id) as Fields
  const { definitions, $defs, $schema, ...inner } = moved
  return { inner, hoisted: defined({ definitions, $defs, $schema }) }
}

/** Whether the schema refers to a part of itself other than its definitions. */
export function refersToItself({ $id, ...schema }: Fields): boolean {
  return JSON.stringify(rebase(schema, '#/moved', $id)) !== JSON.stringify(schema)
}

export function defined(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}

function rebase(node: unknown, pointer: string, id: unknown): unknown {
  if (Array.isArray(node)) return node.map((item) => rebase(item, pointer, id))
  if (!isRecord(node) || Object.getPrototypeOf(node) !== Object.prototype) return node
  if (hasOwnBase(node)) return node
  const copy = { ...node }
  for (const key of Object.keys(copy)) copy[key] = rebase(copy[key], pointer, id)
  if (typeof copy.$ref !== 'string') return copy
  const [base, fragment = ''] = copy.$ref.split('#')
  if (base !== '' && base !== id) return copy
  const moves = /^(\/|$)/.test(fragment) && !definitions.test(fragment)
  copy.$ref = (moves ? pointer : '#') + fragment
  return copy
}

function hasOwnBase({ $id }: Fields): boolean {
  return typeof $id === 'string' && !$id.startsWith('#')
}
