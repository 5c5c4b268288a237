import { durationParser } from '@portcullis/common/duration'
import { invalidOption } from './errors.js'

export const parseDuration = durationParser(invalidOption)
