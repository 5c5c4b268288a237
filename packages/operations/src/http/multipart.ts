import type { Readable } from 'node:stream'
import type { FastifyRequest } from 'fastify'
import { fieldError, requestError } from '../errors.js'
import { checkSize, checkType, type FileField } from '../schema/files.js'
import type { Values } from '../values.js'

// The shapes of @fastify/multipart, which is an optional peer.
type Part = { fieldname: string; mimetype: string } & (
  | { type: 'file'; filename?: string; file: Readable }
  | { type: 'field'; value: unknown; valueTruncated: boolean }
)
export interface MultipartRequest extends FastifyRequest {
  isMultipart(): boolean
  parts(options: object): AsyncIterable<Part>
}

const maxFields = 1000
const maxFieldBytes = 65_536

/** Undefined for a file input that a browser's user left empty: it has no name and no bytes. */
async function readFile(
  part: Part & { type: 'file' },
  limits: FileField,
): Promise<File | undefined> {
  const chunks: Buffer<ArrayBuffer>[] = []
  let size = 0
  for await (const chunk of part.file) {
    if (size === 0) checkType(part.fieldname, limits, part.mimetype)
    size += chunk.length
    checkSize(part.fieldname, limits, size)
    chunks.push(chunk)
  }
  if (size === 0 && !part.filename) return undefined
  return new File(chunks, part.filename ?? '', { type: part.mimetype })
}

/** Reads a form into memory, and stops at the first part that passes a limit. */
export function compileFormReader(files: Map<string, FileField>) {
  const all = [...files.values()]
  // One byte and one file over ours, so that our checks speak first and name the field.
  const limits = {
    fileSize: Math.max(...all.map(({ maxBytes }) => maxBytes)) + 1,
    files: all.reduce((count, { maxItems = 1 }) => count + maxItems, 1),
    fields: maxFields,
    fieldSize: maxFieldBytes,
  }

  async function read(request: MultipartRequest): Promise<Values> {
    const values = new Map<string, unknown[]>()
    const { bodyLimit } = request.routeOptions
    let textBytes = 0
    for await (const part of request.parts({ limits })) {
      const field = part.fieldname
      const fail = (message: string) => fieldError([{ field, message }])
      const list = values.get(field) ?? []
      if (part.type === 'field') {
        if (part.valueTruncated) throw fail(`must be at most ${maxFieldBytes} bytes`)
        // Fastify's limit does not reach a body that is read as a stream.
        textBytes += Buffer.byteLength(field + JSON.stringify(part.value))
        if (textBytes > bodyLimit) {
          const message = `The form's text fields may have at most ${bodyLimit} bytes in all`
          throw requestError(413, 'PAYLOAD_TOO_LARGE', message)
        }
        list.push(part.value)
      } else {
        const declared = files.get(field)
        if (!declared) throw fail('is not a file field')
        const { maxItems = 1 } = declared
        if (list.length === maxItems) throw fail(`must have at most ${maxItems} files`)
        const file = await readFile(part, declared)
        if (!file) continue
        list.push(file)
      }
      values.set(field, list)
    }
    return Object.fromEntries(
      [...values].map(([field, list]) => [field, list.length === 1 ? list[0] : list]),
    )
  }

  return async (request: MultipartRequest): Promise<Values> => {
    if (request.body !== undefined) {
      throw new Error('File inputs need @fastify/multipart without attachFieldsToBody')
    }
    try {
      return await read(request)
    } catch (error) {
      // Discard the rest, or the next request on this connection would wait behind it.
      request.raw.unpipe().resume()
      if ((error as Values).statusCode !== undefined) throw error
      throw Object.assign(requestError(400, 'BAD_REQUEST', 'The multipart body is malformed'), {
        cause: error,
      })
    }
  }
}
