import { caseVariants, type Field } from '@portcullis/crud-resource/store'
import type { Run } from '../connection/run.js'
import {
  type Dialect,
  doubleQuote,
  type IndexInfo,
  type JsonStep,
  jsonPath,
  jsonTypes,
  type TableInfo,
  type TableName,
  textTypes,
} from './dialect.js'

const anyText: Field['type'][] = [...textTypes, ...jsonTypes, 'date']

function holds(type: string): Field['type'][] {
  if (type === '') return [...anyText, 'integer', 'number', 'boolean']
  if (/int|bool/.test(type)) return ['integer', 'boolean']
  if (/char|clob|text/.test(type)) return anyText
  if (/real|floa|doub|num|dec/.test(type)) return ['integer', 'number']
  if (/date|time/.test(type)) return ['date', 'string']
  if (type === 'uuid') return ['uuid']
  return type.startsWith('json') ? jsonTypes : []
}

async function inspect(run: Run, table: TableName): Promise<TableInfo | undefined> {
  const schema = table.schema ?? 'main'
  const pragma = async (name: string, subject: unknown) =>
    (await run(`select * from pragma_${name}(?, ?)`, [subject, schema])).rows
  const source = `select sql from ${doubleQuote(schema)}.sqlite_master where name = ? collate nocase`
  // Reading this first also makes the connection notice what another process has created.
  const definition = String((await run(source, [table.name])).rows[0]?.sql)
  const columnsQuery =
    'select name, type, "notnull" as required, dflt_value as fallback, pk from pragma_table_xinfo(?, ?)'
  const { rows } = await run(columnsQuery, [table.name, schema])
  if (rows.length === 0) return undefined

  const primary = rows.filter((row) => Number(row.pk) > 0).map((row) => String(row.name))
  const indexes: IndexInfo[] = [{ name: 'primary', columns: primary, unique: true }]
  for (const { name, unique } of await pragma('index_list', table.name)) {
    const columns = (await pragma('index_info', name)).map((row) => String(row.name))
    indexes.push({ name: String(name), columns, unique: Number(unique) === 1 })
  }
  const columns = rows.map((row) => {
    const name = String(row.name)
    const type = String(row.type).toLowerCase()
    const automatic = type === 'integer' && primary.join() === name
    // No pragma tells a column's collation.
    const escaped = name.replace(/[^\w ]/g, '\\$&')
    const collate = new RegExp(`[(,]\\s*["'\`[]?${escaped}\\b[^,]*?collate\\s+"?(\\w+)`, 'i')
    return {
      name,
      type,
      holds: holds(type),
      nullable: Number(row.required) === 0 && !automatic,
      hasDefault: row.fallback !== null,
      automatic,
      collation: collate.exec(definition)?.[1]?.toLowerCase(),
    }
  })
  const triggersQuery =
    `select 1 from ${doubleQuote(schema)}.sqlite_master ` +
    "where type = 'trigger' and tbl_name = ? collate nocase"
  return { columns, indexes, hasTriggers: (await run(triggersQuery, [table.name])).rows.length > 0 }
}

function jsonValue(json: string, steps: JsonStep[], field: Field): string {
  const value = steps.length > 0 ? `json_extract(${json}, ${jsonPath(steps)})` : json
  return field.type === 'number' ? `cast(${value} as real)` : value
}

export const sqlite: Dialect = {
  name: 'sqlite',
  quote: doubleQuote,
  placeholder: () => '?',
  encode: (_, value) => (typeof value === 'boolean' ? Number(value) : value),
  inspect,
  columnType: ({ type }) =>
    type === 'number' ? 'real' : type === 'integer' || type === 'boolean' ? 'integer' : 'text',
  // Without autoincrement, the id of a deleted last row would be given out again.
  automaticId: 'integer primary key autoincrement',
  jsonValue,

  async exclusively(run, _, work) {
    await run('begin immediate')
    try {
      await work()
      await run('commit')
    } catch (error) {
      await run('rollback')
      throw error
    }
  },

  access(field, column, key) {
    const change = (problem: string) => ({
      problem,
      statement: `rebuild the table with ${doubleQuote(column.name)} text`,
    })
    if (field.type === 'date' && (column.type !== 'text' || column.hasDefault)) {
      const instant = `strftime('%Y-%m-%dT%H:%M:%fZ', ${key})`
      const advice = change('may hold dates in any format, so its indexes cannot be used')
      return { key: instant, read: instant, advice }
    }
    if ((column.collation ?? 'binary') === 'binary') return { key, read: key }
    const advice = change(`compares by the collation ${column.collation}, not by code point`)
    return { key, read: key, advice }
  },

  someElement(json, steps, field, test) {
    const sources: string[] = []
    let current = json
    let names: JsonStep[] = []
    for (const step of steps) {
      if (step !== null) {
        names.push(step)
        continue
      }
      const alias = `element${sources.length}`
      sources.push(`json_each(${current}, ${jsonPath(names)}) as ${alias}`)
      current = `${alias}.value`
      names = []
    }
    return `exists (select 1 from ${sources.join(', ')} where ${test(jsonValue(current, names, field))})`
  },

  // LIKE folds only ASCII; GLOB folds nothing, and its sets take any character.
  search(key, { operator, value }, bind) {
    const parts = caseVariants(value).map((forms) =>
      forms.length > 1 || /[*?[]/.test(forms.join('')) ? `[${forms.join('')}]` : forms.join(''),
    )
    return `${key} glob ${bind(`${operator === 'contains' ? '*' : ''}${parts.join('')}*`)}`
  },

  classify({ code = '', message }) {
    const columns = [...message.matchAll(/\.([^.,]+)(?:,|$)/g)].map((match) => match[1] as string)
    if (/CONSTRAINT_(UNIQUE|PRIMARYKEY)/.test(code)) return { kind: 'duplicate', columns }
    if (/CONSTRAINT_(FOREIGNKEY|TRIGGER)/.test(code)) return { kind: 'reference' }
    if (/^SQLITE_(CONSTRAINT|TOOBIG)/.test(code)) return { kind: 'value', column: columns[0] }
    return /^SQLITE_(BUSY|LOCKED|FULL|IOERR)/.test(code) ? { kind: 'unavailable' } : undefined
  },
}
