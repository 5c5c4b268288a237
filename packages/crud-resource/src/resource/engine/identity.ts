import type { Field } from '../../model/field.js'
import { isObject } from '../../model/json.js'
import type { Model } from '../../model/model.js'
import { parseScalar } from '../../model/scalars.js'
import { type Key, parseKeyPart } from '../../query/keys.js'
import { invalidError, notFoundError, requestError } from '../../support/errors.js'
import type { Id } from './types.js'

/** A record's id as app code and hooks see it: an object if the key has several parts. */
export function idOf({ key: fields }: Model, key: Key): Id {
  if (fields.length === 1) return key[0] as Id
  // Typed for the common case; `defineResource` gives a composite key's hooks their own type.
  return Object.fromEntries(fields.map(({ name }, at) => [name, key[at]])) as unknown as Id
}

export function parseId({ key, name }: Model, id: unknown): Key {
  if (key.length === 1) return [parseKeyPart(key[0] as Field, id)]
  if (key.length === 0) throw requestError(405, 'METHOD_NOT_ALLOWED', `${name} has no key`)
  if (!isObject(id)) {
    throw invalidError('id', `must be an object with ${key.map((part) => part.name).join(' and ')}`)
  }
  return key.map((part) => parseKeyPart(part, id[part.name]))
}

/** The error for a key that found nothing. One that only a misfit could have had is a 400. */
export function missingError(model: Model, key: Key): Error {
  try {
    for (const [at, part] of model.key.entries()) parseScalar(part, key[at])
  } catch (error) {
    return error as Error
  }
  return notFoundError(model.name)
}

export function checkWritable({ readOnly, name }: Model): void {
  if (readOnly) throw requestError(405, 'METHOD_NOT_ALLOWED', `${name} is read-only`)
}
