export type { ErrorDetail, ErrorFields, HttpErrorOptions } from './errors/classes.js'
export {
  BadGatewayError,
  BadRequestError,
  ConflictError,
  ForbiddenError,
  GatewayTimeoutError,
  GoneError,
  HttpError,
  InternalError,
  NotFoundError,
  PayloadTooLargeError,
  PreconditionFailedError,
  RateLimitedError,
  UnauthenticatedError,
  UnavailableError,
  UnprocessableError,
  ValidationError,
} from './errors/classes.js'
export { errorCodes } from './errors/codes.js'
export { securityHeaders } from './headers.js'
export type { FailureEvent, SuccessEvent, UnifiedResponseOptions } from './options.js'
export { unifiedResponse, unifiedResponse as default } from './plugin.js'
export { openapiTransform } from './schemas/openapi.js'
export { type ServerOptions, serverOptions } from './server-options.js'
export type { EnvelopeConfig, ErrorMapper, PageSource, ReplyOptions } from './types.js'
