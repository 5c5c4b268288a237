import { isRecord } from '@portcullis/common/values'
import type { Fields } from '../support.js'
import type { ErrorFields } from './classes.js'
import { fromMongo, fromMongoose } from './databases.js'
import { fromValidation } from './validation.js'

const expiredToken = /^(FST_JWT_AUTHORIZATION_TOKEN_EXPIRED|FAST_JWT_EXPIRED|ERR_JWT_EXPIRED)$/
// Faults of the token only. A missing or unusable key is the server's, and stays a 500.
const badToken = new RegExp(
  '^(FST_JWT_AUTHORIZATION_TOKEN_\\w+' +
    '|FAST_JWT_(MALFORMED|INACTIVE|MISSING_(SIGNATURE|REQUIRED_CLAIM)' +
    '|INVALID_(ALGORITHM|SIGNATURE|PAYLOAD|CLAIM_\\w+|CRIT_HEADER))' +
    '|ERR_(JW[TS]_INVALID|JWT_CLAIM_VALIDATION_FAILED|JWS_SIGNATURE_VERIFICATION_FAILED' +
    '|JOSE_ALG_NOT_ALLOWED|JWKS_NO_MATCHING_KEY))$',
)

function fromToken({ code, name, message, headers }: Fields): ErrorFields | undefined {
  const refusal = { statusCode: 401, headers: headers as ErrorFields['headers'] }
  if (expiredToken.test(String(code)) || name === 'TokenExpiredError') {
    return { ...refusal, code: 'TOKEN_EXPIRED', message: 'The token has expired' }
  }
  if (String(code).startsWith('FST_JWT_NO_AUTHORIZATION')) {
    return { ...refusal, message: 'Authentication is required' }
  }
  const rejected =
    name === 'NotBeforeError' || (name === 'JsonWebTokenError' && !/^secret/.test(String(message)))
  if (rejected || badToken.test(String(code))) {
    return { ...refusal, message: 'The token is not valid' }
  }
  return undefined
}

const brokenMultipart =
  /^(Multipart: Boundary not found|Unexpected end of multipart data|Part terminated early)/

function fromMultipart({ code, message }: Fields): ErrorFields | undefined {
  // The plugin calls these two 406, which is about the reply's type and not the request's.
  if (code === 'FST_INVALID_MULTIPART_CONTENT_TYPE') {
    return { statusCode: 415, message: 'The body must be multipart/form-data' }
  }
  if (code === 'FST_INVALID_JSON_FIELD_ERROR') {
    return { statusCode: 400, message: 'A field that is declared as JSON is not valid JSON' }
  }
  if (!brokenMultipart.test(String(message))) return undefined
  return { statusCode: 400, message: 'The multipart body is malformed' }
}

const timedOut = /^(ECONNABORTED|ETIMEDOUT|UND_ERR_\w+_TIMEOUT)$/

/** An Axios error has the upstream's `status`, which must not become ours. */
function fromUpstream(error: Fields): ErrorFields | undefined {
  const cause = isRecord(error.cause) ? error.cause : {}
  const failed =
    error.isAxiosError === true ||
    String(error.code).startsWith('UND_ERR_') ||
    (error instanceof TypeError && /^(fetch failed|terminated)$/.test(error.message))
  const signal = isRecord(error.config) && error.config.signal
  const reason = failed && signal instanceof AbortSignal ? signal.reason : error
  const late = reason instanceof DOMException && reason.name === 'TimeoutError'
  if (!failed && !late) return undefined
  const slow = late || timedOut.test(String(error.code)) || timedOut.test(String(cause.code))
  return { statusCode: slow ? 504 : 502 }
}

/** What a well-known library's error means, in words of our own. */
export function fromLibrary(error: Fields): ErrorFields | undefined {
  const found = fromValidation(error) ?? fromUpstream(error)
  if (found !== undefined) return found
  // An app's own error may share a library's class name.
  if (error.statusCode !== undefined && !/^FA?ST_/.test(String(error.code))) return undefined
  return fromToken(error) ?? fromMultipart(error) ?? fromMongoose(error) ?? fromMongo(error)
}
