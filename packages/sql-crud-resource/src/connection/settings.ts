import { optionError } from '@portcullis/crud-resource/store'

/** The options of `connectDatabase`, checked and complete. */
export interface Settings {
  poolSize: number
  timeoutMs: number
  readOnly: boolean
  existing: boolean
  /** For a connection's 'error' event, which ends the process when nothing listens. */
  report: (error: Error) => void
}

export function refusal(message: string): Error {
  return optionError(`sql-crud-resource: ${message}`)
}

/** Awaits a driver's import. The caller writes the `import()` out, so that bundlers see it. */
export function installed<Driver>(name: string, loading: Promise<Driver>): Promise<Driver> {
  return loading.catch((error: NodeJS.ErrnoException) => {
    const absent = error.code?.endsWith('MODULE_NOT_FOUND') && error.message.includes(`'${name}'`)
    throw absent ? refusal(`this database needs the ${name} package: npm install ${name}`) : error
  })
}
