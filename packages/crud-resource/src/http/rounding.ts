import type { FastifyRequest } from 'fastify'
import { isPrintedDouble, quoteInexactNumbers } from '../model/exact-json.js'
import { type Field, fieldInside } from '../model/field.js'
import { joinPath, ownValue, pointerKeys } from '../model/json.js'
import type { Model } from '../model/model.js'
import { invalidError } from '../support/errors.js'

/** For the few bodies that have such numbers: the same JSON, with those in quotes. */
const quotedBodies = new WeakMap<FastifyRequest, string>()

/** Deeper than `jsonDepth` is ever set, and the resource refuses those bodies anyway. */
const mostLevels = 500

export function noteRoundedNumbers(request: FastifyRequest, json: string): void {
  const quoted = quoteInexactNumbers(json)
  if (quoted !== json) quotedBodies.set(request, quoted)
}

/** Carries the note over to a request whose body is a part of another's. */
export function passOnRoundedNumbers(
  from: FastifyRequest,
  to: FastifyRequest,
  keys: (string | number)[],
): void {
  const quoted = quotedBodies.get(from)
  const part = quoted && JSON.stringify(keys.reduce(ownValue, JSON.parse(quoted)))
  if (part) quotedBodies.set(to, part)
}

/** Refuses a number that JSON.parse has rounded, unless its field is a double anyway. */
export function refuseRoundedNumbers(
  request: FastifyRequest,
  model: Model,
  isJsonPatch: boolean,
): void {
  const quoted = quotedBodies.get(request)
  if (quoted === undefined) return
  const { body } = request
  const root = { properties: model.fields }
  const written: unknown = JSON.parse(quoted)
  if (!Array.isArray(body)) {
    visit(body, written, root, '', 0)
    return
  }
  for (const [at, item] of body.entries()) {
    if (!isJsonPatch) {
      visit(item, ownValue(written, at), root, String(at), 0)
      continue
    }
    const keys = pointerKeys(String(ownValue(item, 'path')), mostLevels)
    const place = keys.reduce<Place>(fieldInside, root)
    visit(
      ownValue(item, 'value'),
      ownValue(ownValue(written, at), 'value'),
      place,
      keys.join('.'),
      0,
    )
  }
}

type Place = Partial<Field> | undefined

function visit(parsed: unknown, written: unknown, place: Place, path: string, level: number): void {
  if (typeof parsed === 'number' && typeof written === 'string' && Number(written) === parsed) {
    if (place?.type === 'number' && !place.traits?.storage) return
    if (place?.type !== 'string' && isPrintedDouble(written)) return
    if (place?.type === 'integer') throw invalidError(path, 'must be an integer within ±(2^53 - 1)')
    const advice = place?.type === 'number' ? '' : '; send it as text'
    throw invalidError(path || 'body', `has more digits than a JSON number keeps${advice}`)
  }
  if (typeof parsed !== 'object' || parsed === null || level > mostLevels) return
  for (const [key, value] of Object.entries(parsed)) {
    visit(value, ownValue(written, key), fieldInside(place, key), joinPath(path, key), level + 1)
  }
}
