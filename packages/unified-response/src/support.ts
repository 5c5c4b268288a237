import { keyChecker } from '@portcullis/common/known-keys'

export type Fields = Record<string, unknown>

export const JSON_TYPE = 'application/json; charset=utf-8'
export const REQUEST_ID = 'x-request-id'

export function isPlainJson(contentType: unknown): boolean {
  return contentType === JSON_TYPE || /^application\/json\s*(;|$)/i.test(String(contentType))
}

export function pathOf(url: string): string {
  const query = url.indexOf('?')
  return query === -1 ? url : url.slice(0, query)
}

/** Keeps a client's own text from coming back at any length. */
export function clip(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

export function setupError(message: string): Error {
  return Object.assign(new Error(`unified-response: ${message}`), { code: 'INVALID_OPTION' })
}

export const rejectUnknownKeys = keyChecker(setupError)
