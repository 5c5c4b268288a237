import { comment, lineWidth, propertyName, quoted } from './values.js'

export interface Schema {
  type?: string | string[]
  enum?: unknown[]
  description?: string
  items?: Schema
  properties?: Record<string, Schema>
  required?: string[]
}

function listOf(items: Schema | undefined, indent: string): string {
  const choices = choicesOf(items ?? {}, indent)
  if (choices.length === 1) return `${choices[0]}[]`
  const union = `(${choices.join(' | ')})[]`
  // A long list of names would bury the record's other fields.
  return items?.enum && union.length > 50 ? listOf({ type: items.type }, indent) : union
}

function choicesOf(schema: Schema, indent: string): string[] {
  if (schema.enum?.length) {
    return schema.enum.map((value) => (typeof value === 'string' ? quoted(value) : String(value)))
  }
  const choices = [schema.type ?? []].flat().map((type) => {
    if (type === 'array') return listOf(schema.items, indent)
    if (type !== 'object') return type === 'integer' ? 'number' : type
    const hasFields = Object.keys(schema.properties ?? {}).length > 0
    return hasFields ? fieldsOf(schema, false, indent) : 'Record<string, unknown>'
  })
  return choices.length > 0 ? [...new Set(choices)] : ['unknown']
}

/** The body of a record's type. A row has all of its columns, but a document only what it must. */
export function fieldsOf(schema: Schema, hasAll: boolean, indent = ''): string {
  const inner = `${indent}  `
  const lines = Object.entries(schema.properties ?? {}).map(([name, field]) => {
    const mark = hasAll || schema.required?.includes(name) ? '' : '?'
    const start = `${inner}${propertyName(name)}${mark}:`
    const choices = choicesOf(field, inner)
    const whole = `${start} ${choices.join(' | ')}`
    const isLong = choices.length > 1 && whole.length > lineWidth && !whole.includes('\n')
    const broken = [start, ...choices.map((choice) => `${inner}  | ${choice}`)].join('\n')
    return `${comment(field.description, inner)}${isLong ? broken : whole}\n`
  })
  return `{\n${lines.join('')}${indent}}`
}

export function typeName(table: string): string {
  const words =
    table
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z\d]+/g) ?? []
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  if (!/^[A-Z]/.test(name)) return `Row${name.slice(0, 60)}`
  const taken =
    /^(Type|Record|Array|Boolean|Date|Error|Function|JSON|Map|Math|Number|Object|Promise|Proxy|Set|String|Symbol)$/
  return taken.test(name) ? `${name}Row` : name.slice(0, 60)
}
