import { parseArgs } from 'node:util'

export const usage = `Usage: portcullis serve <database-url> [flags]

Serves each table, view and collection at /api/<its name>, to the account admin.

  <database-url>    postgres://…, mysql://…, mongodb://… or sqlite:<path>. Default: DATABASE_URL
  --write           Also create, change and delete records
  --mcp             Also serve /mcp, for an AI agent
  --schema <name>   The PostgreSQL schema to serve
  --only <a,b>      Serve only these tables
  --except <a,b>    Leave these tables out

Settings: ADMIN_PASSWORD, PORT, HOST, RATE_LIMIT_MAX, LOGIN_LIMIT_MAX and LOG_LEVEL.`

export interface ServeCommand {
  name: 'serve'
  url: string
  write: boolean
  mcp: boolean
  schema?: string
  only?: string[]
  except?: string[]
}

const options = {
  write: { type: 'boolean' },
  mcp: { type: 'boolean' },
  schema: { type: 'string' },
  only: { type: 'string', multiple: true },
  except: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
} as const

/** A comma that belongs to a name has a backslash before it. */
function namesIn(lists: string[] | undefined): string[] | undefined {
  return lists?.flatMap((list) =>
    list.split(/(?<!\\), ?/).map((name) => name.replaceAll('\\,', ',')),
  )
}

function parse(words: string[]) {
  try {
    return parseArgs({ args: words, options, allowPositionals: true })
  } catch (error) {
    throw new Error(`${(error as Error).message.split(/\.\s/, 1)[0]}; see portcullis --help`)
  }
}

export function readCommand(
  words: string[],
  environment: NodeJS.ProcessEnv,
): ServeCommand | { name: 'help' } {
  const { values, positionals } = parse(words)
  const [name, url = environment.DATABASE_URL, ...more] = positionals
  if (values.help || name === 'help') return { name: 'help' }
  // No word is echoed, since it may be a URL with a password.
  if (name !== 'serve') throw new Error('the command is: portcullis serve <database-url>')
  if (!url) throw new Error('serve needs a database URL, such as postgres://localhost/shop')
  if (more.length > 0)
    throw new Error('serve takes one database URL; put it in quotes if it has a space')
  const { write = false, mcp = false, schema } = values
  return {
    name,
    url,
    write,
    mcp,
    schema,
    only: namesIn(values.only),
    except: namesIn(values.except),
  }
}
