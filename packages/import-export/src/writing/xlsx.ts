import { Readable } from 'node:stream'
import type { Row } from '@portcullis/crud-resource/store'
import yazl from 'yazl'
import { columnName, sheetRows } from '../values/cells.js'
import { type Column, plainText, type Writer } from './columns.js'
import { cellWriter, textCell } from './xlsx-cells.js'
import { fixedParts, sheetEnd, sheetPath, sheetStart, styles } from './xlsx-parts.js'

function rowWriter(columns: Column[]) {
  const cells = columns.map((column, at) => ({
    column,
    start: `<c r="${columnName(at)}`,
    write: cellWriter(column.field),
  }))
  const names = cells.map(
    ({ column, start }) => `${start}1"${textCell(column.field.path, styles.header)}`,
  )
  return {
    header: `<row r="1">${names.join('')}</row>`,
    row(record: Row, number: number): string {
      const place = plainText(number)
      let xml = `<row r="${place}">`
      for (const { column, start, write } of cells) {
        const value = column.valueOf(record)
        if (value !== undefined) xml += `${start}${place}"${write(value)}`
      }
      return `${xml}</row>`
    },
  }
}

/** Rows beyond what a sheet holds go on in the next. Cut short, it is no zip, and opens nowhere. */
export const writeXlsx: Writer = async function* (pages, columns) {
  const { header, row } = rowWriter(columns)
  const source = pages[Symbol.asyncIterator]()
  const zip = new yazl.ZipFile()
  const output = zip.outputStream as Readable
  const fail = (error: Error) => output.destroy(error)
  let [sheets, held] = [0, [] as Row[]]
  let current: Readable | undefined

  async function* sheet(): AsyncGenerator<string> {
    yield sheetStart(columns.length) + header
    for (let number = 1; ; ) {
      const page = held.length > 0 ? { value: held } : await source.next()
      if ('done' in page && page.done) break
      const records: Row[] = page.value
      held = records.slice(sheetRows - number)
      yield records
        .slice(0, sheetRows - number)
        .map((record) => row(record, ++number))
        .join('')
      if (held.length > 0) break
    }
    yield sheetEnd
  }

  function addSheet(): void {
    current = Readable.from(sheet(), { objectMode: false }).on('error', fail)
    current.on('end', () => {
      if (held.length > 0) return addSheet()
      for (const [path, xml] of fixedParts(sheets)) zip.addBuffer(Buffer.from(xml), path)
      zip.end()
    })
    // The lowest level packs this XML nearly as well, in a third of the time.
    zip.addReadStream(current, sheetPath(++sheets), { compressionLevel: 1 })
  }

  zip.on('error', fail)
  addSheet()
  try {
    yield* output
  } finally {
    current?.destroy()
  }
}
