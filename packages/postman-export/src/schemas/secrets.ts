import { isRecord } from '@portcullis/common/values'
import { type Schema, typeOf } from './schema.js'

const secretNames =
  /(password|passwd|passphrase|secret|token|jwt|credentials?|authorization|cookie|(api|access|private|secret)key)$/
// Paging tokens are no credentials, and an empty one would not be a valid example.
const pagingNames = /(page|next|continuation)token$/

export function isSecret(name: string, schema: Schema = {}): boolean {
  if ((typeOf(schema) ?? 'string') !== 'string' || schema.enum) return false
  const letters = name.toLowerCase().replace(/[^a-z]/g, '')
  if (schema.format === 'password' || schema.writeOnly === true) return true
  return (
    /^(pass|pwd)$|password/.test(letters) ||
    (secretNames.test(letters) && !pagingNames.test(letters))
  )
}

export function isVariable(value: unknown): boolean {
  return typeof value === 'string' && /^(\w+ )?\{\{[^{}]+\}\}$/.test(value)
}

export type Conceal = (name: string, schema: Schema) => string

/** A copy of an example in which each secret is what `conceal` returns. */
export function concealSecrets(
  value: unknown,
  schema: Schema,
  resolve: (schema: Schema) => Schema,
  conceal: Conceal,
  name = '',
): unknown {
  const flat = resolve(schema)
  const visit = (entry: unknown, child: Schema | undefined, key: string) =>
    concealSecrets(entry, child ?? {}, resolve, conceal, key)
  if (Array.isArray(value)) return value.map((entry) => visit(entry, [flat.items].flat()[0], name))
  if (isRecord(value)) {
    const entries = Object.entries(value)
    return Object.fromEntries(entries.map(([k, v]) => [k, visit(v, flat.properties?.[k], k)]))
  }
  const hidden = typeof value === 'string' && !isVariable(value) && isSecret(name, flat)
  return hidden ? conceal(name, flat) : value
}
