export type Fields = Record<string, unknown>

export function setupError(problem: string, code = 'INVALID_OPTION'): Error {
  return Object.assign(new Error(`postman-export: ${problem}`), { code })
}

/** By code unit, so that the output is the same in every locale. */
export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}

/** Joins texts into a name that is safe between `{{` and `}}`. */
export function variableName(...texts: string[]): string {
  const words = texts.flatMap((text) => text.split(/[^\p{L}\p{N}]+/u)).filter(Boolean)
  return words
    .map((word, index) => word.replace(/^./u, (c) => (index ? c.toUpperCase() : c.toLowerCase())))
    .join('')
}

/** JSON in which Postman finds no `{{variable}}`. Two braces in a row occur only inside strings. */
export function inertJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/\{(?=\{)/g, '\\u007b')
}

/** Headers and form fields have no escape for braces, so a space keeps them apart. */
export function inertText(text: string): string {
  return text.replace(/\{(?=\{)/g, '{ ')
}

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '')
}

export function asFile(document: object): string {
  return `${JSON.stringify(document, null, 2)}\n`
}
