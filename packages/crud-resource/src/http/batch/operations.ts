import { isObject, ownValue, type Row, setOwn } from '../../model/json.js'
import { invalidError, type ResourceError, requestError } from '../../support/errors.js'
import { boundedBody } from '../idempotency.js'

export interface BatchOperation {
  name?: string
  method: 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  path: string
  body?: unknown
  ifMatch?: string | number
}

const methods = ['POST', 'PUT', 'PATCH', 'DELETE']
const namePattern = /^[\w-]{1,64}$/
const longestPath = 8000

/** Whether it is a path as it stands, with nothing that a URL parser would resolve or take for a host. */
function isPath(path: string): boolean {
  const [route = ''] = path.split('?', 1)
  return /^\/[!-"$-~]*$/.test(path) && !/\/\/|\\|\/(\.|%2e){1,2}(\/|$)/i.test(route)
}

export const notWriteRouteError = () => invalidError('path', "is not a resource's write route")

/** The same failure, saying which step it is about. */
export function atStep(error: unknown, step: number): Error {
  const {
    statusCode = 500,
    code = 'INTERNAL_ERROR',
    message,
    details,
    headers,
    expose,
  } = Object(error) as ResourceError & { headers?: object; expose?: boolean }
  const text = statusCode < 500 || expose ? message : 'The step failed'
  const own =
    statusCode < 500 && Array.isArray(details) && details.length > 0
      ? details
      : [{ field: `operations.${step}`, message: text }]
  const listed = own.map((detail) => ({ field: detail?.field, message: detail?.message, step }))
  return requestError(statusCode, code, `Step ${step}: ${text}`, {
    details: listed,
    headers,
    expose,
    cause: (error as Error)?.cause ?? error,
  })
}

export function readOperations(body: unknown, maxSteps: number): BatchOperation[] {
  const { operations, ...others } = isObject(boundedBody(body)) ? (body as Row) : ({} as Row)
  for (const key of Object.keys(others)) throw invalidError(key, 'is not a known field')
  if (!Array.isArray(operations) || operations.length === 0 || operations.length > maxSteps) {
    throw invalidError('operations', `must be a list of 1 to ${maxSteps} steps`)
  }
  const names = new Set<string>()
  return operations.map((operation, step) => {
    try {
      return readOperation(operation, names)
    } catch (error) {
      throw atStep(error, step)
    }
  })
}

function readOperation(operation: unknown, earlier: Set<string>): BatchOperation {
  if (!isObject(operation)) throw invalidError('operation', 'must be an object')
  const { name, method, path, body, ifMatch, ...others } = operation
  for (const key of Object.keys(others)) throw invalidError(key, 'is not a known field')
  if (!methods.includes(method as string))
    throw invalidError('method', `must be one of ${methods.join(', ')}`)
  if (typeof path !== 'string' || path.length > longestPath || !isPath(path)) {
    throw invalidError('path', 'must be a percent-encoded path, such as /api/orders')
  }
  if (
    ifMatch !== undefined &&
    !Number.isSafeInteger(ifMatch) &&
    !(typeof ifMatch === 'string' && /^[ -~]{1,1000}$/.test(ifMatch))
  ) {
    throw invalidError('ifMatch', 'must be an ETag or a version')
  }
  replaceReferences(body, (reference) => {
    if (!earlier.has(reference.split('.', 1)[0] as string))
      throw referenceError(reference, 'names no earlier step')
  })
  if (name !== undefined) {
    if (typeof name !== 'string' || !namePattern.test(name) || earlier.has(name)) {
      throw invalidError('name', 'must be a word that no other step has')
    }
    earlier.add(name)
  }
  return operation as unknown as BatchOperation
}

const referenceError = (reference: string, fault: string) =>
  invalidError('$ref', `${JSON.stringify(reference.slice(0, 100))} ${fault}`)

function replaceReferences(value: unknown, replace: (reference: string) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => replaceReferences(item, replace))
  if (!isObject(value)) return value
  if (typeof value.$ref === 'string' && Object.keys(value).length === 1) return replace(value.$ref)
  const copy: Row = {}
  for (const [key, item] of Object.entries(value))
    setOwn(copy, key, replaceReferences(item, replace))
  return copy
}

/** A step's body with the values that it refers to, which may add `budget.bytes` in all. */
export function resolveReferences(
  body: unknown,
  results: Map<string, unknown>,
  budget: { bytes: number },
): unknown {
  return replaceReferences(body, (reference) => {
    const [name = '', ...keys] = reference.split('.')
    const result = results.get(name)
    const value = ownValue(result, keys.join('.')) ?? keys.reduce(ownValue, result)
    // A hidden value must not be told from one that does not exist.
    if (value === undefined) throw referenceError(reference, 'is not in the reply of that step')
    const json = JSON.stringify(value)
    budget.bytes -= json.length
    if (budget.bytes < 0)
      throw requestError(413, 'PAYLOAD_TOO_LARGE', 'The values of $ref come to too much')
    return JSON.parse(json)
  })
}
