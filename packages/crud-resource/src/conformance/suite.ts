import { accessCases } from './access.js'
import { aggregateCases } from './aggregates/cases.js'
import { aggregatePropertyCases } from './aggregates/property.js'
import { atomicCases } from './atomic.js'
import { batchCases } from './batch.js'
import { concurrencyCases, transactionCases } from './concurrency.js'
import { Harness } from './harness.js'
import { idempotencyCases } from './idempotency.js'
import { keyCases, keylessCases } from './keys.js'
import { exactPropertyCases, numberCases } from './numbers.js'
import type { ConformanceOptions } from './options.js'
import { propertyCases } from './property.js'
import { readCases } from './reads.js'
import { cascadeCases } from './relations/cascades.js'
import { enforcementCases } from './relations/enforcement.js'
import { relationPropertyCases } from './relations/property.js'
import { relationCases } from './relations/queries.js'
import { searchCases } from './search.js'
import { sharingCases, sharingTransactionCases } from './sharing.js'
import { singleWriteCases } from './single-writes.js'
import { writeCases } from './writes.js'

export interface ConformanceCase {
  name: string
  /** Rejects with an `AssertionError` if the store answers wrongly. */
  run(): Promise<void>
}

/** What every store must do, as cases for any test runner. */
export function conformanceCases(options: ConformanceOptions): ConformanceCase[] {
  const cases = {
    ...readCases,
    ...writeCases,
    ...accessCases,
    ...propertyCases,
    ...concurrencyCases,
    ...sharingCases,
    ...(options.transactions !== false && { ...transactionCases, ...sharingTransactionCases }),
    ...(options.exactNumbers && numberCases),
    ...(options.anyKey && keyCases),
    ...(options.anyKey && options.shared !== false && keylessCases),
    ...(options.anyKey && options.exactNumbers && exactPropertyCases),
    ...(options.businessWrites && singleWriteCases),
    ...(options.businessWrites &&
      options.transactions !== false && { ...atomicCases, ...idempotencyCases, ...batchCases }),
    ...(options.relations && { ...relationPropertyCases, ...relationCases }),
    ...(options.relations &&
      options.transactions !== false && { ...enforcementCases, ...cascadeCases, ...searchCases }),
    ...(options.aggregates && { ...aggregatePropertyCases, ...aggregateCases }),
  }
  return Object.entries(cases).map(([name, check], position) => ({
    name,
    async run() {
      const harness = new Harness(options, `case${position}`)
      await check(harness).finally(() => harness.close())
    },
  }))
}
