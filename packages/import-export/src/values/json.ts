import { type Field, fieldInside, ownValue, parseExactJson } from '@portcullis/crud-resource/store'
import { Unreadable } from '../support/errors.js'

type Place = Partial<Field> | undefined

const mayBeRounded = /\d[\d.]{15}|\d[eE][+-]?\d{3}/
/** Deeper than a resource takes anyway. */
const mostLevels = 500

/** As JSON.parse, but a long number keeps its digits in a field that can, and is refused elsewhere. */
export function readJson(text: string, place: Place): unknown {
  const parsed: unknown = JSON.parse(text)
  return mayBeRounded.test(text) ? restore(parsed, parseExactJson(text), place, 0) : parsed
}

function restore(parsed: unknown, exact: unknown, place: Place, level: number): unknown {
  if (typeof parsed === 'number' && typeof exact === 'string') {
    if (place?.type === 'string') return exact
    if (place?.type === 'number' && !place.traits?.storage) return parsed
    return new Unreadable(`has ${exact.slice(0, 60)}, with more digits than a JSON number keeps`)
  }
  if (typeof parsed !== 'object' || parsed === null || level > mostLevels) return parsed
  for (const [key, value] of Object.entries(parsed)) {
    const restored = restore(value, ownValue(exact, key), fieldInside(place, key), level + 1)
    if (restored instanceof Unreadable) return restored
    if (restored !== value) Object.defineProperty(parsed, key, { value: restored })
  }
  return parsed
}
