import { optionChecks } from '@portcullis/common/checks'
import { invalidOption } from './errors.js'

export const { callable, checkOptions, expecting, flag, toMilliseconds, whole } =
  optionChecks(invalidOption)
