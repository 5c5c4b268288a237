import { open, rename, rm } from 'node:fs/promises'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { type ImportFault, type ImportResult, importExport } from '@portcullis/import-export'
import Fastify, { type FastifyError, type FastifyInstance } from 'fastify'
import { readCatalogue } from '../catalogue.js'
import { bodyLimit } from '../served.js'
import { oneLine } from '../terminal.js'
import { importFlags, parameterOf, type TransferCommand } from './flags.js'
import { counted, ProgressDisplay } from './progress.js'

/** The caller owns the database, and nobody else waits for this process. */
const limits = {
  rows: 10_000_000,
  fileSize: 2 ** 31,
  unpackedSize: 2 ** 32,
  cellSize: bodyLimit,
  idleTime: '1h',
  uploadTime: '1h',
  writeTime: '1h',
}

interface Refusal {
  message: string
  details?: Partial<ImportFault>[]
}

/** A message of the route, with its parameters spelled as flags. */
function withFlags(message: string): string {
  return Object.entries(importFlags).reduce((result, [flag, { type }]) => {
    const name = parameterOf(flag)
    const given = type === 'boolean' ? `\\b${name}=true` : `\\b${name}=`
    return result
      .replace(new RegExp(given, 'g'), type === 'boolean' ? `--${flag}` : `--${flag}=`)
      .replace(new RegExp(name === flag ? `^${name}\\b` : `\\b${name}\\b`, 'g'), `--${flag}`)
  }, message)
}

const reasonOf = ({ message, cause }: Error) =>
  cause instanceof Error ? `${message}: ${cause.message}` : message

function refusalOf({ message, details = [] }: Refusal): Error {
  const faults = details.filter(({ row }) => row !== undefined)
  if (faults.length === 0) return new Error(withFlags(message))
  for (const { row, field, message } of faults) {
    console.error(
      oneLine(`Row ${row}: ${field === 'row' ? '' : `${field} `}${withFlags(`${message}`)}`),
    )
  }
  return new Error('nothing was imported')
}

function describe({ created, updated, dryRun, read }: ImportResult): string[] {
  const { ignoredColumns, ignoredIds, ...forms } = read
  const said = Object.entries(forms).map(([name, value]) => `${name} ${JSON.stringify(value)}`)
  return [
    `${dryRun ? 'Dry run: would have created' : 'Created'} ${counted(created)} and updated ${counted(updated)}.`,
    `Read with ${said.join(', ')}.`,
    ...(ignoredColumns.length > 0 ? [`Ignored columns: ${ignoredColumns.join(', ')}.`] : []),
    ...(ignoredIds
      ? [
          `Rows with another id than in the file: ${ignoredIds}. References to them, and a second import, would go wrong.`,
        ]
      : []),
  ]
}

async function importFile(
  app: FastifyInstance,
  { file, query }: TransferCommand,
  display: ProgressDisplay,
) {
  const handle = file === undefined ? undefined : await open(file)
  if ((await handle?.stat())?.isDirectory()) throw new Error(`${file} is a folder`)
  const reply = await app.inject({
    method: 'POST',
    url: `/import?${query}`,
    headers: {
      'content-type': /\.(ndjson|jsonl)$/i.test(file ?? '')
        ? 'application/x-ndjson'
        : 'application/octet-stream',
    },
    payload: handle?.createReadStream() ?? process.stdin,
  })
  display.clear()
  if (reply.statusCode !== 200) throw refusalOf(reply.json())
  for (const line of describe(reply.json())) console.log(oneLine(line))
}

async function exportFile(
  app: FastifyInstance,
  { file, query }: TransferCommand,
  display: ProgressDisplay,
) {
  // The reply's own stream tells only that it was cut off.
  let failure: Error | undefined
  app.addHook('onSend', async (_request, _reply, payload) => {
    if (payload instanceof Readable)
      payload.on('error', (error) => {
        failure ??= error
      })
  })
  const explain = (error: Error) => {
    throw failure
      ? new Error(`the export failed after ${counted(display.rows)} rows: ${reasonOf(failure)}`)
      : error
  }
  const reply = await app.inject({ url: `/export?${query}`, payloadAsStream: true })
  if (reply.statusCode !== 200) throw refusalOf(JSON.parse(await text(reply.stream())))
  if (file === undefined) {
    try {
      await pipeline(reply.stream(), process.stdout, { end: false })
    } catch (error) {
      // A reader such as `head` has had enough.
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') return
      explain(error as Error)
    }
  } else {
    // The file gets its name only once it is whole.
    const partial = `${file}.${process.pid}.part`
    const handle = await open(partial, 'wx')
    try {
      await pipeline(reply.stream(), handle.createWriteStream()).catch(explain)
      await rename(partial, file)
    } finally {
      await rm(partial, { force: true })
    }
  }
  display.clear()
  console.error(oneLine(`Exported ${counted(display.rows)} rows${file ? ` to ${file}` : ''}.`))
}

/** Goes through the routes that `serve` has, in an app that never listens. */
export async function transfer(command: TransferCommand): Promise<void> {
  const { url, table: name, schema } = command
  const imports = command.name === 'import'
  const { database, tables } = await readCatalogue(url, { schema, only: [name] }, imports).catch(
    ({ message }: Error) => {
      throw new Error(message.replace(/^--only:? /, ''))
    },
  )
  const [table] = tables as [(typeof tables)[number]]
  if (imports && table.id === false) throw new Error(`${name} has no key, and so is read-only`)
  const display = new ProgressDisplay()
  const app = Fastify({ pluginTimeout: 60_000 })
  app.addHook('onClose', database.close)
  app.setErrorHandler((error: FastifyError & Refusal, _request, reply) => {
    const { statusCode = 500, message, details } = error
    reply.code(statusCode).send({ message: statusCode < 500 ? message : reasonOf(error), details })
  })
  try {
    await database.serve(app, {
      ...table,
      relations: {},
      readOnly: !imports,
      limits: { recordSize: bodyLimit },
      extensions: [importExport({ import: imports, limits, onProgress: display.show })],
    })
    await (imports ? importFile : exportFile)(app, command, display)
  } finally {
    display.clear()
    await app.close()
  }
}
