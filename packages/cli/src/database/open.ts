import { basename } from 'node:path'
import type { ServeCommand } from '../command.js'
import type { Database } from './database.js'
import { openMongo } from './mongo.js'
import { openSql } from './sql.js'

const kinds = new Map([
  ['postgres', 'PostgreSQL'],
  ['postgresql', 'PostgreSQL'],
  ['mysql', 'MySQL'],
  ['mariadb', 'MariaDB'],
  ['mongodb', 'MongoDB'],
  ['mongodb+srv', 'MongoDB'],
])

function describe({ url, schema }: ServeCommand): { kind: string; name: string } {
  if (/^sqlite:./.test(url)) return { kind: 'SQLite', name: basename(url.slice(7)) }
  const [, scheme = '', authority = '', path = '', rest = ''] =
    /^([\w+]+):\/\/([^/?#]*)(?:\/([^?#]*))?(.*)$/s.exec(url) ?? []
  const kind = kinds.get(scheme)
  if (!kind)
    throw new Error('the database URL must start with postgres://, mysql://, mongodb:// or sqlite:')
  // A driver would take the start of such a password for a host or a port, and say so.
  const cutShort = path.includes('@') || (rest.includes('@') && !/^\?[\w.-]+=/.test(rest))
  if (cutShort && authority.includes(':')) {
    throw new Error(
      'the database URL is not valid: in a password, write / as %2F, ? as %3F and # as %23',
    )
  }
  if (!path && (kind === 'MongoDB' || (kind !== 'PostgreSQL' && !schema))) {
    throw new Error(`the database URL must name a database, as in ${scheme}://localhost/shop`)
  }
  return { kind, name: path || 'the default database' }
}

/** Node reports a host with several addresses as errors inside one that has no message. */
function reasonOf(error: unknown): string {
  const { message, errors, code } = error as AggregateError & { code?: string }
  if (code === 'ERR_INVALID_URL' || error instanceof URIError) return 'its URL is not valid'
  return (message || (errors?.[0] ? reasonOf(errors[0]) : String(code))).replace(
    /^(sql|mongo)-crud-resource: /,
    '',
  )
}

export async function openDatabase(given: ServeCommand): Promise<Database> {
  // Prisma names the schema in the URL, where the driver would ignore it.
  const inUrl = /^postgres/.test(given.url)
    ? new URLSearchParams(given.url.split('?')[1]).get('schema')
    : null
  const command = { ...given, schema: given.schema ?? inUrl ?? undefined }
  const { kind, name } = describe(command)
  const { schema, only, except } = command
  if (schema !== undefined && (kind === 'MongoDB' || kind === 'SQLite')) {
    throw new Error(`--schema does not apply to ${kind}`)
  }
  const title = `${name}${schema === undefined ? '' : `, schema ${schema}`} (${kind})`
  const database = await (kind === 'MongoDB' ? openMongo : openSql)(command, title).catch(
    (error) => {
      const reason = reasonOf(error)
      throw new Error(
        /^(only|except|schema)\b/.test(reason) ? `--${reason}` : `cannot open ${title}: ${reason}`,
      )
    },
  )
  if (database.tables.length > 0) return database
  const [first] = database.skipped
  if (first) throw new Error(`nothing in ${title} can be served; ${first.name}: ${first.reason}`)
  if (only || except) throw new Error('--only and --except leave no table to serve')
  // MongoDB and a PostgreSQL schema give no error for a name that does not exist.
  throw new Error(
    `${title} has no ${kind === 'MongoDB' ? 'collections' : 'tables'}; check its name`,
  )
}
