import { isRecord } from '@portcullis/common/values'
import { optionError } from './errors.js'

/** Fails the boot unless `value` is absent, or an object with only these keys. */
export function checkKeys(value: unknown, known: readonly string[], option: string): void {
  if (value === undefined) return
  if (!isRecord(value)) throw optionError(`${option || 'the options'} must be an object`)
  const unknown = Object.keys(value).find((key) => !known.includes(key))
  if (unknown === undefined) return
  const name = option ? `${option}.${unknown}` : unknown
  throw optionError(`${name} is unknown; expected one of ${known.join(', ')}`)
}

/** Fails the boot unless `value` is absent or of this type. */
export function checkType(
  value: unknown,
  type: 'string' | 'boolean' | 'function' | 'object' | 'list of strings',
  option: string,
): void {
  if (value === undefined) return
  const fits =
    type === 'list of strings'
      ? Array.isArray(value) && value.every((item) => typeof item === 'string')
      : type === 'object'
        ? isRecord(value)
        : typeof value === type
  if (!fits) throw optionError(`${option} must be ${type === 'object' ? 'an' : 'a'} ${type}`)
}
