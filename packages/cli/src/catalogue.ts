import type { Remark } from '@portcullis/crud-resource/store'
import {
  type Database,
  type Introspection,
  openDatabase,
  type TableChoice,
} from '@portcullis/server'

export type Table = Introspection['resources'][number]

/** An open database, and what its store package has found in it. */
export interface Catalogue extends Omit<Introspection, 'resources'> {
  database: Database
  title: string
  tables: Table[]
}

function whyUnroutable({ name }: Table): Remark[] {
  const [character] = /[/\\?#%*\p{Cc}]/u.exec(name) ?? /^\.\.?$/.exec(name) ?? []
  if (!character) return []
  return [{ name, reason: `no route can have ${JSON.stringify(character)} in its path` }]
}

/** Takes these tables away, and the relations that lead to or through them. */
export function leaveOut(catalogue: Catalogue, failures: Remark[]): void {
  const names = new Set(failures.map(({ name }) => name))
  catalogue.skipped.push(...failures)
  catalogue.tables = catalogue.tables.filter(({ name }) => !names.has(name))
  const [first] = catalogue.skipped
  if (first && catalogue.tables.length === 0) {
    throw new Error(`nothing in ${catalogue.title} can be served; ${first.name}: ${first.reason}`)
  }
  const isLeftOut = (relation?: { resource: string; through?: { resource: string } }): boolean =>
    relation !== undefined && (names.has(relation.resource) || isLeftOut(relation.through))
  for (const table of catalogue.tables) {
    const kept = Object.entries(table.relations).filter(([, relation]) => !isLeftOut(relation))
    table.relations = Object.fromEntries(kept)
  }
}

export async function readCatalogue(
  url: string,
  { schema, only, except }: TableChoice,
  write: boolean,
): Promise<Catalogue> {
  const database = await openDatabase(url, { readOnly: !write })
  const { resources, skipped, notes } = await database
    .introspect({ schema, only, except })
    .catch(({ message }: Error) => {
      throw new Error(message.replace(/^(only|except|schema)\b/, '--$1'))
    })
  const title = database.title.replace(/ \(\w+\)$/, (kind) =>
    schema === undefined ? kind : `, schema ${schema}${kind}`,
  )
  const catalogue = { database, title, tables: resources, skipped, notes }
  leaveOut(catalogue, resources.flatMap(whyUnroutable))
  if (resources.length > 0) return catalogue
  if (only || except) throw new Error('--only and --except leave no table to serve')
  // MongoDB and a PostgreSQL schema give no error for a name that does not exist.
  throw new Error(
    `${title} has no ${database.kind === 'mongo' ? 'collections' : 'tables'}; check its name`,
  )
}
