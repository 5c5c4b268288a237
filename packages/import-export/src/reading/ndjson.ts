import { isObject } from '@portcullis/crud-resource/store'
import { rowError, shorten, tooLargeError, Unreadable } from '../support/errors.js'
import { sheetRows } from '../values/cells.js'
import { Conventions } from '../values/conventions.js'
import { readJson } from '../values/json.js'
import { decode, findEncoding } from './encoding.js'
import { type Entry, type Reading, rowSize, type Source } from './source.js'

const mostIgnored = 1000

/** Each line is a record as a POST would have it. */
export async function openNdjson(reading: Reading): Promise<Source> {
  const { spool, model, options, limits, matchedBy } = reading
  const encoding = await findEncoding(spool, options.encoding)
  const conventions = new Conventions(options, false)
  const ignoredColumns = new Set<string>()
  const root = { properties: model.fields }
  const byName = new Map(model.fields.map((field) => [field.name, field]))

  function parseLine(line: string): unknown {
    conventions.noteAccents(line, false)
    // Only a run that starts with a letter of its own: the n of \n must not take a tilde.
    const text = conventions.composes
      ? line.replace(/\\u[0-9a-f]{4}|\\.|[^\\]+/gi, (run) => run.normalize())
      : line
    try {
      return encoding.check?.(line) ?? readJson(text, root)
    } catch {
      return new Unreadable('is not valid JSON; NDJSON has one whole object on each line')
    }
  }

  function readLine(line: string, row: number): Entry {
    const refuse = (field: string, message: string) => ({ row, faults: [{ row, field, message }] })
    const record = parseLine(line)
    if (record instanceof Unreadable) return refuse('row', record.message)
    if (!isObject(record)) return refuse('row', 'must be one JSON object')
    for (const name of Object.keys(record)) {
      const field = byName.get(name)
      const value = record[name]
      if (typeof value === 'string' && value.length > limits.cellSize) {
        return refuse(shorten(name), `is longer than ${limits.cellSize} characters`)
      }
      if (field && (!field.schema.readOnly || matchedBy.includes(field))) continue
      if (!field && !options.ignoreUnknown) {
        return refuse(
          shorten(name),
          'is not a known field; pass ignoreUnknown=true to leave such fields out',
        )
      }
      if (ignoredColumns.size < mostIgnored) ignoredColumns.add(shorten(name))
      delete record[name]
    }
    return { row, record }
  }

  async function* entries(): AsyncGenerator<Entry[]> {
    let [rest, row] = ['', 0]
    const read = (lines: string[]) =>
      lines.flatMap((line) => {
        row++
        if (line.trim() === '') return []
        return readLine(line, row)
      })
    for await (const text of decode(spool, encoding)) {
      // A carriage return at the end may be half of a line end.
      const lines = /[\r\n]/.test(text) ? (rest + text).split(/\r\n|\n|\r(?!$)/) : [rest + text]
      rest = lines.pop() as string
      yield read(lines)
      if (rest.length > rowSize(limits))
        throw rowError(row + 1, `is longer than ${rowSize(limits)} bytes`)
      if (row > limits.rows + sheetRows) throw tooLargeError('The file has too many empty rows')
    }
    yield read([rest])
  }

  return { layout: { encoding: encoding.name }, conventions, ignoredColumns, entries }
}
