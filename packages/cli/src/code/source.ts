export interface Source {
  /** An expression, such as `importExport()`. */
  code: string
  /** The package that each name in it comes from. */
  imports: Record<string, string>
}

const sources = new WeakMap<object, Source>()

/**
 * Notes how a value that is not plain data is written in a generated project:
 * `withSource(importExport(), 'importExport()', { importExport: '@portcullis/import-export' })`.
 */
export function withSource<Value extends object>(
  value: Value,
  code: string,
  imports: Source['imports'] = {},
): Value {
  sources.set(value, { code, imports })
  return value
}

export const sourceOf = (value: unknown) => sources.get(value as object)
