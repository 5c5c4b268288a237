import { isPlainName, isPossibleName } from '../../model/field.js'
import { type JsonSchema, typesOf } from '../../model/schema.js'
import { addRelations, familyOf } from './relations.js'
import type { Draft, FoundResource, FoundTable, Remark } from './types.js'

/** What a URL can carry with room to spare. */
const longestKey = 1000
const longestText = 65_535

/** Makes a resource of each table, in the same order, with a relation each way for each foreign key. */
export function defineTables(tables: FoundTable[], notes: Remark[]): FoundResource[] {
  const drafts = new Map(tables.map((table) => [table.name, draftOf(table, notes)]))
  addRelations(drafts, notes)
  return [...drafts.values()].map(({ resource }) => resource)
}

function draftOf(table: FoundTable, notes: Remark[]): Draft {
  const taken = new Set(table.columns.map(({ name }) => name))
  const fields = new Map<string, string>()
  const columns: Record<string, string> = {}
  const properties: Record<string, JsonSchema> = {}
  const required: string[] = []
  for (const column of table.columns) {
    let { name } = column
    if (!isPossibleName(name)) {
      do name = `_${name}`
      while (taken.has(name) || !isPossibleName(name))
      taken.add(name)
      columns[name] = column.name
      notes.push({
        name: `${table.name}.${column.name}`,
        reason: `no field can have this name, so it is served as ${name}`,
      })
    }
    fields.set(column.name, name)
    properties[name] = isPlainName(name) ? column.schema : { ...column.schema, 'x-literal': true }
    if (column.required) required.push(name)
  }
  const fieldsOf = (names: string[]) => names.map((name) => fields.get(name) as string)
  const key = fieldsOf(table.key)
  const unique = table.uniqueKeys
    .map(fieldsOf)
    .filter((names) => names.every((name) => familyOf(properties[name])))
  // Left open, the text of a key or an index would get a length that suits only tables made here.
  for (const name of [...key, ...unique.flat()]) {
    const own = properties[name] as JsonSchema
    const isText =
      typesOf(own).includes('string') &&
      !own.enum &&
      !/^(uuid|objectid|date|int64|decimal)/.test(own.format ?? '')
    if (isText)
      properties[name] = { maxLength: key.includes(name) ? longestKey : longestText, ...own }
  }
  const schema: JsonSchema = {
    type: 'object',
    ...(table.description && { description: table.description }),
    properties,
    ...(required.length > 0 && { required }),
  }
  const id = key.length === 1 ? { field: key[0], from: table.keyFrom } : key.length > 1 && key
  const resource: FoundResource = { name: table.name, schema, id, relations: {} }
  if (unique.length > 0) resource.indexes = unique.map((names) => ({ fields: names, unique: true }))
  if (Object.keys(columns).length > 0) resource.columns = columns
  return { table, resource, fields }
}
