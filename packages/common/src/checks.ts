import { inspect } from 'node:util'
import { LONGEST_SPAN, readMilliseconds } from './duration.js'
import { isRecord } from './values.js'

/** Throws if the value is wrong. */
export type Check = (value: unknown, name: string) => unknown

export const anything: Check = () => {}

export const orFunction =
  (check: Check): Check =>
  (value, name) =>
    typeof value === 'function' || check(value, name)

/** So that an `undefined` never overrides a default. */
export const defined = <Options extends object>(options: Options) =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options

/** Makes the checks of one package's options, which throw that package's error. */
export function optionChecks(invalidOption: (message: string) => Error) {
  const expecting =
    (wanted: string, accepts: (value: unknown) => boolean): Check =>
    (value, name) => {
      if (accepts(value)) return
      throw invalidOption(`${name} must be ${wanted}; got ${inspect(value, { depth: 0 })}`)
    }

  const whole = (least: number, most = Number.MAX_SAFE_INTEGER) =>
    expecting(
      `a whole number from ${least}${most === Number.MAX_SAFE_INTEGER ? '' : ` to ${most}`}`,
      (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    )

  const oneOf = (...choices: string[]) =>
    expecting(`one of '${choices.join("', '")}'`, (value) => choices.includes(value as string))

  const flag = expecting('true or false', (value) => typeof value === 'boolean')
  const text = expecting('text', (value) => typeof value === 'string')
  const callable = expecting('a function', (value) => typeof value === 'function')
  const object = expecting('an object', isRecord)

  /** Checks each defined option, and refuses unknown ones. `path` goes before an option's name. */
  function checkOptions(options: unknown, checks: Record<string, Check>, path = '') {
    object(options, path.replace(/[.: ]+$/, '') || 'options')
    for (const [name, value] of Object.entries(options as object)) {
      if (!Object.hasOwn(checks, name)) {
        throw invalidOption(
          `${path}${name} is not an option; use ${Object.keys(checks).join(', ')}`,
        )
      }
      if (value !== undefined) checks[name]?.(value, path + name)
    }
  }

  function toMilliseconds(value: unknown, name: string, least = 1, most = LONGEST_SPAN) {
    const parsed = readMilliseconds(value)
    if (parsed >= least && parsed <= most) return Math.round(parsed)
    throw invalidOption(
      `${name} must be from ${least} to ${most} ms, as a number or as text with a unit such as '30s'; got ${inspect(value)}`,
    )
  }

  return { expecting, whole, oneOf, flag, text, callable, object, checkOptions, toMilliseconds }
}
