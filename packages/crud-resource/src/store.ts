export { alignItems } from './model/align.js'
export { type Digits, declaredDigits, fitDigits } from './model/canonical.js'
export { type Convert, compileConverter, compileCopier } from './model/convert.js'
export {
  compareDecimals,
  countDigits,
  decimalOf,
  exactNumber,
  plainDecimal,
  readNumber,
  withScale,
} from './model/decimal.js'
export { parseExactJson } from './model/exact-json.js'
export type { Field } from './model/field.js'
export {
  type FieldTraits,
  fieldInside,
  isMixed,
  isNumeric,
  isPlainName,
  isScalar,
  numericFormat,
} from './model/field.js'
export {
  differs,
  isObject,
  isPlainObject,
  ownValue,
  type Row,
  sameValue,
  setOwn,
  valueAt,
} from './model/json.js'
export type { Index, Model, SortKey } from './model/model.js'
export type { Scalar } from './model/scalars.js'
export { compareValues, isCanonical, parseDate } from './model/scalars.js'
export { allowNull, type JsonSchema } from './model/schema.js'
export { mountResource } from './plugin/plugin.js'
export { relatedFieldsOf } from './query/aggregate/parse.js'
export { averageOf, bucketLengths, pickGroups, totalOf } from './query/aggregate/results.js'
export type { Bucket, Grouping, Measure, StoreAggregate } from './query/aggregate/types.js'
export { type ZonePeriod, zonePeriods } from './query/aggregate/zones.js'
export type { Bound } from './query/cursor.js'
export { cursorError } from './query/cursor.js'
export {
  allOf,
  anyOf,
  type Condition,
  type Filter,
  hasJoins,
  type Join,
  mentions,
} from './query/filter.js'
export { keyOf, keyText, referencesIn, withAnyKey, withKeysOf } from './query/keys.js'
export { isRelated, type RelatedField } from './query/related.js'
export { casePrefixes, caseVariants, searchPattern } from './query/text.js'
export type {
  Change,
  Reference,
  Store,
  StoreCall,
  StoreContext,
  StoreProvider,
  StoreQuery,
} from './store/contract.js'
export { chooseTables, type TableChoice, whyInternal } from './store/found/choice.js'
export { defineTables } from './store/found/define.js'
export type { FoundColumn, FoundResource, FoundTable, Remark } from './store/found/types.js'
export { type Duration, parseDuration } from './support/duration.js'
export {
  ambiguousError,
  conflictError,
  invalidError,
  mismatchError,
  optionError,
  rangeError,
  requestError,
  unavailableError,
} from './support/errors.js'
