export { type Duration, parseDuration } from '../duration.js'
export {
  conflictError,
  invalidError,
  mismatchError,
  optionError,
  requestError,
  unavailableError,
} from '../errors.js'
export { type Convert, compileConverter, compileCopier } from '../model/convert.js'
export type { Field } from '../model/field.js'
export { differs, type Row, sameValue, valueAt } from '../model/json.js'
export type { Scalar } from '../model/scalars.js'
export { mountResource } from '../plugin.js'
export type { Condition, Filter } from '../query/filter.js'
export { casePrefixes, caseVariants, searchPattern } from '../query/text.js'
export type {
  Change,
  Index,
  Model,
  SortKey,
  Store,
  StoreCall,
  StoreProvider,
  StoreQuery,
} from './contract.js'
