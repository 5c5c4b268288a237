import type { ExtensionHost, RecordView } from '@portcullis/crud-resource'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { invalidError } from './errors.js'
import {
  type Body,
  countWithin,
  type Entry,
  parseVersioned,
  type Row,
  subjectOf,
} from './log/entry.js'
import type { Source } from './log/source.js'

const operations = ['create', 'replace', 'patch', 'delete', 'restore', 'seed']
const pageBytes = 4_194_304

const object = (properties: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
})

function historySchema({ model, limits, recordSchema }: ExtensionHost) {
  const record = (description: string) => ({
    ...recordSchema(),
    type: ['object', 'null'],
    description: `${description}. Null if there was none, or if the caller may not see it`,
  })
  const change = object({
    at: { type: 'string', format: 'date-time' },
    by: {
      type: ['string', 'null'],
      description:
        "The user's id. Null for the app or a stranger, and if the caller may see neither record",
    },
    operation: { type: 'string', enum: operations },
    before: record('The record before the write'),
    after: record('The record after the write'),
  })
  const { pageSize: maximum, defaultPageSize } = limits
  return {
    summary: `Read the history of one record of ${model.name}`,
    description: 'Its changes since it was created, newest first, as far as the log reaches back.',
    querystring: {
      type: 'object',
      properties: {
        limit: {
          type: 'integer',
          minimum: 1,
          maximum,
          default: defaultPageSize,
          description: 'Changes on a page',
        },
        cursor: { type: 'string', description: 'The nextCursor of the page before' },
      },
    },
    response: {
      200: {
        description: 'A page of changes',
        ...object({
          data: { type: 'array', items: change },
          meta: object({ limit: { type: 'integer' }, nextCursor: { type: ['string', 'null'] } }),
        }),
      },
    },
  }
}

export function addHistoryRoute(host: ExtensionHost, source: Source): void {
  const { records, limits, model } = host
  const { tables, tokens } = source.log
  const readQuery = host.queryReader(['limit', 'cursor'], [])

  function readPaging(url: string) {
    const { where = [], limit = limits.defaultPageSize, cursor } = readQuery(url)
    const [filter] = [where].flat()
    if (filter)
      throw invalidError(Object.keys(filter)[0] ?? 'where', 'is not allowed on this route')
    if (!(limit >= 1 && limit <= limits.pageSize)) {
      throw invalidError('limit', `must be a whole number from 1 to ${limits.pageSize}`)
    }
    return {
      limit,
      below:
        cursor === undefined ? Number.MAX_SAFE_INTEGER : tokens.read(cursor, 'cursor').position,
    }
  }

  /**
   * The first position of the record that has this id now, if that is `from` or later. The id may
   * have been another record's before, whose history is not this one's.
   */
  async function startSince(subject: string, from: number): Promise<number | undefined> {
    const where = { subject, boundary: true, position: { gte: from } }
    const entry = await tables.entries.findOne({ where, sort: '-position' })
    return entry && (entry.position as number) + (parseVersioned<Body>(entry.body).after ? 0 : 1)
  }

  async function shown(view: RecordView, logged: Row | null): Promise<Row | null> {
    const record = logged && records.withoutSecrets(logged)
    return (record && view.covers(record) && (await view.show(record))) || null
  }

  async function handler(request: FastifyRequest, reply: FastifyReply) {
    const { limit, below } = readPaging(request.url)
    const view = await records.view(request)
    const subject = subjectOf(model.name, records.idOf(await view.stored(records.idIn(request))))
    await source.flush()
    const within = (position: object) => ({ where: { subject, position }, sort: '-position' })
    // One more than the page, which tells whether the record's history goes on.
    const outline = { ...within({ lt: below }), fields: 'size', limit: limit + 1 }
    const { data: sizes } = await tables.entries.find(outline)
    const [newest = 0, oldest = 0] = [sizes[0], sizes.at(-1)].map((row) => row?.position as number)
    const start = sizes.length > 0 ? await startSince(subject, oldest) : undefined
    const page = await tables.entries.find({
      ...within({ gte: start ?? oldest, lte: newest }),
      limit: Math.min(countWithin(sizes, pageBytes), limit) || 1,
    })
    const entries = page.data as Entry[] | Row[] as Entry[]
    const data: Row[] = []
    for (const { at, body } of entries) {
      const logged = parseVersioned<Body>(body)
      const [before, after] = [await shown(view, logged.before), await shown(view, logged.after)]
      // Who worked on it under another owner is that owner's to know.
      const by = before || after ? logged.by : null
      data.push({ at, by, operation: logged.operation, before, after })
    }
    const nextCursor = page.meta.nextCursor && tokens.write(entries.at(-1) as Entry)
    // They may have been logged under another schema.
    records.sendAsStored(reply)
    return { data, meta: { limit, nextCursor } }
  }

  host.route({
    method: 'GET',
    url: '/:id/history',
    like: 'find',
    name: 'historyOf',
    config: { envelope: 'page' },
    schema: historySchema(host),
    handler,
  })
}
