import type { FoundResource, Remark, StoreProvider } from '@portcullis/crud-resource/store'

export interface Table {
  definition: Omit<FoundResource, 'columns'>
  store: StoreProvider
}

/** An open database, and what its store package has found in it. */
export interface Database {
  /** For people: its name and kind, with no credentials. */
  title: string
  tables: Table[]
  skipped: Remark[]
  notes: Remark[]
  /** A standalone MongoDB has none. */
  hasTransactions: boolean
  check(): Promise<void>
  close(): Promise<void>
}

/** Each store package is installed only by those who need it. */
export function needing<Module>(packages: string, loading: Promise<Module>): Promise<Module> {
  return loading.catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error
    throw new Error(`this database needs a driver: npm install ${packages}`)
  })
}
