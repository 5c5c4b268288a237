import {
  casePrefixes,
  compareDecimals,
  type Field,
  type Filter,
  invalidError,
  isMixed,
  isNumeric,
  plainDecimal,
  type Scalar,
  searchPattern,
} from '@portcullis/crud-resource/store'
import { BSONRegExp, type Document } from 'mongodb'
import type { Mapping } from './mapping.js'
import { binariesOf, numberAs, valuesSpelled } from './values/leaves.js'

const escapeText = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** What a filter needs of a mapping. */
export type Paths = Pick<Mapping, 'pathOf' | 'encoderOf' | 'hasMixedKeys' | 'model'>

/** A filter that is already in MongoDB's terms. */
export function nativeFilter(document: Document): Filter {
  const filter: Filter = { operator: 'not', filter: { operator: 'or', filters: [] } }
  natives.set(filter, document)
  return filter
}

const natives = new WeakMap<Filter, Document>()

export function toMongoFilter(mapping: Paths, filter: Filter): Document {
  switch (filter.operator) {
    case 'and':
    case 'or': {
      if (filter.through) throw new Error('A filter through a relation needs a pipeline')
      const parts = filter.filters.map((part) => toMongoFilter(mapping, part))
      if (parts.length === 0) return filter.operator === 'and' ? {} : { _id: { $in: [] } }
      return parts.length === 1 ? (parts[0] as Document) : { [`$${filter.operator}`]: parts }
    }
    case 'not': {
      const native = natives.get(filter)
      if (native) return native
      const inner = filter.filter
      // Unlike $nor, this can be one range of an index.
      if (inner.operator === 'null' && inner.field.type !== 'array') {
        return { [mapping.pathOf(inner.field)]: { $ne: null } }
      }
      return { $nor: [toMongoFilter(mapping, inner)] }
    }
  }
  const path = mapping.pathOf(filter.field)
  const { field } = filter
  switch (filter.operator) {
    case 'null':
      // Equality with null would also match an array that holds a null.
      return { [path]: filter.field.type === 'array' ? { $not: { $type: 'array' } } : null }
    case 'eq':
    case 'in': {
      const given = filter.operator === 'in' ? filter.values : [filter.value]
      const values = given.flatMap((value) => equalValues(mapping, field, value))
      return { [path]: values.length === 1 ? { $eq: values[0] } : { $in: values } }
    }
    case 'contains':
      return { [path]: new BSONRegExp(searchPattern(filter)) }
    case 'startsWith': {
      // Each pattern opens with literal text, which MongoDB turns into index bounds.
      const patterns = casePrefixes(filter.value).map((prefix) => {
        const rest = [...filter.value].slice([...prefix].length).join('')
        return `^${escapeText(prefix)}${searchPattern({ operator: 'contains', value: rest })}`
      })
      return { [path]: { $in: patterns.map((pattern) => new BSONRegExp(pattern)) } }
    }
    default:
      return {
        [path]: {
          [`$${filter.operator}`]: boundOf(
            mapping,
            field,
            filter.value,
            /^(lt|gte)$/.test(filter.operator),
          ),
        },
      }
  }
}

/** A number as the one or two BSON values that print as it: 19.99 is not the same double and decimal. */
function numbersFor(field: Field, value: Scalar): unknown[] {
  if (Number.isSafeInteger(value)) return [value]
  const long = typeof value === 'string' ? numberAs('long', value) : undefined
  const forms = long
    ? [long]
    : [numberAs('double', value), numberAs('decimal', value)].filter(Boolean)
  if (forms.length === 0) throw invalidError(field.path, 'can be compared with at most 34 digits')
  return forms
}

function equalValues(mapping: Paths, field: Field, value: Scalar): unknown[] {
  if (isMixed(field) || (mapping.hasMixedKeys && mapping.model.key.includes(field)))
    return valuesSpelled(String(value))
  if (isNumeric(field)) return numbersFor(field, value)
  if (field.traits?.storage === 'binary') return binariesOf(String(value))
  // No stored time has digits beyond the millisecond.
  return field.precise && String(value).length > 24 ? [] : [mapping.encoderOf(field)(value)]
}

/** With `lowest`, the lower of a number's two forms, so that a range takes or leaves both. */
function boundOf(mapping: Paths, field: Field, value: Scalar, lowest: boolean): unknown {
  if (!isNumeric(field)) return mapping.encoderOf(field)(value)
  const [first, second] = numbersFor(field, value)
  if (!second) return first
  const doubleIsLower =
    compareDecimals(
      plainDecimal(Number(value).toPrecision(40)) as string,
      plainDecimal(String(value)) as string,
    ) < 0
  return doubleIsLower === lowest ? first : second
}
