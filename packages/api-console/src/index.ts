export type {
  AccessOptions,
  ApiConsoleOptions,
  DataPolicy,
  LoginOptions,
  Source,
  TrafficOptions,
} from './options.js'
export { apiConsole, apiConsole as default } from './plugin.js'
export type { AccessMatrix, Download, ErrorCode, HealthReport, TrafficReport } from './types.js'
