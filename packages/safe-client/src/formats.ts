import { FormatRegistry } from '@sinclair/typebox'
import { fullFormats } from 'ajv-formats/dist/formats.js'

type Rule = RegExp | ((text: string) => boolean) | true

/** The same rules as Fastify's, so that client and server agree. Ajv itself is not loaded. */
function standardRule(format: string): Rule | undefined {
  if (!Object.hasOwn(fullFormats, format)) return undefined
  const definition = Reflect.get(fullFormats, format)
  // Such as int64, which says nothing about a string.
  if (definition.type === 'number') return true
  return definition.validate ?? definition
}

/** Registers a standard format under a name of ours, so the app's own names stay as they are. */
function ownName(format: string): string {
  const rule = standardRule(format)
  if (!rule) return format
  const name = `standard:${format}`
  FormatRegistry.Set(name, (text) => {
    const chosen = FormatRegistry.Get(format) ?? rule
    return chosen === true || (chosen instanceof RegExp ? chosen.test(text) : chosen(text))
  })
  return name
}

/** A copy of a schema that can check the standard formats, of which TypeBox knows none. */
export function withStandardFormats<Node>(node: Node): Node {
  if (Array.isArray(node)) return node.map(withStandardFormats) as Node
  if (typeof node !== 'object' || node === null) return node
  if (Object.getPrototypeOf(node) !== Object.prototype) return node
  const copy = { ...node } as Record<string, unknown>
  for (const key of Object.keys(copy)) copy[key] = withStandardFormats(copy[key])
  if (copy.type === 'string' && typeof copy.format === 'string') copy.format = ownName(copy.format)
  return copy as Node
}
