import type { Field, Model } from '@portcullis/crud-resource/store'
import { type ImportFault, invalidError, refusalError, shorten } from '../support/errors.js'
import { columnName, isBlank, isSpread, type SheetRow, textOf } from '../values/cells.js'
import type { Reading } from './source.js'

/** Rows with something in them, among which the header must be. */
export const headerSearch = 50

export interface Header {
  row: SheetRow
  /** How many of its cells name a field. */
  score: number
}

const fold = (name: string) =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.\-\ufeff]/g, '')

const finders = new WeakMap<Model, (name: string | undefined) => Field | undefined>()

/** Finds a field by its path, or by another case and spacing of it that no second field shares. */
function finderFor(model: Model) {
  const known = finders.get(model)
  if (known) return known
  const folded = new Map<string, Field | undefined>()
  for (const field of model.paths.values()) {
    const key = fold(field.path)
    if (key && !field.many) folded.set(key, folded.has(key) ? undefined : field)
  }
  const find = (name = '') => {
    const exact = model.paths.get(name) ?? model.paths.get(name.trim())
    return exact && !exact.many ? exact : name.length > 1000 ? undefined : folded.get(fold(name))
  }
  finders.set(model, find)
  return find
}

/** The first of the rows that name the most fields. Those above it are a title or notes. */
export function findHeader(rows: readonly SheetRow[], model: Model): Header | undefined {
  const find = finderFor(model)
  let best: Header | undefined
  for (const row of rows) {
    const fields = new Set(row.cells.map((cell) => find(textOf(cell))))
    fields.delete(undefined)
    if (fields.size > (best?.score ?? 0)) best = { row, score: fields.size }
  }
  return best
}

export function noHeaderError(rows: readonly SheetRow[], { fields, name }: Model): Error {
  const [first] = rows
  if (!first) return invalidError('file', 'is empty')
  const examples = fields.filter(({ schema }) => !schema.readOnly).slice(0, 3)
  const message = `is not a field of ${name}, and no row near the top names one, such as ${examples.map(({ path }) => path).join(', ')}`
  const field = shorten(first.cells.map(textOf).find((text) => text?.trim()) ?? 'header')
  return refusalError([{ row: first.number, field, message }])
}

/** What is done with the cells under one cell of the header. */
export type Column = Field | 'ignored' | 'unnamed'

function isInOpenObject({ parent }: Field): boolean {
  return parent !== undefined && (!isSpread(parent) || isInOpenObject(parent))
}

/** Throws if the header has a column that cannot be read. */
export function planColumns({ cells, number }: SheetRow, reading: Reading, ignored: Set<string>) {
  const { model, matchedBy, options } = reading
  const find = finderFor(model)
  const faults: ImportFault[] = []
  const positions = new Map<Field, number>()
  const columns = cells.map((cell, at): Column => {
    if (isBlank(cell)) return 'unnamed'
    const name = shorten(textOf(cell) ?? `column ${columnName(at)}`)
    const refuse = (message: string) => faults.push({ row: number, field: name, message })
    const field = find(textOf(cell))
    const isReadOnly =
      field &&
      model.paths.get(field.segments[0] as string)?.schema.readOnly &&
      !matchedBy.includes(field)
    if (!field || isReadOnly) {
      if (!field && !options.ignoreUnknown) {
        refuse('is not a known column; pass ignoreUnknown=true to leave such columns out')
      }
      ignored.add(name)
      return 'ignored'
    }
    const earlier = positions.get(field)
    if (earlier !== undefined)
      refuse(`is in both column ${columnName(earlier)} and ${columnName(at)}`)
    if (matchedBy.length > 0 && !matchedBy.includes(field) && isInOpenObject(field)) {
      refuse(`cannot be merged alone, since ${field.parent?.path} is written whole`)
    }
    positions.set(field, at)
    return field
  })
  for (const field of matchedBy) {
    const isPresent = [...positions.keys()].some(
      ({ segments }) => segments[0] === field.segments[0],
    )
    // The row scope may supply any other.
    if (isPresent || !(model.generatesId && field === model.id)) continue
    faults.push({
      row: number,
      field: field.path,
      message: 'is named in onConflict, but has no column',
    })
  }
  if (faults.length > 0) throw refusalError(faults)
  return columns
}
