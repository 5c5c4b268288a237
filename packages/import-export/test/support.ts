import { buffer } from 'node:stream/consumers'
import { crudResource, memoryStore } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
import { mongoStore } from '@portcullis/mongo-crud-resource'
import { connectDatabase, sqlStore } from '@portcullis/sql-crud-resource'
import { findService, scratchDatabase } from '@portcullis/testing'
import { unifiedResponse } from '@portcullis/unified-response'
import Fastify from 'fastify'
import { MongoClient } from 'mongodb'
import yauzl from 'yauzl'
import yazl from 'yazl'

export const types = {
  csv: 'text/csv',
  ndjson: 'application/x-ndjson',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
}

export const nullable = (type, more = {}) => ({ type: [type, 'null'], ...more })

export const places = {
  type: 'object',
  required: ['name'],
  properties: {
    name: { type: 'string', minLength: 1, maxLength: 100 },
    postCode: nullable('string'),
    people: nullable('integer', { minimum: 0 }),
    area: nullable('number'),
    price: nullable('string', { format: 'decimal' }),
    open: nullable('boolean'),
    founded: nullable('string', { format: 'date' }),
    seenAt: nullable('string', { format: 'date-time' }),
  },
}

/** Runs `work` with a maker of stores, on each of the four databases. */
export async function onEachDatabase(t, work) {
  for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
    const { skip } = kind === 'sqlite' ? { skip: false } : await findService(kind)
    await t.test(kind, { skip }, async (t) => work(t, await storesOf(t, kind), kind))
  }
}

export async function storesOf(t, kind) {
  const database = await scratchDatabase(kind)
  t.teardown(() => database.drop())
  if (kind === 'mongo') {
    const client = new MongoClient(database.url)
    t.teardown(() => client.close())
    return (name, more = {}) => mongoStore({ collection: client.db().collection(name), ...more })
  }
  const db = await connectDatabase(database.url)
  t.teardown(() => db.destroy())
  return (table) => sqlStore({ db, table, createMissing: true })
}

/** An app with one resource at /places. */
export async function serve(t, { extension = {}, setup, ...options } = {}) {
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(unifiedResponse, { maxDetails: 100 })
  await setup?.(app)
  await app.register(crudResource, {
    prefix: '/places',
    schema: places,
    store: memoryStore(),
    extensions: [importExport(extension)],
    ...options,
  })
  await app.ready()
  const resource = app.resource('places')

  async function send(payload, query = '', headers = {}) {
    const url = `/places/import?${query}`
    const reply = await app.inject({
      method: 'POST',
      url,
      payload,
      headers: { 'content-type': types.csv, ...headers },
    })
    const { data, error, message } = reply.json()
    return {
      status: reply.statusCode,
      ...data,
      message,
      details: error?.details,
      headers: reply.headers,
    }
  }
  async function all() {
    const records = []
    for await (const record of resource.each()) records.push(record)
    return records
  }
  /** Imports a file, and takes out again what it stored, without ids and nulls. */
  async function read(payload, query = '', type = types.csv) {
    const reply = await send(payload, query, { 'content-type': type })
    const stored = await all()
    for (const { id } of stored) await resource.delete(id)
    const records = stored.map(({ id, ...rest }) =>
      Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== null)),
    )
    return { ...reply, records }
  }
  const download = (query = '', headers = {}) =>
    app.inject({ url: `/places/export?${query}`, headers })
  return { app, resource, send, all, read, download }
}

export function zip(parts) {
  const file = new yazl.ZipFile()
  for (const [path, text] of Object.entries(parts)) file.addBuffer(Buffer.from(text), path)
  file.end()
  return buffer(file.outputStream)
}

export function unzip(bytes, path) {
  return new Promise((resolve, reject) => {
    yauzl.fromBuffer(bytes, (error, file) => {
      if (error) return reject(error)
      file.on('entry', (entry) => {
        if (entry.fileName === path)
          file.openReadStream(entry, (_, stream) => resolve(buffer(stream).then(String)))
      })
    })
  })
}

/** Styles 1 to 5 are a date, a date with a time, `00000`, a time, and text behind an apostrophe. */
export function workbook(sheets, { strings = [], settings = '', more = {} } = {}) {
  const kinds = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const link = (id, kind, target) =>
    `<Relationship Id="${id}" Type="${kinds}/${kind}" Target="${target}"/>`
  const cell = (value) => {
    if (value === null) return '<c/>'
    if (typeof value === 'number') return `<c><v>${value}</v></c>`
    return value.startsWith('<') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`
  }
  const row = (cells) => `<row>${cells.map(cell).join('')}</row>`
  const names = Object.keys(sheets)
  return zip({
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', '/xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr ${settings}/><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((name) => link(name, 'worksheet', `${name}.xml`)).join('')}${link('s', 'sharedStrings', 's.xml')}${link('f', 'styles', 'f.xml')}</Relationships>`,
    'xl/s.xml': `<sst>${strings.map((item) => `<si>${item}</si>`).join('')}</sst>`,
    'xl/f.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy hh:mm"/><numFmt numFmtId="165" formatCode="00000"/></numFmts>' +
      '<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="21"/><xf quotePrefix="1"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    ...more,
  })
}
