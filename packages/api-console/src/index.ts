export type {
  AccessOptions,
  ApiConsoleOptions,
  DataPolicy,
  LoginOptions,
  Source,
  TrafficOptions,
} from './options.js'
export { apiConsole, apiConsole as default } from './plugin.js'
export type { AccessMatrix, Download, HealthReport, TrafficReport } from './types.js'
