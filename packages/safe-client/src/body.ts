import { invalidOption } from './errors.js'

const isRaw = (body: unknown): body is BodyInit =>
  ArrayBuffer.isView(body) ||
  [FormData, URLSearchParams, Blob, ArrayBuffer].some((type) => body instanceof type)

export const isJsonType = (type: string) => /^[^;]*[/+]json\s*(;|$)/i.test(type)

/** What to send, and whether it is JSON. `type` is the call's own Content-Type. */
export function encodeBody(
  method: string,
  body: unknown,
  type: string | null,
): { payload: BodyInit | undefined; isJson: boolean } {
  if (body === undefined) return { payload: undefined, isJson: false }
  if (method === 'GET' || method === 'HEAD') throw invalidOption(`a ${method} cannot have a "body"`)
  if (body instanceof ReadableStream || Symbol.asyncIterator in Object(body)) {
    throw invalidOption('"body" cannot be a stream, which a second try could not read; use a Blob')
  }
  const isText = typeof body === 'string' && type !== null && !isJsonType(type)
  if (isText || isRaw(body)) return { payload: body as BodyInit, isJson: false }
  return { payload: JSON.stringify(body), isJson: true }
}
