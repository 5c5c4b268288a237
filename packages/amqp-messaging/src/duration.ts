import { timerParser } from '@portcullis/common/duration'
import { bootError } from './errors.js'

export const toMilliseconds = timerParser(bootError)
