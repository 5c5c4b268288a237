import { isRecord } from './values.js'

/** Makes a check that an option is an object, with no key outside `known` if that is given. */
export function objectChecker(invalidOption: (name: string, problem: string) => Error) {
  return (name: string, value: unknown, known?: readonly string[]): void => {
    if (!isRecord(value)) throw invalidOption(name, 'must be an object')
    const unknown = known && Object.keys(value).find((key) => !known.includes(key))
    if (unknown === undefined) return
    throw invalidOption(
      name ? `${name}.${unknown}` : unknown,
      `is unknown; use ${known?.join(', ')}`,
    )
  }
}

/** Makes a check of an object's keys alone, for a place that is named by a phrase. */
export function keyChecker(setupError: (message: string) => Error) {
  return (value: object, known: readonly string[], where: string): void => {
    const unknown = Object.keys(value).find((key) => !known.includes(key))
    if (unknown === undefined) return
    throw setupError(`${where} has the unknown key "${unknown}"; it takes ${known.join(', ')}`)
  }
}
