import { type Fields, isRecord } from '../support.js'

const definitions = /^#\/(definitions|\$defs)\//

/** Readies a schema to sit at `pointer`. Its definitions are returned apart, for the new root. */
export function relocate(schema: Fields, pointer: string): { inner: Fields; hoisted: Fields } {
  // With an id of its own, its references resolve against it wherever it sits.
  if (hasOwnBase(schema)) return { inner: schema, hoisted: {} }
  const { definitions, $defs, $schema, ...inner } = rebase(schema, pointer) as Fields
  return { inner, hoisted: defined({ definitions, $defs, $schema }) }
}

/** Whether the schema refers to a part of itself other than its definitions. */
export function refersToItself({ $id, ...schema }: Fields): boolean {
  const text = JSON.stringify(schema)
  return JSON.stringify(rebase(schema, '#/moved')) !== text || text.includes(`"$ref":"${$id}`)
}

export function defined(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}

function rebase(node: unknown, pointer: string): unknown {
  if (Array.isArray(node)) return node.map((item) => rebase(item, pointer))
  if (!isRecord(node) || Object.getPrototypeOf(node) !== Object.prototype) return node
  if (hasOwnBase(node)) return node
  const copy = { ...node }
  for (const key of Object.keys(copy)) copy[key] = rebase(copy[key], pointer)
  const { $ref } = copy
  if (typeof $ref === 'string' && /^#(\/|$)/.test($ref) && !definitions.test($ref)) {
    copy.$ref = pointer + $ref.slice(1)
  }
  return copy
}

function hasOwnBase({ $id }: Fields): boolean {
  return typeof $id === 'string' && !$id.startsWith('#')
}
