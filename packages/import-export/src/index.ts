export { importExport } from './extension.js'
export type { ImportResult } from './routes/import.js'
export type { ImportFault } from './support/errors.js'
export type {
  ImportExportLimits,
  ImportExportOptions,
  TransferProgress,
  TransferRouteOptions,
} from './support/options.js'
