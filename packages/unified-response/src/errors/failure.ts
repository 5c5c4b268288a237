import { isRecord } from '@portcullis/common/values'
import type { Settings } from '../options.js'
import { type Fields, JSON_TYPE } from '../support.js'
import { codeOf, phraseOf } from './classes.js'

/** What the client may be told. */
export interface Failure {
  statusCode: number
  code: string
  message: string
  details?: unknown[]
  stack?: string
  /** The body that a handler sent by hand with an error status. */
  data?: unknown
}

export const PROBLEM_TYPE = 'application/problem+json'

/** `fallback` is the status for an error that has none. */
export function toFailure(settings: Settings, fields: Fields, fallback: number): Failure {
  const statusCode = [fields.statusCode, fields.status, fallback].find(isErrorStatus) ?? 500
  const failure: Failure = { statusCode, code: codeOf(statusCode), message: phraseOf(statusCode) }
  if (statusCode >= 500 ? fields.expose !== true : fields.expose === false) return failure

  const { code, message, details } = fields
  if (typeof code === 'string' && code !== '' && !code.startsWith('FST_')) failure.code = code
  if (typeof message === 'string' && message !== '') failure.message = message
  if (Array.isArray(details) && details.length > 0) {
    failure.details = details.slice(0, settings.maxDetails).map(toDetail)
  }
  return failure
}

export function failureType({ problemDetails }: Settings): string {
  return problemDetails ? `${PROBLEM_TYPE}; charset=utf-8` : JSON_TYPE
}

/** Written without the route's response schemas, so that none of them can strip it. */
export function failureJson(settings: Settings, failure: Failure, requestId: string): string {
  const { statusCode, code, message, details, stack, data } = failure
  const { keys } = settings
  if (settings.problemDetails) {
    return JSON.stringify({
      type: 'about:blank',
      title: phraseOf(statusCode),
      status: statusCode,
      detail: message,
      [keys.code]: code,
      [keys.details]: details,
      [keys.data]: data,
      [keys.requestId]: requestId,
      stack,
    })
  }
  return JSON.stringify({
    [keys.success]: false,
    [keys.message]: message,
    [keys.error]: { [keys.code]: code, [keys.details]: details, stack },
    [keys.data]: data,
    [keys.requestId]: requestId,
  })
}

function isErrorStatus(status: unknown): status is number {
  return Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599
}

/** Other libraries' details can hold the rejected input, so only the known keys are copied. */
function toDetail(detail: unknown): Fields {
  const { field, message, code, step, row } = isRecord(detail)
    ? detail
    : ({ message: detail } as Fields)
  return {
    field: typeof field === 'string' || typeof field === 'number' ? String(field) : '',
    message: typeof message === 'string' ? message : 'is invalid',
    code: typeof code === 'string' ? code : undefined,
    step: Number.isInteger(step) ? step : undefined,
    row: Number.isInteger(row) ? row : undefined,
  }
}
