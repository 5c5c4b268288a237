import type { Revocations } from './revocations.js'
import type { Settings } from './settings.js'
import type { CallStore } from './stores/guard.js'

/** What the parts of one registration share. */
export interface Context {
  settings: Settings
  call: CallStore
  revocations: Revocations
}

/** Revocations outlast what they revoke by this much, for instances whose clocks differ. */
export const clockMargin = 60_000
