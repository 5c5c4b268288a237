import { readMilliseconds } from '@portcullis/common/duration'
import { isRecord } from '@portcullis/common/values'
import { isTexts } from '../checks.js'
import { invalidInput } from '../errors.js'
import type { NewApiKey } from './types.js'

const century = 100 * 365.25 * 86_400_000

/** These often come straight from a request body, so a mistake is a 400. */
export function checkNewKey(input: NewApiKey) {
  if (!isRecord(input as unknown)) throw invalidInput('key', 'must be an object')
  const { name = '', roles, expiresIn, data = {}, withSecret = false, ...rest } = input
  const [unknown] = Object.keys(rest)
  if (unknown !== undefined) throw invalidInput(unknown.slice(0, 100), 'is not a field of a key')
  if (typeof name !== 'string' || name.length > 200) {
    throw invalidInput('name', 'must be text of at most 200 characters')
  }
  if (roles !== undefined && !isTexts(roles)) throw invalidInput('roles', 'must be a list of names')
  if (typeof withSecret !== 'boolean') throw invalidInput('withSecret', 'must be true or false')
  const lifetime = expiresIn === undefined ? Number.POSITIVE_INFINITY : readMilliseconds(expiresIn)
  if (expiresIn !== undefined && !(lifetime >= 1 && lifetime <= century)) {
    throw invalidInput('expiresIn', "must be a duration of up to 100 years, such as '30d'")
  }
  return { name, roles, lifetime: Math.ceil(lifetime), data: checkData(data), withSecret }
}

function checkData(data: unknown): Record<string, unknown> {
  try {
    const text = JSON.stringify(data)
    const copy: unknown = Buffer.byteLength(text) <= 4096 && JSON.parse(text)
    if (isRecord(copy)) return copy
  } catch {
    // Not JSON: reported below.
  }
  throw invalidInput('data', 'must be a JSON object of at most 4096 bytes')
}
