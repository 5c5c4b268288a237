import { mapChildren } from '@portcullis/common/json-schema'
import { isRecord } from '@portcullis/common/values'
import type { Fields } from '../support.js'
import type { Schema } from './schema.js'

interface Place {
  schema: Schema
  /** The schema that `#` means there. */
  base: Schema
}

/** A copy in which every reference points into its own `definitions`, and no `$id` is left. */
export function bundle(source: unknown, shared: Fields): Schema {
  const root = plain(source)
  const documents = new Map(Object.entries(shared).map(([id, schema]) => [id, plain(schema)]))
  const names = new Map<Schema, string>()
  const definitions: Record<string, Schema> = {}

  function locate(reference: string, current: Schema): Place | undefined {
    const [id = '', fragment = ''] = reference.split('#')
    const base = id === '' ? current : document(id, current)
    if (!base) return undefined
    const schema = /^(\/|$)/.test(fragment) ? follow(base, fragment) : findId(base, `#${fragment}`)
    return schema && { schema, base }
  }

  function document(id: string, current: Schema): Schema | undefined {
    const absolute = URL.canParse(id, `${current.$id}`) ? new URL(id, `${current.$id}`).href : id
    for (const candidate of [current, documents.get(id), root, ...documents.values()]) {
      const found = candidate && (findId(candidate, id) ?? findId(candidate, absolute))
      if (found) return found
    }
    return undefined
  }

  function copy(node: Schema, outer: Schema): Schema {
    const base = typeof node.$id === 'string' && !node.$id.startsWith('#') ? node : outer
    const { $id, $schema, $ref, $defs, definitions: _, nullable, examples, ...rest } = plain(node)
    const result = mapChildren(rest, (child) => copy(child, base))
    // Ajv would answer with a promise, which passes for valid and then rejects.
    delete result.$async
    if (Array.isArray(examples)) result.examples = examples
    if (!Array.isArray(result.required)) delete result.required
    if (nullable === true && result.type) result.type = [...new Set([result.type, 'null'].flat())]
    const target = typeof $ref === 'string' ? locate($ref, base) : undefined
    if (!target) return result
    if (!names.has(target.schema)) {
      const name = `schema${names.size + 1}`
      names.set(target.schema, name)
      definitions[name] = copy(target.schema, target.base)
    }
    return { ...result, $ref: `#/definitions/${names.get(target.schema)}` }
  }

  const result = copy(root, root)
  return names.size > 0 ? { ...result, definitions } : result
}

/** Anything that is not JSON Schema, such as a Joi type, says nothing. */
function plain(source: unknown): Schema {
  if (!isRecord(source)) return {}
  if (source.isFluentSchema) return source.valueOf() as Schema
  return [Object.prototype, null].includes(Object.getPrototypeOf(source)) ? source : {}
}

function follow(base: Schema, pointer: string): Schema | undefined {
  let node: unknown = base
  for (const token of pointer.split('/').slice(1)) {
    const key = decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~')
    node = (node as Fields | undefined)?.[key]
  }
  return isRecord(node) ? node : undefined
}

function findId(schema: Schema, id: string): Schema | undefined {
  if (schema.$id === id || schema.$id === `${id}#`) return schema
  let found: Schema | undefined
  mapChildren(schema, (child) => {
    found ??= findId(child, id)
    return child
  })
  return found
}
