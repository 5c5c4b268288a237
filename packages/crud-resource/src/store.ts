export { type Convert, compileConverter, compileCopier } from './model/convert.js'
export type { Field } from './model/field.js'
export { differs, type Row, sameValue, valueAt } from './model/json.js'
export type { Index, Model, SortKey } from './model/model.js'
export type { Scalar } from './model/scalars.js'
export { mountResource } from './plugin/plugin.js'
export type { Condition, Filter } from './query/filter.js'
export { casePrefixes, caseVariants, searchPattern } from './query/text.js'
export type {
  Change,
  Store,
  StoreCall,
  StoreProvider,
  StoreQuery,
} from './store/contract.js'
export { type Duration, parseDuration } from './support/duration.js'
export {
  conflictError,
  invalidError,
  mismatchError,
  optionError,
  requestError,
  unavailableError,
} from './support/errors.js'
