import { isRecord } from '@portcullis/common/values'
import { clip, type Fields } from '../support.js'
import type { ErrorDetail, ErrorFields } from './classes.js'

/** The message names the first fields too, for clients that show nothing else. */
export function invalid(details: ErrorDetail[]): ErrorFields {
  const named = details.slice(0, 3).map(({ field, message }) => `${field} ${message}`)
  const message = named.join('; ') + (details.length > named.length ? '; and more' : '')
  return {
    statusCode: 400,
    code: 'VALIDATION_FAILED',
    message: message || 'Invalid input',
    details,
  }
}

export function fromValidation(error: Fields): ErrorFields | undefined {
  // Fastify turns whatever a validator throws, rather than returns, into a 500.
  if (error.code === 'VALIDATION_FAILED' && error.validationContext && error.statusCode === 500) {
    const { message, details } = error as Partial<ErrorFields>
    return { statusCode: 400, code: 'VALIDATION_FAILED', message, details }
  }
  if (error.code !== 'FST_ERR_VALIDATION' || Number(error.statusCode) >= 500) return undefined
  const statusCode = Number(error.statusCode)
  const issues = error.ajv === true ? error.errors : error.validation
  if (!Array.isArray(issues)) {
    return { statusCode, code: 'VALIDATION_FAILED', message: String(error.message) }
  }
  const part = String(error.validationContext ?? 'body')
  return { ...invalid(toDetails(issues.slice(0, 1000).filter(isRecord), part)), statusCode }
}

/** One detail per field: a union reports the same field once for each of its branches. */
function toDetails(issues: Fields[], part: string): ErrorDetail[] {
  const byField = new Map<string, Fields[]>()
  for (const issue of issues.flatMap(oneForEachField)) {
    const field = fieldOf(issue) || part
    byField.set(field, [...(byField.get(field) ?? []), issue])
  }
  return [...byField].map(([field, found]) => {
    const code = found.find((issue) => typeof issue.errorCode === 'string')?.errorCode
    return { field, message: messageOf(found), ...(code !== undefined && { code: String(code) }) }
  })
}

/** TypeBox names all of an object's missing or unknown fields in one issue. */
function oneForEachField(issue: Fields): Fields[] {
  const { requiredProperties, additionalProperties } = paramsOf(issue)
  const names = requiredProperties ?? additionalProperties
  if (!Array.isArray(names)) return [issue]
  const key = requiredProperties ? 'missingProperty' : 'additionalProperty'
  return names.slice(0, 1000).map((name) => ({ ...issue, params: { [key]: name } }))
}

function fieldOf(issue: Fields): string {
  const { missingProperty, additionalProperty } = paramsOf(issue)
  const steps = String(issue.instancePath ?? '')
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
  const child = missingProperty ?? additionalProperty
  return clip((child === undefined ? steps : [...steps, child]).join('.'))
}

function messageOf(issues: Fields[]): string {
  const allowed = issues.flatMap((issue) => {
    const params = paramsOf(issue)
    if (issue.keyword === 'const') return [params.allowedValue]
    return issue.keyword === 'enum' ? params.allowedValues : []
  })
  if (allowed.length > 0) return clip(`must be one of ${allowed.map(String).join(', ')}`)
  const [first] = issues
  if (first?.keyword === 'required') return 'is required'
  if (issues.some(({ keyword }) => keyword === 'additionalProperties'))
    return 'is not a known field'
  return String(first?.message ?? 'is invalid')
}

function paramsOf(issue: Fields): Fields {
  return isRecord(issue.params) ? issue.params : {}
}
