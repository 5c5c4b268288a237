import { invalidError, quote, tooLargeError } from '../support/errors.js'
import type { SheetRow } from '../values/cells.js'
import { Archive } from './archive.js'
import { findHeader, type Header, headerSearch, noHeaderError } from './header.js'
import { sheetRowsOf } from './sheet.js'
import type { Reading, Source } from './source.js'
import { tableSource } from './table.js'
import { readWorkbook, type Sheet } from './workbook.js'

const mostSheets = 100

const namesOf = (sheets: Sheet[]) =>
  sheets
    .slice(0, 10)
    .map(({ name }) => quote(name))
    .join(', ')

/** Reads the sheet that the caller names, or else the only one whose header fits. */
export async function openXlsx(reading: Reading): Promise<Source> {
  const { spool, limits, options, model } = reading
  const archive = await Archive.open(spool, limits)
  const workbook = await readWorkbook(archive, limits)
  const wanted = options.sheet?.toLowerCase()
  const candidates = workbook.sheets.filter(({ name, isHidden }) =>
    wanted === undefined ? !isHidden : name.toLowerCase() === wanted,
  )
  if (wanted !== undefined && candidates.length === 0) {
    throw invalidError('sheet', `must be one of ${namesOf(workbook.sheets)}`)
  }
  if (candidates.length > mostSheets) {
    throw tooLargeError(`The workbook has more than ${mostSheets} sheets; pass sheet=`)
  }

  const found: (Sheet & { header: Header })[] = []
  let firstRows: SheetRow[] = []
  // Sheets that share a part would have it unpacked again and again.
  for (const sheet of new Map(candidates.map((each) => [each.path, each])).values()) {
    const opening: SheetRow[] = []
    for await (const rows of sheetRowsOf(archive, workbook, sheet, limits)) {
      if (opening.push(...rows.slice(0, headerSearch - opening.length)) >= headerSearch) break
    }
    if (firstRows.length === 0) firstRows = opening
    const header = findHeader(opening, model)
    if (header) found.push({ ...sheet, header })
  }
  const best = Math.max(...found.map(({ header }) => header.score))
  const rivals = found.filter(({ header }) => header.score * 2 > best)
  const [sheet] = rivals
  if (!sheet) throw noHeaderError(firstRows, model)
  if (rivals.length > 1) {
    throw invalidError('sheet', `is needed, since several have such records: ${namesOf(rivals)}`)
  }
  const header = sheet.header.row
  return tableSource(
    {
      layout: { sheet: sheet.name },
      header,
      isRectangular: false,
      rows: () => sheetRowsOf(archive, workbook, sheet, limits, header.number),
    },
    reading,
  )
}
