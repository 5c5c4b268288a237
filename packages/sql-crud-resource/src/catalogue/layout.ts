import { type Field, type Model, optionError, ownValue } from '@portcullis/crud-resource/store'
import type { Dialect } from '../dialects/dialect.js'
import { checkIdentifier, foldName } from './dialects.js'

export interface Placement {
  field: Field
  column: string
}

/**
 * Gives each top-level field a column. An object is one JSON column, unless `columns` names a
 * path inside it: then each of its properties gets a column.
 */
export function placeFields(
  dialect: Dialect,
  model: Model,
  columns: Record<string, string> = {},
): Placement[] {
  const mapped = Object.keys(columns)
  const place = (field: Field): Placement[] => {
    const spread = mapped.some((path) => path.startsWith(`${field.path}.`))
    if (spread && field.properties && !field.others) return field.properties.flatMap(place)
    return [
      {
        field,
        column: (ownValue(columns, field.path) as string | undefined) ?? field.segments.join('_'),
      },
    ]
  }
  const placements = model.fields.flatMap(place)

  const stray = mapped.find((path) => !placements.some(({ field }) => field.path === path))
  if (stray !== undefined) throw optionError(`columns: ${stray} is not a field that can have one`)
  const used = new Set<string>()
  for (const { field, column } of placements) {
    checkIdentifier(dialect, column, `columns.${field.path}`)
    if (used.has(foldName(dialect, column)))
      throw optionError(`columns: ${column} is used by two fields`)
    used.add(foldName(dialect, column))
  }
  for (const { field } of model.indexes.flatMap((index) => index.keys)) {
    if (field.many || field.items)
      throw optionError(`indexes: SQL cannot index the list ${field.path}`)
    if (placements.some((placement) => placement.field === field)) continue
    const fix = `columns: { '${field.path}': '${field.segments.join('_')}' }`
    throw optionError(`indexes: ${field.path} needs a column of its own; add ${fix}`)
  }
  return placements
}
