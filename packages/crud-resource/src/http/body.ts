import { TextDecoder } from 'node:util'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import type { Model } from '../model/model.js'
import { invalidError, requestError } from '../support/errors.js'
import { noteRoundedNumbers, refuseRoundedNumbers } from './rounding.js'

export const mergePatchType = 'application/merge-patch+json'
export const jsonPatchType = 'application/json-patch+json'

/** Of a step in a batch, whose body the batch hands over. No route but a resource's takes it. */
export const stepType = 'application/vnd.portcullis.step'

const utf8 = new TextDecoder('utf-8', { fatal: true })

/** Fastify's own parser turns bytes that are not UTF-8 into U+FFFD, which would then be stored. */
export function addBodyParsers(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers()
  const types = ['application/json', mergePatchType, jsonPatchType]
  scope.addContentTypeParser(types, { parseAs: 'buffer' }, (request, bytes, done) => {
    let body: unknown
    try {
      body = parseBody(request, bytes as Buffer)
    } catch (error) {
      return done(error as Error)
    }
    done(null, body)
  })
}

function decoderFor(contentType: string, bytes: Buffer): TextDecoder {
  const charset = /;\s*charset\s*=\s*"?([\w.:-]{1,40})/i.exec(contentType)?.[1]
  if (charset === undefined || /^(utf-?8|us-ascii)$/i.test(charset)) return utf8
  // Plain UTF-16 has its byte order in its first bytes: a mark, or the zero half of ASCII.
  if (/^utf-16$/i.test(charset) && (bytes[0] === 0xfe || bytes[0] === 0)) {
    return new TextDecoder('utf-16be', { fatal: true })
  }
  // Node's decoders for single-byte sets differ between versions, and never report an error.
  if (/^utf-16(le|be)?$/i.test(charset)) return new TextDecoder(charset, { fatal: true })
  const message = `The charset ${charset} is not supported; send UTF-8`
  throw requestError(415, 'UNSUPPORTED_CHARSET', message)
}

function decodeBody(bytes: Buffer, contentType: string): string {
  if (/charset\s*=\s*"?(iso-8859-1|latin1)\b(?!\d)/i.test(contentType)) {
    return bytes.toString('latin1')
  }
  const decoder = decoderFor(contentType, bytes)
  try {
    return decoder.decode(bytes)
  } catch {
    throw requestError(
      400,
      'INVALID_ENCODING',
      `The body is not valid ${decoder.encoding.toUpperCase()}`,
    )
  }
}

function parseBody(request: FastifyRequest, bytes: Buffer): unknown {
  // Many clients send a content type with every DELETE.
  if (bytes.length === 0) return undefined
  const text = decodeBody(bytes, request.headers['content-type'] ?? '')
  let body: unknown
  try {
    body = JSON.parse(text)
  } catch {
    throw requestError(400, 'BAD_REQUEST', 'The body is not valid JSON')
  }
  noteRoundedNumbers(request, text)
  return body
}

/** The body of a create or a replace. */
export function recordBody(request: FastifyRequest, model: Model): unknown {
  if (request.mediaType !== mergePatchType && request.mediaType !== jsonPatchType) {
    refuseRoundedNumbers(request, model, false)
    return request.body
  }
  throw requestError(
    415,
    'UNSUPPORTED_MEDIA_TYPE',
    'This route takes application/json, not a patch',
  )
}

/** The media type, and never the look of the body, says which kind of patch it is. */
export function patchBody(request: FastifyRequest, model: Model): unknown {
  const { body, mediaType } = request
  if (Array.isArray(body) === (mediaType === jsonPatchType) || mediaType === stepType) {
    refuseRoundedNumbers(request, model, Array.isArray(body))
    return body
  }
  const wanted = Array.isArray(body) ? `an object, or be sent as ${jsonPatchType}` : 'a list'
  throw invalidError('body', `must be ${wanted}`)
}
