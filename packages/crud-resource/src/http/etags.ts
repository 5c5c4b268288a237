import type { FastifyRequest } from 'fastify'
import { digestPattern } from '../resource/engine/digest.js'
import type { Engine } from '../resource/engine/engine.js'
import type { Precondition } from '../resource/writing/precondition.js'
import { preconditionError, requestError } from '../support/errors.js'

const tagPattern = new RegExp(`^\\s*(W/)?"(0|[1-9]\\d{0,14})(?:-(${digestPattern}))?"\\s*$`)

const weakTagError = () =>
  requestError(
    412,
    'PRECONDITION_FAILED',
    'If-Match holds a weak tag, which never matches. A proxy that compresses replies adds the W/; ' +
      'send the tag without it, or set acceptWeakEtags: true on the resource',
  )

/** Whether one URL and version can stand for several bodies: by caller, or as an id is used again. */
export function needsDigest({ model, fieldRules }: Engine): boolean {
  const hasRule = model.fields.some(({ name, schema }) => {
    const rule = fieldRules.read.get(name)
    return typeof rule === 'function' || (rule === false && !schema.writeOnly)
  })
  return hasRule || !model.generatesId
}

/** What `If-Match` allows. A foreign tag matches nothing. */
export function readIfMatch(
  { headers }: FastifyRequest,
  weakTags: 'accept' | 'explain' | 'ignore',
): Precondition | undefined {
  const header = headers['if-match']
  if (header === undefined || header.trim() === '*') return undefined
  let refusal: () => Error = preconditionError
  const tags = header.split(',', 100).flatMap((tag) => {
    const [, weak, version, digest] = tagPattern.exec(tag) ?? []
    if (version === undefined) return []
    if (!weak || weakTags === 'accept') return [{ version: Number(version), digest }]
    if (weakTags === 'explain') refusal = weakTagError
    return []
  })
  return { tags, refusal }
}

export function isFresh({ headers }: FastifyRequest, etag: string): boolean {
  const tags = headers['if-none-match']?.split(',').map((tag) => tag.trim().replace(/^W\//, ''))
  return tags !== undefined && (tags.includes(etag) || tags.includes('*'))
}
