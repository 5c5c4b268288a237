import { isPossibleName } from '../../model/field.js'
import { type JsonSchema, typesOf } from '../../model/schema.js'
import type { Draft, FoundRelation, FoundTable, Remark } from './types.js'

/** Gives both ends of each foreign key a relation. Those to one record choose their names first. */
export function addRelations(drafts: Map<string, Draft>, notes: Remark[]): void {
  const links = [...drafts.values()].flatMap((child) =>
    child.table.foreignKeys.flatMap((foreignKey) =>
      linkOf(child, foreignKey, drafts.get(foreignKey.table), notes),
    ),
  )
  const distinct = [
    ...new Map(
      links.map((link) => [JSON.stringify([link.route, link.field, link.foreignField]), link]),
    ).values(),
  ]
  const counts = new Map<string, number>()
  for (const { route } of distinct) counts.set(route, (counts.get(route) ?? 0) + 1)

  for (const { child, parent, field, foreignField, column } of distinct) {
    const stem = /^(.+?)(?:_id|_ID|(?<=[^A-Z_])I[dD])$/.exec(column)?.[1]
    const names = [
      Array.isArray(field) ? parent.table.name : stem,
      `${column}_${parent.table.name}`,
    ]
    addRelation(child, names, { resource: parent.table.name, field, foreignField, many: false })
  }
  for (const { child, parent, field, foreignField, column, route } of distinct) {
    const { name } = child.table
    const names = [counts.get(route) === 1 ? name : undefined, `${name}_by_${column}`]
    addRelation(parent, names, {
      resource: name,
      field: foreignField,
      foreignField: field,
      many: true,
    })
  }
  const byChild = new Map<Draft, Link[]>()
  for (const link of distinct)
    if (!byChild.get(link.child)?.push(link)) byChild.set(link.child, [link])
  for (const [table, own] of byChild) addThrough(table, own)
}

type Link = ReturnType<typeof linkOf>[number]

/** A table whose key is two foreign keys relates the two tables that they lead to. */
function addThrough({ table, fields }: Draft, links: Link[]): void {
  const key = table.key.map((column) => fields.get(column))
  const ends = links.filter(({ field }) => [field].flat().every((name) => key.includes(name)))
  const covered = new Set(ends.flatMap(({ field }) => field))
  const isPartial = ({ field }: Link) => [field].flat().length < key.length
  if (ends.length !== 2 || covered.size < key.length || !ends.every(isPartial)) return
  for (const [near, far] of [ends, ends.toReversed()] as [Link, Link][]) {
    const { name } = far.parent.table
    const names =
      near.parent === far.parent
        ? [`${name}_by_${near.column}`]
        : [name, `${name}_by_${table.name}`]
    addRelation(near.parent, names, {
      resource: name,
      field: near.foreignField,
      foreignField: far.foreignField,
      many: true,
      through: { resource: table.name, from: near.field, to: far.field },
    })
  }
}

/** What two columns must share for one to be looked up in the other. */
export function familyOf(schema: JsonSchema | undefined): string | undefined {
  const [type, second] = typesOf(schema ?? {}).filter((name) => name !== 'null')
  if (schema?.['x-mixed']) return 'mixed'
  if (!schema || second !== undefined || type === 'object' || type === 'array') return undefined
  if (type === 'integer' || /^(int64|decimal)$/.test(schema.format ?? '')) return 'number'
  return /^(uuid|objectid|date-time)$/.test(schema.format ?? '') ? schema.format : type
}

function linkOf(
  child: Draft,
  foreignKey: FoundTable['foreignKeys'][number],
  parent: Draft | undefined,
  notes: Remark[],
) {
  if (!parent) return []
  const describe = ({ fields, resource }: Draft, columns: string[]) => {
    const names = columns.map((column) => fields.get(column) ?? '')
    const families = names.map((name) => familyOf(resource.schema.properties?.[name]))
    // As a list, a time keeps every digit.
    return {
      families,
      field: names.length > 1 || families[0] === 'date-time' ? names : (names[0] as string),
    }
  }
  const [here, there] = [
    describe(child, foreignKey.columns),
    describe(parent, foreignKey.foreignColumns),
  ]
  const column = foreignKey.columns.join('_')
  const fits = (family: string | undefined, at: number) => {
    const other = there.families[at]
    return family && other && (family === other || family === 'mixed' || other === 'mixed')
  }
  if (here.families.length !== there.families.length || !here.families.every(fits)) {
    const reason = `it has no relation to ${parent.table.name}, whose key is of another type`
    notes.push({ name: `${child.table.name}.${column}`, reason })
    return []
  }
  const route = JSON.stringify([child.table.name, parent.table.name])
  return [{ child, parent, field: here.field, foreignField: there.field, column, route }]
}

/** Takes the first of the names that is free. `include=` splits on commas, so none may hold one. */
function addRelation(
  { resource }: Draft,
  wishes: (string | undefined)[],
  relation: FoundRelation,
): void {
  const { schema, relations } = resource
  const names = wishes.flatMap((name) => name?.replace(/[,.]|^[$\s]|\s$/g, '_') ?? [])
  const isFree = (name: string) =>
    isPossibleName(name) &&
    !Object.hasOwn(schema.properties ?? {}, name) &&
    !Object.hasOwn(relations, name)
  let name = names.find(isFree)
  for (let number = 2; name === undefined; number++)
    name = [`${names.at(-1)}_${number}`].find(isFree)
  relations[name] = relation
}
