import { isRecord } from '@portcullis/common/values'
import { Ajv, type ValidateFunction } from 'ajv'
import addFormats from 'ajv-formats'
import type { Fields } from '../support.js'
import { type Random, sampleKeyText, sampleNumber, sampleText, seeded } from './scalars.js'
import { flatten, type Schema, statedValues, typeOf } from './schema.js'
import { isSecret } from './secrets.js'

const attempts = 40
const optionalDepth = 4
const maxDepth = 12
const maxItems = 100
const maxValues = 5000

interface Draw {
  root: Schema
  random: Random
  /** A request leaves out what the server sets; a reply leaves out what it never shows. */
  direction: 'request' | 'reply'
  useStated: boolean
  useOptional: boolean
  vary: boolean
  budget: { values: number }
}

/** Examples for bundled schemas. The same schema always gives the same example. */
export class Sampler {
  readonly #ajv = new Ajv({ strict: false, logger: false, validateSchema: false, meta: false })

  constructor() {
    addFormats.default(this.#ajv)
  }

  /** Tries plainer and more varied values until one validates. */
  valid(root: Schema): { value: unknown; valid: boolean } {
    const validate = this.#validator(root)
    for (let attempt = 0; attempt < attempts; attempt++) {
      const value = draw(root, {
        ...start(root, attempt),
        useOptional: attempt % 2 === 0,
        useStated: attempt % 4 < 2,
        vary: attempt >= 4,
      })
      if (!validate || validate(value)) return { value, valid: true }
    }
    return { value: this.quick(root), valid: false }
  }

  quick(root: Schema, direction: Draw['direction'] = 'request'): unknown {
    return draw(root, { ...start(root, 0), direction })
  }

  /** Different valid values, none taken from the schema's examples. */
  several(root: Schema, count: number): unknown[] {
    const validate = this.#validator(root)
    const values = Array.from({ length: count }, (_, seed) =>
      draw(root, { ...start(root, seed), useStated: false, vary: true }),
    )
    return [...new Set(values)].filter((value) => !validate || validate(value))
  }

  /** As `several`, but dates and bytes differ too. */
  keys(root: Schema, count: number): unknown[] {
    const validate = this.#validator(root)
    const texts = Array.from({ length: count }, (_, seed) => sampleKeyText(root, seeded(`${seed}`)))
    const valid = texts.filter((text) => text !== undefined && (!validate || validate(text)))
    return valid.length > 0 ? valid : this.several(root, count)
  }

  #validator(root: Schema): ValidateFunction | undefined {
    try {
      return this.#ajv.compile(root)
    } catch {
      // The app may validate with another dialect. Its schema still guides the sample.
      return undefined
    }
  }
}

function start(root: Schema, seed: number): Draw {
  const plain = { useStated: true, useOptional: true, vary: false }
  const budget = { values: maxValues }
  return { root, random: seeded(`${seed}`), direction: 'request', budget, ...plain }
}

function draw(node: Schema, how: Draw, trail: Schema[] = []): unknown {
  const { random, vary } = how
  const pick = <T>(choices: T[]) => choices[vary ? random(choices.length) : 0]
  const schema = flatten(node, how.root, pick)
  const [stated] = how.useStated ? statedValues(schema) : []
  if (stated !== undefined) return withoutReadOnly(stated, schema, how)
  if ('const' in schema) return schema.const
  if (schema.enum) return pick(schema.enum.filter((value) => value !== null)) ?? null
  const type = typeOf(schema)
  if (type === 'null' || trail.length > maxDepth || how.budget.values-- < 0) return null
  if (type === 'boolean') return pick([true, false])
  if (type === 'integer' || type === 'number') {
    return sampleNumber(schema, type === 'integer', random, vary)
  }
  if (type !== 'object' && type !== 'array') return sampleText(schema, random, vary)
  const recurs = trail.includes(node) || trail.length >= optionalDepth
  const inner = recurs ? { ...how, useOptional: false } : how
  return (type === 'object' ? drawObject : drawArray)(schema, inner, [...trail, node])
}

function drawArray(schema: Schema, how: Draw, trail: Schema[]): unknown[] {
  const { items = {}, minItems = 0 } = schema
  if (Array.isArray(items)) return items.map((item) => draw(item, how, trail))
  const wanted = Math.max(minItems, how.useOptional || schema.contains ? 1 : 0)
  const count = Math.min(wanted, schema.maxItems ?? maxItems, maxItems)
  const first = isRecord(schema.contains) ? { allOf: [items, schema.contains] } : items
  const values = new Map<unknown, unknown>()
  for (let index = 0; values.size < count && index < count + attempts; index++) {
    const later = { ...how, vary: true, useStated: false }
    const value = index === 0 ? draw(first, how, trail) : draw(items, later, trail)
    values.set(schema.uniqueItems ? JSON.stringify(value) : index, value)
  }
  return [...values.values()]
}

function drawObject(schema: Schema, how: Draw, trail: Schema[]): Fields {
  const { properties = {}, required = [], minProperties = 0, additionalProperties } = schema
  const others = isRecord(additionalProperties) ? additionalProperties : {}
  const names = [...new Set([...Object.keys(properties), ...required])]
  const schemaOf = (name: string) => (Object.hasOwn(properties, name) && properties[name]) || others
  const allowed = names.filter(
    (name) => required.includes(name) || belongs(name, flatten(schemaOf(name), how.root), how),
  )
  const chosen = how.useOptional ? allowed : names.filter((name) => required.includes(name))
  const spare = allowed.filter((name) => !chosen.includes(name))
  while (chosen.length < Math.min(minProperties, maxItems)) {
    chosen.push(spare.shift() ?? `key${chosen.length + 1}`)
  }
  return Object.fromEntries(chosen.map((name) => [name, draw(schemaOf(name), how, trail)]))
}

// A made-up id would point at no row, or at a stranger's; a made-up right is refused, or granted.
const references = /(Id|_id|ID)s?$|^(role|scope|permission)s?$/

/** Whether an optional field is put in. */
function belongs(name: string, schema: Schema, { direction }: Draw): boolean {
  if (direction === 'reply') return schema.writeOnly !== true
  if (schema.readOnly || schema['x-restricted'] || isSecret(name, schema)) return false
  if (/^(_?id|(created|updated)_?at)$/i.test(name)) return false
  return statedValues(schema).length > 0 || !(references.test(name) || 'x-references' in schema)
}

function withoutReadOnly(value: unknown, schema: Schema, how: Draw): unknown {
  if (how.direction === 'reply') return value
  const inside = (child: Schema | undefined) => flatten(child ?? {}, how.root)
  if (Array.isArray(value)) {
    return value.map((entry) => withoutReadOnly(entry, inside([schema.items].flat()[0]), how))
  }
  if (!isRecord(value)) return value
  const entries = Object.entries(value).flatMap(([name, entry]) => {
    const field = inside(schema.properties?.[name])
    const dropped = field.readOnly && !schema.required?.includes(name)
    return dropped ? [] : [[name, withoutReadOnly(entry, field, how)]]
  })
  return Object.fromEntries(entries)
}
