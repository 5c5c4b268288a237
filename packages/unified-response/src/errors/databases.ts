import { isRecord } from '@portcullis/common/values'
import { clip, type Fields } from '../support.js'
import type { ErrorDetail, ErrorFields } from './classes.js'
import { invalid } from './validation.js'

const unavailable = { statusCode: 503 }
const unreachable =
  /^Mongo(ose)?(Network|NetworkTimeout|ServerSelection|NotConnected|TopologyClosed|PoolCleared|WaitQueueTimeout|OperationTimeout)Error$/
// Time limit exceeded, and the codes of a server that is shutting down or is no longer primary.
const passingCodes = new Set([50, 91, 189, 262, 10107, 11600, 11602, 13435, 13436])

const mongooseKinds: Record<string, string> = {
  required: 'is required',
  min: 'is too small',
  max: 'is too large',
  minlength: 'is too short',
  maxlength: 'is too long',
  enum: 'is not an allowed value',
  regexp: 'has the wrong format',
}

export function fromMongoose(error: Fields): ErrorFields | undefined {
  if (!inherits(error, 'MongooseError')) return undefined
  if (error.name === 'ValidationError' && isRecord(error.errors)) {
    return invalid(Object.entries(error.errors).map(([path, cause]) => detail(path, cause)))
  }
  if (error.name === 'CastError' || error.name === 'StrictModeError') {
    return invalid([detail(String(error.path), error)])
  }
  if (error.name === 'DocumentNotFoundError') return { statusCode: 404 }
  if (error.name === 'VersionError') {
    return { statusCode: 409, message: 'The record was changed by someone else' }
  }
  if (/buffering timed out/.test(String(error.message))) return unavailable
  // A `unique` with its own message wraps the driver's error.
  return fromMongo(error) ?? (isRecord(error.cause) ? fromMongo(error.cause) : undefined)
}

export function fromMongo(error: Fields): ErrorFields | undefined {
  if (error.name === 'BSONError' && /24 character hex/.test(String(error.message))) {
    return { statusCode: 400, message: 'An id is not valid' }
  }
  if (unreachable.test(String(error.name))) return unavailable
  if (!inherits(error, 'MongoServerError')) return undefined
  if (error.code === 11000) return duplicate(error)
  if (error.code === 121) return invalid(brokenRules(error.errInfo))
  return passingCodes.has(Number(error.code)) ? unavailable : undefined
}

function detail(path: string, cause: unknown): ErrorDetail {
  const { name, kind } = isRecord(cause) ? cause : ({} as Fields)
  const field = clip(path)
  if (name === 'StrictModeError') return { field, message: 'is not a known field' }
  if (name === 'CastError') return { field, message: 'has the wrong type' }
  return { field, message: mongooseKinds[String(kind)] ?? 'is invalid' }
}

function duplicate(error: Fields): ErrorFields {
  const fields = isRecord(error.keyPattern) ? Object.keys(error.keyPattern) : keyIn(error.message)
  return {
    statusCode: 409,
    message: `A record with this ${fields.join(' and ') || 'key'} already exists`,
    details: fields.map((field) => ({ field, message: 'is already taken' })),
  }
}

/** A bulk write names the fields only in its text, among values that are not escaped. */
function keyIn(message: unknown): string[] {
  const [, index = '', first] = /index: (\S+) .*?dup key: \{ ([\w.]+):/.exec(String(message)) ?? []
  if (first === undefined) return []
  // An index that was given no name is called `owner_1_title_-1`.
  return index.startsWith(`${first}_`) && /_-?1$/.test(index)
    ? index.split(/_-?1(?:_|$)/).filter(Boolean)
    : [first]
}

function brokenRules(info: unknown): ErrorDetail[] {
  const rules = isRecord(info) && isRecord(info.details) && info.details.schemaRulesNotSatisfied
  const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])
  return list(rules)
    .filter(isRecord)
    .flatMap((rule) => [
      ...list(rule.missingProperties).map((name) => ({ field: `${name}`, message: 'is required' })),
      ...list(rule.propertiesNotSatisfied)
        .filter(isRecord)
        .map(({ propertyName }) => ({ field: `${propertyName}`, message: 'is invalid' })),
    ])
}

/** By class name, since the libraries are not ours to import. */
function inherits(error: object, className: string): boolean {
  for (let at = Object.getPrototypeOf(error); at !== null; at = Object.getPrototypeOf(at)) {
    if (at.constructor?.name === className) return true
  }
  return false
}
