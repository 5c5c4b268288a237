import { finished } from 'node:stream/promises'
import { CsvError, type Options, Parser } from 'csv-parse'
import { parse } from 'csv-parse/sync'
import { invalidError, rowError, tooLargeError, Unreadable } from '../support/errors.js'
import { type Cell, formula, isBlank, Literal, type SheetRow, sheetRows } from '../values/cells.js'
import { decode, type Encoding, findEncoding } from './encoding.js'
import { findHeader, type Header, headerSearch, noHeaderError } from './header.js'
import { type Reading, rowSize, type Source } from './source.js'
import { tableSource } from './table.js'

interface Parsed {
  record: string[]
  raw: string
}

const separators = [',', ';', '\t', '|']
const separatorLine = /^"?sep=([^\w"\r\n])"?[,;\t]*(?:\r\n?|\n)/i
/** Characters in which the header must end. */
const openingSize = 262_144
const mostOpeningRows = 1000

const strayQuote = new Unreadable(
  'has text after a closing quote; inside quotes, a quote is doubled',
)

const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
  raw: true,
})

/** Takes off the apostrophe that keeps a spreadsheet from running the text. */
const unguard = (text: string) => (text[0] === "'" && formula.test(text) ? text.slice(1) : text)

/** The parser tells which cells had quotes only at ten times the cost, so the raw row is asked. */
function cellsOf({ record, raw }: Parsed, separator: string): Cell[] {
  if (!raw.includes('"')) return raw.includes("'") ? record.map(unguard) : record
  let at = 0
  return record.map((text) => {
    while (raw[at] !== separator && /[\s\ufffd]/.test(raw[at] ?? '')) at++
    const quoted = raw[at] === '"' ? `"${text.replaceAll('"', '""')}"` : ''
    const isSound = raw.startsWith(quoted, at)
    at = raw.indexOf(separator, at + quoted.length) + 1
    if (!quoted) return unguard(text)
    return isSound ? new Literal(unguard(text)) : strayQuote
  })
}

interface Opening {
  separator: string
  rows: SheetRow[]
  /** By row number: the byte at which the row starts. */
  starts: number[]
  header?: Header
}

function readOpening(text: string, separator: string, { model }: Reading): Opening {
  const opening: Opening = { separator, rows: [], starts: [0, 0] }
  const note = (parsed: unknown, { bytes }: { bytes: number }) => {
    const row = {
      number: opening.starts.push(bytes) - 2,
      cells: cellsOf(parsed as Parsed, separator),
    }
    if (opening.rows.length < headerSearch && !row.cells.every(isBlank)) opening.rows.push(row)
    return parsed
  }
  try {
    parse(text, { ...dialect(separator), to: mostOpeningRows, on_record: note as never })
  } catch {
    // The text may end inside a cell. A real fault is met again, with its row.
  }
  opening.header = findHeader(opening.rows, model)
  return opening
}

async function* parseRows(
  { spool, limits }: Reading,
  encoding: Encoding,
  separator: string,
  from: { byte: number; row: number },
): AsyncGenerator<SheetRow[]> {
  const parser = new Parser(dialect(separator))
  let [skipped, number, unfinished] = [from.byte, from.row - 1, 0]
  let rows: SheetRow[] = []
  parser.on('data', (parsed: Parsed) => {
    unfinished = 0
    const cells = cellsOf(parsed, separator)
    if (++number > from.row && !cells.every(isBlank)) rows.push({ number, cells })
  })
  const ended = finished(parser).catch((error: unknown) => error)
  const take = () => {
    const taken = rows
    rows = []
    return taken
  }
  for await (const text of decode(spool, encoding)) {
    const bytes = Buffer.from(text)
    const rest = bytes.subarray(skipped)
    skipped = Math.max(0, skipped - bytes.length)
    unfinished += rest.length
    if (await new Promise((resolve) => parser.write(rest, resolve))) break
    if (unfinished > rowSize(limits)) {
      throw rowError(number + 1, `is longer than ${rowSize(limits)} bytes; is a quote left open?`)
    }
    if (number > limits.rows + sheetRows) throw tooLargeError('The file has too many empty rows')
    yield take()
  }
  parser.end()
  const error = await ended
  yield take()
  if (!(error instanceof CsvError)) return
  const row = from.row + Number(error.records)
  if (error.code === 'CSV_QUOTE_NOT_CLOSED') throw rowError(row, 'has a quote that is never closed')
  throw rowError(row, strayQuote.message)
}

export async function openCsv(reading: Reading): Promise<Source> {
  const { spool, options, model } = reading
  const encoding = await findEncoding(spool, options.encoding)
  let text = ''
  for await (const piece of decode(spool, encoding)) {
    text += piece
    if (text.length > openingSize) break
  }
  // A spreadsheet shows no row for this line, and so gives it no number.
  const [line = '', declared] = separatorLine.exec(text) ?? []
  const given = options.separator ?? declared
  const openings = (given ? [given] : separators).map((separator) =>
    readOpening(text.slice(line.length), separator, reading),
  )
  const { separator, header, starts, rows } = openings.reduce((best, each) =>
    (each.header?.score ?? 0) > (best.header?.score ?? 0) ? each : best,
  )
  const doubt = encoding.check?.(rows[0]?.cells.join() ?? '')
  if (!header) throw doubt ? invalidError('file', doubt.message) : noHeaderError(rows, model)

  const { number } = header.row
  const from = { byte: Buffer.byteLength(line) + (starts[number] as number), row: number }
  const isQuoted = (cell: Cell) => cell instanceof Literal
  // A program that quotes every cell has no other way to leave one empty.
  const quotesAll = header.row.cells.every(isQuoted)
  function review(row: SheetRow): SheetRow {
    const emptiesQuotes = quotesAll && row.cells.every(isQuoted)
    const cells = row.cells.map((cell) => {
      const text = cell instanceof Literal ? cell.text : (cell as string)
      if (emptiesQuotes && text === '') return ''
      return (typeof text === 'string' && encoding.check?.(text)) || cell
    })
    return { number: row.number, cells }
  }
  const [fault] = review(header.row).cells.filter((cell) => cell instanceof Unreadable)
  if (fault) throw rowError(number, fault.message)
  return tableSource(
    {
      layout: { encoding: encoding.name, separator },
      header: header.row,
      isRectangular: true,
      async *rows() {
        for await (const batch of parseRows(reading, encoding, separator, from)) {
          yield quotesAll || encoding.check ? batch.map(review) : batch
        }
      },
    },
    reading,
  )
}
