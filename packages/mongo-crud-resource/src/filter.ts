import {
  casePrefixes,
  type Filter,
  type Scalar,
  type StoreQuery,
  searchPattern,
} from '@portcullis/crud-resource/store'
import { BSONRegExp, type Document } from 'mongodb'
import { encodeLeaf, type Mapping } from './mapping.js'

const escapeText = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

export function toMongoFilter(mapping: Mapping, filter: Filter): Document {
  switch (filter.operator) {
    case 'and':
    case 'or': {
      const parts = filter.filters.map((part) => toMongoFilter(mapping, part))
      if (parts.length === 0) return filter.operator === 'and' ? {} : { _id: { $in: [] } }
      return parts.length === 1 ? (parts[0] as Document) : { [`$${filter.operator}`]: parts }
    }
    case 'not': {
      const inner = filter.filter
      // Unlike $nor, this can be one range of an index.
      if (inner.operator === 'null' && inner.field.type !== 'array') {
        return { [mapping.pathOf(inner.field)]: { $ne: null } }
      }
      return { $nor: [toMongoFilter(mapping, inner)] }
    }
  }
  const path = mapping.pathOf(filter.field)
  const encode = encodeLeaf(filter.field) ?? ((value: Scalar) => value)
  switch (filter.operator) {
    case 'null':
      // Equality with null would also match an array that holds a null.
      return { [path]: filter.field.type === 'array' ? { $not: { $type: 'array' } } : null }
    case 'eq':
      return { [path]: encode(filter.value) }
    case 'in':
      return { [path]: { $in: filter.values.map((value) => encode(value)) } }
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
      return { [path]: { [`$${filter.operator}`]: encode(filter.value) } }
  }
}

/** With the filter inside every branch, each is a range of one index and they merge in order. */
export function queryFilter(mapping: Mapping, { filter, ranges }: StoreQuery): Document {
  if (!ranges) return toMongoFilter(mapping, filter)
  const filters = ranges.map((range): Filter => ({ operator: 'and', filters: [filter, range] }))
  return toMongoFilter(mapping, { operator: 'or', filters })
}
