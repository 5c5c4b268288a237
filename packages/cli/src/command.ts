import { parseArgs } from 'node:util'
import {
  importFlags,
  readTransfer,
  type TransferCommand,
  transferFlags,
  transferUsage,
} from './transfer/flags.js'

export const usage = `Usage: portcullis serve <database-url> [flags]
       portcullis init <folder> [--database <url>] [flags]
       portcullis pull [--check]
       portcullis import <database-url> <table> <file> [flags]
       portcullis export <database-url> <table> [file] [flags]

serve: serves each table, view and collection at /api/<its name>, to the account admin.

  <database-url>    postgres://…, mysql://…, mongodb://… or sqlite:<path>. Default: DATABASE_URL
  --write           Also create, change and delete records
  --mcp             Also serve /mcp, for an AI agent
  --schema <name>   The PostgreSQL schema to serve
  --only <a,b>      Serve only these tables
  --except <a,b>    Leave these tables out

init: writes a project of your own for that database, with the same --schema, --only and
--except. With no database, it writes a small service on SQLite, with sign-up and log-in.

pull: rewrites such a project's src/schema from the database in DATABASE_URL or .env.

  --check           Change nothing, print what differs, and exit with 1 if anything does

${transferUsage}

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

export interface InitCommand extends Pick<ServeCommand, 'schema' | 'only' | 'except'> {
  name: 'init'
  folder: string
  url?: string
}

export interface PullCommand {
  name: 'pull'
  check: boolean
}

const options = {
  database: { type: 'string' },
  check: { type: 'boolean' },
  write: { type: 'boolean' },
  mcp: { type: 'boolean' },
  schema: { type: 'string' },
  only: { type: 'string', multiple: true },
  except: { type: 'string', multiple: true },
  ...transferFlags,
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

type Flags = ReturnType<typeof parse>['values']

function refuseFlags(command: string, flags: Flags, isOwn: (flag: string) => boolean): void {
  const flag = Object.keys(flags).find((each) => !isOwn(each))
  if (flag) throw new Error(`--${flag} is not a flag of ${command}; see portcullis --help`)
}

const choiceIn = ({ schema, only, except }: Flags) => ({
  schema,
  only: namesIn(only),
  except: namesIn(except),
})

function readServe(words: string[], values: Flags, environment: NodeJS.ProcessEnv): ServeCommand {
  refuseFlags(
    'serve',
    values,
    (flag) => !['database', 'check'].includes(flag) && !(flag in transferFlags),
  )
  const [url = environment.DATABASE_URL, ...more] = words
  if (!url) throw new Error('serve needs a database URL, such as postgres://localhost/shop')
  if (more.length > 0)
    throw new Error('serve takes one database URL; put it in quotes if it has a space')
  const { write = false, mcp = false } = values
  return { name: 'serve', url, write, mcp, ...choiceIn(values) }
}

function readInit([folder, ...more]: string[], values: Flags): InitCommand {
  const { database: url } = values
  const own = url === undefined ? [] : ['database', 'schema', 'only', 'except']
  refuseFlags(url === undefined ? 'init without --database' : 'init', values, (flag) =>
    own.includes(flag),
  )
  if (!folder || more.length > 0 || /:\/\/|^sqlite:/.test(folder)) {
    throw new Error('init takes one folder: portcullis init <folder> [--database <url>]')
  }
  return { name: 'init', folder, url, ...choiceIn(values) }
}

function readPull(words: string[], values: Flags): PullCommand {
  refuseFlags('pull', values, (flag) => flag === 'check')
  if (words.length > 0) throw new Error('pull takes its database from DATABASE_URL or .env')
  return { name: 'pull', check: values.check ?? false }
}

/** No word is echoed in an error, since it may be a URL with a password. */
export function readCommand(
  words: string[],
  environment: NodeJS.ProcessEnv,
): ServeCommand | InitCommand | PullCommand | TransferCommand | { name: 'help' } {
  const { values, positionals } = parse(words)
  const [name, ...rest] = positionals
  if (values.help || name === 'help') return { name: 'help' }
  if (name === 'serve') return readServe(rest, values, environment)
  if (name === 'init') return readInit(rest, values)
  if (name === 'pull') return readPull(rest, values)
  if (name === 'import' || name === 'export') {
    const own = ['schema', ...(name === 'import' ? Object.keys(importFlags) : ['format', 'query'])]
    refuseFlags(name, values, (flag) => own.includes(flag))
    return readTransfer(name, rest, values)
  }
  throw new Error('the command is serve, init, pull, import or export; see portcullis --help')
}
