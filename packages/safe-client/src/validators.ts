import type { StandardResult } from '@portcullis/common/standard-schema'
import { isStandard } from '@portcullis/common/standard-schema'
import type { TSchema } from '@sinclair/typebox'
import type { Mode, Validator, Verdict } from './validator-types.js'

const maxIssues = 20
const isTypeBox1 = (check: unknown) => '~kind' in Object(check) || '~unsafe' in Object(check)
const isTypeBox = (check: unknown): check is TSchema => Symbol.for('TypeBox.Kind') in Object(check)
const stepsOf = (validator: unknown): unknown[] =>
  Array.isArray(validator) ? validator : [validator]

export function isValidator(value: unknown): boolean {
  return stepsOf(value).every(
    (step) => isStandard(step) || isTypeBox(step) || isTypeBox1(step) || typeof step === 'function',
  )
}

async function runStep(step: unknown, value: unknown, mode: Mode): Promise<Verdict> {
  if (isStandard(step)) {
    const result = (await step['~standard'].validate(value)) as StandardResult
    if (!result.issues) return { value: result.value }
    const issues = result.issues.slice(0, maxIssues).map(({ message, path = [] }) => ({
      path: path.map((part) => (typeof part === 'object' ? part.key : part)),
      message,
    }))
    return { issues }
  }
  // Loaded on demand, so that a browser bundle for Zod or Valibot does not fetch TypeBox.
  const typeBox = isTypeBox(step)
    ? await import('./typebox.js')
    : isTypeBox1(step) && (await import('./typebox-1.js'))
  try {
    if (typeBox) return typeBox.checkWithTypeBox(step as TSchema, value, mode, maxIssues)
    const result = await (step as (value: unknown) => unknown)(value)
    if (result === false) return { issues: [{ path: [], message: 'is not valid' }] }
    return { value: result === true || result === undefined ? value : result }
  } catch (error) {
    const { field, message = String(error) } = Object(error)
    return { issues: [{ path: typeof field === 'string' ? [field] : [], message }] }
  }
}

/** Runs the steps in turn, each on what the one before gave. */
export async function validate(validator: Validator, given: unknown, mode: Mode): Promise<Verdict> {
  let verdict: Verdict = { value: given }
  for (const step of stepsOf(validator)) {
    if ('issues' in verdict) break
    verdict = await runStep(step, verdict.value, mode)
  }
  return verdict
}
