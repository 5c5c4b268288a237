import { isRecord } from '@portcullis/common/values'
import { bootError } from './errors.js'
import { toList } from './values.js'

type Rule = readonly [expected: string, holds: (value: unknown) => boolean]

const isText = (value: unknown) => typeof value === 'string' && value !== ''
const isHeaderName = (value: unknown) => typeof value === 'string' && /^[\w-]+$/.test(value)

export const rules = {
  anything: ['', () => true],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  function: ['a function', (value) => typeof value === 'function'],
  object: ['an object', isRecord],
  text: ['text', isText],
  texts: ['a list of text', (value) => Array.isArray(value) && value.every(isText)],
  header: ['a header name', isHeaderName],
  headers: ['a list of header names', (value) => Array.isArray(value) && value.every(isHeaderName)],
  steps: [
    'a function or a list of functions',
    (value) => toList(value).every((step) => typeof step === 'function'),
  ],
} satisfies Record<string, Rule>

/** Fails for a key that has no rule, or a value that breaks its rule. `owner` leads the message. */
export function checkOptions(
  owner: string,
  options: object,
  expected: Record<string, Rule>,
  required: string[] = [],
): void {
  for (const key of new Set([...Object.keys(options), ...required])) {
    const rule = Object.hasOwn(expected, key) ? expected[key] : undefined
    if (!rule) throw bootError(`${owner}unknown option "${key}"`)
    const value = Reflect.get(options, key)
    if (value === undefined && !required.includes(key)) continue
    if (!rule[1](value)) throw bootError(`${owner}option "${key}" must be ${rule[0]}`)
  }
}
