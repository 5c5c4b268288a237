import type { Route } from '../routes/describe.js'
import { loneParameter, shapeOf } from '../routes/path.js'
import { fieldsOf } from '../schemas/schema.js'

export interface KeyPart {
  parameter: string
  field: string
}

export interface DeclaredKey {
  /** Of the URL that the parts follow. */
  shape: string
  parts: KeyPart[]
}

/** The parameters that end a path and name their fields with `x-key-field`. */
export function declaredKey({ segments, params }: Route): DeclaredKey | undefined {
  const fields = fieldsOf(params)
  const parts: KeyPart[] = []
  let end = segments.findLastIndex((segment) => segment.length > 0) + 1
  for (; end > 0; end--) {
    const parameter = loneParameter(segments[end - 1])?.name
    const field = fields.find(({ name }) => name === parameter)?.schema['x-key-field']
    if (parameter === undefined || typeof field !== 'string') break
    parts.unshift({ parameter, field })
  }
  return parts.length > 0 ? { shape: shapeOf(segments.slice(0, end)), parts } : undefined
}
