import type { Catalogue, Table } from '../catalogue.js'
import { withSource } from '../code/source.js'
import { fieldsOf, type Schema, typeName } from '../code/types.js'
import { block, comment, importsOf, quoted } from '../code/values.js'
import { bodyLimit, prefixOf, tableOptions } from '../served.js'
import { fileNames } from './file-names.js'

/** By it, `pull` knows the files that are its own. */
export const heading =
  '// Written by `portcullis pull`, which overwrites it. Rules go in ../resources.\n'

function schemaFile(table: Table, hasAllFields: boolean): string {
  const name = typeName(table.name)
  const schema = table.schema as Schema
  // A line for each column, however few, so that a change to one is one line of a diff.
  const properties = withSource({}, block(schema.properties ?? {}, '    '))
  const typed = withSource({}, `Type.Unsafe<${name}>(${block({ ...schema, properties }, '  ')})`)
  // Where it is the default, saying so would only be noise.
  const options = { ...table, table: table.table === table.name ? undefined : table.table }
  return `${heading}import { Type } from '@sinclair/typebox'

${comment(schema.description, '')}export interface ${name} ${fieldsOf(schema, hasAllFields)}

export default ${block({ ...options, schema: typed })} as const
`
}

function ruleFile({ name, id }: Table, file: string): string {
  const defaults = id === false ? 'readOnly' : 'writable'
  return `import { defineResource } from '@portcullis/crud-resource'
import { ${defaults} } from '../defaults.js'
import table from '../schema/${file}.js'

export default defineResource({
  ...table,
  ...${defaults},
  prefix: ${quoted(prefixOf(name))},
  access: { roles: ['admin'] },
})
`
}

export function defaultsFile(): { text: string; packages: string[] } {
  const [writable, readOnly] = [tableOptions(true), tableOptions(false)]
  const imports = Object.entries(importsOf([writable, readOnly]))
  const packages = [...new Set(imports.map(([, from]) => from))].sort()
  const lines = packages.map((from) => {
    const names = imports.filter((entry) => entry[1] === from).map(([name]) => name)
    return `import { ${names.sort().join(', ')} } from '${from}'\n`
  })
  const text = `${lines.join('')}${lines.length > 0 ? '\n' : ''}/** Room for a row with a picture in it, so that what was read can be put back. */
const maxBytes = ${bodyLimit / 2 ** 20} * 2 ** 20

/** What the files in ./resources start from. */
export const writable = ${block(writable)} as const

/** For a view, or a table that has no key. */
export const readOnly = ${block(readOnly)} as const
`
  return { text: text.replaceAll(String(bodyLimit), 'maxBytes'), packages }
}

export interface TableFiles {
  /** The same in `src/schema` and `src/resources`. */
  file: string
  schema: string
  rules: string
}

/** `present` is the schema files that the project has, without their endings. */
export function tableFiles({ tables, database }: Catalogue, present: Set<string>): TableFiles[] {
  const names = fileNames(
    tables.map(({ name }) => name),
    present,
  )
  return tables.map((table) => {
    const name = names.get(table.name) as string
    const schema = schemaFile(table, database.kind !== 'mongo')
    return { file: `${name}.ts`, schema, rules: ruleFile(table, name) }
  })
}
