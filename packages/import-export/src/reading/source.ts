import type { Field, Model, Row } from '@portcullis/crud-resource/store'
import type { ImportFault } from '../support/errors.js'
import type { Limits } from '../support/options.js'
import type { Spool } from '../support/spool.js'
import type { Conventions, GivenConventions } from '../values/conventions.js'

export interface ReadOptions extends GivenConventions {
  encoding?: string
  separator?: string
  sheet?: string
  ignoreUnknown: boolean
}

/** All that a reader is given. */
export interface Reading {
  spool: Spool
  model: Model
  limits: Limits
  options: ReadOptions
  /** The fields that find a record to merge into. They are read even if they are read-only. */
  matchedBy: readonly Field[]
}

/** One row of a file: a record, or why it is none. A row that waits for the file's end has neither. */
export interface Entry {
  row: number
  record?: Row
  faults?: ImportFault[]
}

export interface Layout {
  encoding?: string
  separator?: string
  sheet?: string
  headerRow?: number
}

export interface Source {
  layout: Layout
  conventions: Conventions
  /** Columns that are read-only, or unknown and allowed to be. */
  ignoredColumns: Set<string>
  /** From the start of the file each time, a few hundred at once. */
  entries(): AsyncIterable<Entry[]>
}

export const rowSize = ({ cellSize }: Limits) => cellSize * 4
