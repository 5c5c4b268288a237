import { Readable } from 'node:stream'
import { setImmediate as yieldToLoop } from 'node:timers/promises'
import type { ExtensionHost, Page, Query } from '@portcullis/crud-resource'
import type { Row } from '@portcullis/crud-resource/store'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { invalidError } from '../support/errors.js'
import { type Format, formats, mediaTypes } from '../support/formats.js'
import { configOf, type Settings } from '../support/options.js'
import { reporter } from '../support/progress.js'
import { turnsOf } from '../support/turns.js'
import { exportColumns, type Writer } from '../writing/columns.js'
import { writeCsv } from '../writing/csv.js'
import { writeNdjson } from '../writing/ndjson.js'
import { writeXlsx } from '../writing/xlsx.js'
import { queryOf } from './parameters.js'
import { exportSchema } from './schemas.js'

const writers: Record<Format, Writer> = { csv: writeCsv, ndjson: writeNdjson, xlsx: writeXlsx }

const firstPageSize = 100
const largestPageSize = 2000
/** Of JSON. Pages of large records are kept to about this. */
const pageBytes = 2 ** 20

function nextPageSize({ data }: Page): number {
  const step = Math.ceil(data.length / 10)
  const sample = data.filter((_, at) => at % step === 0)
  const fitting = (pageBytes * sample.length) / JSON.stringify(sample).length
  return Math.max(10, Math.min(largestPageSize, Math.floor(fitting)))
}

function formatOf({ url }: FastifyRequest): Format {
  const [format = 'csv', second] = queryOf(url).getAll('format')
  if (second === undefined && formats.includes(format as Format)) return format as Format
  throw invalidError('format', `must be one of ${formats.join(', ')}`)
}

function disposition(name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, '_')
  const plain = name.replace(/[^\w.-]/g, '_')
  return `attachment; filename="${plain}"${plain === name ? '' : `; filename*=UTF-8''${encoded}`}`
}

export function addExportRoute(host: ExtensionHost, settings: Settings): void {
  const { model, scope } = host
  const { limits } = settings
  const turns = turnsOf(scope).exports
  const readQuery = host.queryReader(['sort', 'sortby', 'sortorder', 'fields'], ['format'])
  const running = new Set<Readable>()
  // The server would wait for each download, however long it is.
  scope.addHook('preClose', async () => {
    for (const file of running) file.destroy(new Error('The server is closing'))
  })

  const readPage = (query: Query, request: FastifyRequest) =>
    turns.run(limits, () => host.findBulk(query, request))

  /** Holds one page at a time, and no connection between pages. */
  async function* pagesFrom(
    first: Page,
    query: Query,
    request: FastifyRequest,
  ): AsyncGenerator<Row[]> {
    const report = reporter(settings, request)
    for (let [page, rows] = [first, 0]; ; ) {
      yield page.data
      rows += page.data.length
      report('export', rows)
      const cursor = page.meta.nextCursor
      if (!cursor) return
      // SQLite answers without ever leaving the event loop to other requests.
      await yieldToLoop()
      page = await readPage({ ...query, limit: nextPageSize(page), cursor }, request)
    }
  }

  /** The clock runs only while a piece waits for the client. */
  async function* watched(
    pieces: AsyncIterable<string | Buffer>,
    reply: FastifyReply,
    stop: () => void,
  ) {
    let timer: NodeJS.Timeout | undefined
    try {
      for await (const piece of pieces) {
        const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece
        for (let at = 0; at < bytes.length; at += 65_536) {
          timer = setTimeout(stop, limits.idleTime)
          yield bytes.subarray(at, at + 65_536)
          clearTimeout(timer)
        }
      }
    } catch (err) {
      reply.log.error({ err }, `import-export: an export of ${model.name} failed midway`)
      // What was written goes out before the connection is cut.
      await yieldToLoop()
      // HTTP/1.0 has no last chunk, so there an orderly close would pass for the end.
      const { httpVersion, socket } = reply.request.raw
      if (httpVersion === '1.0' && !('encrypted' in socket)) socket.resetAndDestroy()
      throw err
    } finally {
      clearTimeout(timer)
    }
  }

  async function handler(request: FastifyRequest, reply: FastifyReply) {
    await host.checkPolicy('find', reply)
    const format = formatOf(request)
    const query = readQuery(request.url)
    const leave = turns.enter(limits)
    try {
      // Before the headers, so that a bad query gets its own status.
      const first = await readPage({ ...query, limit: firstPageSize }, request)
      const columns = exportColumns(model, query, host.hiddenFields(request))
      reply
        .type(format === 'xlsx' ? mediaTypes.xlsx : `${mediaTypes[format]}; charset=utf-8`)
        .header('content-disposition', disposition(`${model.name}.${format}`))
        .header('cache-control', 'private, no-store')
      const pieces =
        request.method === 'HEAD'
          ? Readable.from([])
          : writers[format](pagesFrom(first, query, request), columns)
      const stop = () => {
        file.destroy(new Error('The client stopped reading the export'))
        reply.raw.destroy()
      }
      const file = Readable.from(watched(pieces, reply, stop), { objectMode: false })
      running.add(file)
      file.on('close', () => {
        running.delete(file)
        leave()
      })
      // A plugin that wraps the stream may not pass on that the client has left.
      reply.raw.once('close', () => file.destroy())
      if (reply.raw.destroyed) file.destroy()
      return reply.send(file)
    } catch (error) {
      leave()
      throw error
    }
  }

  host.route({
    method: 'GET',
    url: '/export',
    name: 'export',
    like: 'find',
    config: { postman: { run: false }, ...configOf(settings.export) },
    schema: exportSchema(host),
    handler,
  })
}
