import type { ExtensionHost } from '@portcullis/crud-resource'
import { formats, mediaTypes } from '../support/formats.js'
import type { Limits } from '../support/options.js'
import { parameterSchemas } from './parameters.js'

const object = (properties: object, required?: string[]) => ({
  type: 'object',
  properties,
  ...(required && { required }),
})
const text = (description: string) => ({ type: 'string', description })
const count = (description: string) => ({ type: 'integer', description })
const list = (description: string) => ({ type: 'array', items: { type: 'string' }, description })
const file = () => ({ type: 'string', format: 'binary' })
const files = () =>
  Object.fromEntries(Object.values(mediaTypes).map((type) => [type, { schema: file() }]))

export function exportSchema(host: ExtensionHost): object {
  return {
    summary: `Export ${host.model.name} as a file`,
    description:
      'Streams every record that the filters select. In CSV and xlsx, nested fields are columns such as a.b, and lists are JSON.',
    querystring: object({
      format: {
        type: 'string',
        enum: [...formats],
        default: 'csv',
        description: 'The kind of file',
      },
      sort: text('Fields separated by commas; a leading - sorts descending'),
      fields: text('The columns, separated by commas. The id is always among them'),
      ...host.filterSchemas(),
    }),
    response: { 200: { description: 'The file', content: files() } },
  }
}

export function importSchema(host: ExtensionHost, { rows, fileSize }: Limits): object {
  const read = object(
    {
      format: { type: 'string', enum: [...formats] },
      encoding: text('The character set'),
      separator: text('What stands between cells'),
      sheet: text('The sheet that was read'),
      headerRow: count('Rows above it were left out'),
      decimal: text('The decimal mark'),
      thousands: list('What stood between thousands'),
      dateOrder: text('Of dates such as 03/04/2027'),
      dateForms: list('The spellings of dates that were met'),
      timeZone: text('Taken for times with no offset'),
      accents: text('composed, if accents stood apart from their letters throughout'),
      ignoredColumns: list('Columns that are read-only or unknown'),
      ignoredIds: count('Rows whose generated id found no record, and which got another'),
    },
    ['format', 'ignoredColumns'],
  )
  const result = object(
    {
      created: count('New records'),
      updated: count('Records that were merged into'),
      dryRun: { type: 'boolean', description: 'If so, nothing was stored' },
      read: { ...read, description: 'How the file was read. It has only what some cell relied on' },
    },
    ['created', 'updated', 'dryRun', 'read'],
  )
  return {
    summary: `Import ${host.model.name} from a file`,
    description:
      `Takes a CSV, NDJSON or xlsx file of up to ${rows} rows and ${fileSize} bytes, and stores all of it or nothing. ` +
      'A refusal is a 400 whose details have the row, field and message of up to 100 faults.',
    querystring: object(structuredClone(parameterSchemas)),
    body: {
      content: {
        ...files(),
        'multipart/form-data': { schema: object({ file: file() }, ['file']) },
      },
    },
    response: { 200: { description: 'What was stored', ...result } },
  }
}
