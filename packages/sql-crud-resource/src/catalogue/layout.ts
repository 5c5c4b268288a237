import { type Field, type Model, optionError } from '@portcullis/crud-resource/store'

export interface Placement {
  field: Field
  column: string
}

/**
 * Gives each top-level field a column. An object is one JSON column, unless `columns` names a
 * path inside it: then each of its properties gets a column.
 */
export function placeFields(model: Model, columns: Record<string, string> = {}): Placement[] {
  const mapped = Object.keys(columns)
  const place = (field: Field): Placement[] => {
    const spread = mapped.some((path) => path.startsWith(`${field.path}.`))
    if (spread && field.properties && !field.others) return field.properties.flatMap(place)
    return [{ field, column: columns[field.path] ?? field.segments.join('_') }]
  }
  const placements = model.fields.flatMap(place)

  const stray = mapped.find((path) => !placements.some(({ field }) => field.path === path))
  if (stray !== undefined) throw optionError(`columns: ${stray} is not a field that can have one`)
  for (const { field, column } of placements) {
    checkIdentifier(column, `columns.${field.path}`)
    const twin = placements.find((other) => other.column.toLowerCase() === column.toLowerCase())
    if (twin?.field !== field) throw optionError(`columns: ${column} is used by two fields`)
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

/** mysql2 would take a question mark for a placeholder, and PostgreSQL cuts longer names. */
export function checkIdentifier(name: unknown, option: string): void {
  if (typeof name === 'string' && /^[^?\0]+$/.test(name) && Buffer.byteLength(name) <= 63) return
  throw optionError(`${option} must be a name of at most 63 bytes`)
}
