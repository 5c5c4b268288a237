export type Fields = Record<string, unknown>

export const JSON_TYPE = 'application/json; charset=utf-8'
export const REQUEST_ID = 'x-request-id'

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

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

export function rejectUnknownKeys(value: object, known: readonly string[], where: string): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key))
  if (unknown !== undefined) {
    throw setupError(`${where} has the unknown key "${unknown}"; it takes ${known.join(', ')}`)
  }
}
