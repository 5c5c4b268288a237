import type { ExtensionHost } from '@portcullis/crud-resource'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { openCsv } from '../reading/csv.js'
import { checkEncodingName } from '../reading/encoding.js'
import { openNdjson } from '../reading/ndjson.js'
import { openXlsx } from '../reading/xlsx.js'
import { invalidError, requestError } from '../support/errors.js'
import { configOf, type Settings } from '../support/options.js'
import { reporter } from '../support/progress.js'
import { Spool } from '../support/spool.js'
import { turnsOf } from '../support/turns.js'
import { checkFile, Faults } from './check.js'
import { parameterNames, queryOf, readParameters } from './parameters.js'
import { importSchema } from './schemas.js'
import { charsetOf, formatOf, receive, type Upload } from './upload.js'

/** The reply of `POST /import`. */
export interface ImportResult {
  created: number
  updated: number
  dryRun: boolean
  /** How the file was read. It has only what some cell relied on. */
  read: {
    format: 'csv' | 'ndjson' | 'xlsx'
    encoding?: string
    separator?: string
    sheet?: string
    headerRow?: number
    decimal?: '.' | ','
    thousands?: string[]
    dateOrder?: 'dmy' | 'mdy' | 'ymd'
    dateForms?: string[]
    timeZone?: string
    accents?: 'composed'
    ignoredColumns: string[]
    /** How many rows had a generated id that found no record, and so got another. */
    ignoredIds?: number
  }
}

const readers = { csv: openCsv, ndjson: openNdjson, xlsx: openXlsx }

export function addImportRoute(host: ExtensionHost, settings: Settings): void {
  const { model, scope } = host
  const { limits } = settings
  const turns = turnsOf(scope).imports
  const refuseOthers = host.queryReader([], parameterNames)
  scope.removeAllContentTypeParsers()
  // The handler reads the body, so that every guard of the app has run before a byte is kept.
  scope.addContentTypeParser('*', (_request, payload, done) => done(null, payload))

  function parametersOf({ url }: FastifyRequest, fields: Upload['fields'] = []) {
    const [filter] = [refuseOthers(url).where ?? []].flat()
    const unknown =
      Object.keys(filter ?? {})[0] ?? fields.find(([name]) => !parameterNames.includes(name))?.[0]
    if (unknown !== undefined)
      throw invalidError(unknown, `is not a parameter; use ${parameterNames.join(', ')}`)
    return readParameters(new URLSearchParams([...queryOf(url), ...fields]))
  }

  async function load(
    reply: FastifyReply,
    upload: Upload,
    spool: Spool,
    records: Spool,
  ): Promise<ImportResult> {
    const { request } = reply
    const report = reporter(settings, request)
    const options = parametersOf(request, upload.fields)
    const { onConflict, dryRun } = options
    const charset = charsetOf(upload)
    options.encoding ??= charset && checkEncodingName(charset)
    function stopIfLeft(): void {
      if (reply.raw.destroyed)
        throw requestError(400, 'BAD_REQUEST', 'The client left, so nothing was imported')
    }

    stopIfLeft()
    const bulk = await host.openBulk(reply, { onConflict, dryRun, time: limits.writeTime })
    const format = options.format ?? (await formatOf(upload, spool))
    // An export of no records is empty only as NDJSON.
    if (spool.size === 0 && format !== 'ndjson') throw invalidError('file', 'is empty')
    const source = await readers[format]({
      spool,
      model,
      limits,
      options,
      matchedBy: bulk.matchedBy,
    })
    const checked = await checkFile({
      source,
      bulk,
      limits,
      spool: records,
      onRows(rows) {
        stopIfLeft()
        report('check', rows)
      },
    })

    const { created, updated, renumbered, faults } = await bulk.run(async function* () {
      let rows = 0
      for await (const batch of checked.batches()) {
        yield batch
        stopIfLeft()
        rows += batch.length
        report('write', rows, checked.rows.length)
      }
    })
    const refused = new Faults()
    for (const { error, position } of faults) refused.add(error, checked.rows[position] as number)
    refused.throwIfAny()
    const { layout, conventions, ignoredColumns } = source
    const read = {
      format,
      ...layout,
      ...conventions.describe(),
      ignoredColumns: [...ignoredColumns],
      ...(renumbered ? { ignoredIds: renumbered } : {}),
    }
    return { created, updated, dryRun, read }
  }

  async function handler(request: FastifyRequest, reply: FastifyReply): Promise<ImportResult> {
    const spools: Spool[] = []
    let leave: (() => void) | undefined
    try {
      await host.checkPolicy('create', reply)
      parametersOf(request)
      if (request.headers['if-match'] !== undefined)
        throw invalidError('If-Match', 'is about one record; send the import without it')
      leave = turns.enter(limits)
      while (spools.length < 2) spools.push(await Spool.open(settings.directory))
      const [spool, records] = spools as [Spool, Spool]
      const upload = await receive(request, spool, limits)
      return await turns.run(limits, () => load(reply, upload, spool, records))
    } catch (error) {
      // Otherwise the server would go on reading a body that it has refused.
      if (!request.raw.complete && request.raw.httpVersionMajor === 1)
        reply.header('connection', 'close')
      throw error
    } finally {
      leave?.()
      await Promise.all(spools.map((spool) => spool.close()))
    }
  }

  host.route({
    method: 'POST',
    url: '/import',
    name: 'import',
    like: 'create',
    config: configOf(settings.import),
    schema: importSchema(host, limits),
    handler,
  })
}
