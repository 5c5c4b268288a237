import type { BulkWrite } from '@portcullis/crud-resource'
import type { Row } from '@portcullis/crud-resource/store'
import type { Source } from '../reading/source.js'
import { type ImportFault, mostFaults, refusalError, tooLargeError } from '../support/errors.js'
import type { Limits } from '../support/options.js'
import type { Spool } from '../support/spool.js'

const batchSize = 1000
const batchCharacters = 2 ** 20
/** Records may outgrow their file, where many cells refer to one text of a workbook. */
const growth = 2

/** Records that have passed, kept on disk in the batches in which they will be written. */
export class Checked {
  /** The row of each record. */
  readonly rows: number[] = []
  private readonly spans: [start: number, length: number][] = []
  private waiting: string[] = []
  private characters = 0

  constructor(private readonly spool: Spool) {}

  /** Returns whether it is time to flush. */
  add(record: Row, row: number): boolean {
    const json = JSON.stringify(record)
    this.rows.push(row)
    this.characters += json.length
    return this.waiting.push(json) === batchSize || this.characters > batchCharacters
  }

  async flush({ unpackedSize }: Limits): Promise<void> {
    if (this.waiting.length === 0) return
    const bytes = Buffer.from(`[${this.waiting.join()}]`)
    if (this.spool.size + bytes.length > unpackedSize * growth) {
      throw tooLargeError(`The records come to more than ${unpackedSize * growth} bytes`)
    }
    this.waiting = []
    this.characters = 0
    this.spans.push([this.spool.size, bytes.length])
    await this.spool.append(bytes)
  }

  async *batches(): AsyncGenerator<Row[]> {
    for (const span of this.spans) yield JSON.parse((await this.spool.read(...span)).toString())
  }
}

interface Refusal {
  statusCode?: number
  message: string
  details?: { field?: unknown; message?: unknown }[]
}

/** Gathers what the resource refuses. */
export class Faults {
  readonly list: ImportFault[] = []
  private isForbidden = false

  /** An error that is not about the record is thrown on. */
  add(error: unknown, row: number): void {
    const { statusCode = 500, message, details } = error as Refusal
    if (statusCode >= 500) throw error
    if (statusCode === 401 || statusCode === 403) this.isForbidden = true
    const named = Array.isArray(details)
      ? details.filter((detail) => typeof detail?.field === 'string')
      : []
    for (const detail of named)
      this.list.push({ row, field: `${detail.field}`, message: `${detail.message}` })
    if (named.length === 0) this.list.push({ row, field: 'row', message: `is refused: ${message}` })
  }

  throwIfAny(): void {
    if (this.list.length > 0) throw refusalError(this.list, this.isForbidden ? 403 : 400)
  }
}

interface Check {
  source: Source
  bulk: BulkWrite
  spool: Spool
  limits: Limits
  /** Called between batches. It may throw. */
  onRows(rows: number): void
}

/** Reads the whole file; and once more, if a cell had to wait for a later one to settle it. */
export async function checkFile(check: Check): Promise<Checked> {
  const { source, bulk, limits, onRows } = check
  const checked = new Checked(check.spool)
  const faults = new Faults()
  let count = 0
  for await (const entries of source.entries()) {
    for (const { row, record, faults: found } of entries) {
      if (++count > limits.rows) throw tooLargeError(`The file has more than ${limits.rows} rows`)
      if (found) faults.list.push(...found.slice(0, mostFaults))
      try {
        if (record) bulk.check(record)
      } catch (error) {
        faults.add(error, row)
      }
      if (faults.list.length >= mostFaults) faults.throwIfAny()
      if (record && faults.list.length === 0 && checked.add(record, row))
        await checked.flush(limits)
    }
    onRows(count)
  }
  if (source.conventions.settle()) return checkFile(check)
  faults.throwIfAny()
  await checked.flush(limits)
  return checked
}
