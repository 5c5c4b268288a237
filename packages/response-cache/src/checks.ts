import { inspect } from 'node:util'
import { invalidOption } from './errors.js'

export type Check = (value: unknown, name: string) => unknown

export const expecting =
  (wanted: string, accepts: (value: unknown) => boolean): Check =>
  (value, name) => {
    if (accepts(value)) return
    throw invalidOption(`${name} must be ${wanted}; got ${inspect(value, { depth: 0 })}`)
  }

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER) =>
  expecting(
    `a whole number from ${least}${most === Number.MAX_SAFE_INTEGER ? '' : ` to ${most}`}`,
    (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  )

export const anything: Check = () => {}
export const flag = expecting('true or false', (value) => typeof value === 'boolean')
export const callable = expecting('a function', (value) => typeof value === 'function')
export const object = expecting('an object', isObject)

/** Checks each defined option, and refuses unknown ones. `path` goes before an option's name. */
export function checkOptions(options: unknown, checks: Record<string, Check>, path = '') {
  object(options, path.replace(/[.: ]+$/, '') || 'options')
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(checks, name)) {
      throw invalidOption(`${path}${name} is not an option; use ${Object.keys(checks).join(', ')}`)
    }
    if (value !== undefined) checks[name]?.(value, path + name)
  }
}
