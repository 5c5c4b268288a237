import type { LogLevel } from 'fastify'
import { parseDuration } from './duration.js'
import { checkObject, checkType, invalidOption } from './errors.js'
import type {
  HealthMetricsOptions,
  MetricsOptions,
  ProbeOptions,
  ShutdownOptions,
} from './options.js'

export interface ProbeSettings extends Required<Omit<ProbeOptions, 'config'>> {
  config: object
}
export type MetricsSettings = ReturnType<typeof resolveMetrics>
export type ShutdownSettings = ReturnType<typeof resolveShutdown>

const defaultBuckets = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10]
const logLevels = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']
const ownLabels = ['method', 'route', 'status', 'code', 'le', 'outcome']

export function resolveOptions(options: HealthMetricsOptions) {
  checkObject('', options, [
    ...['version', 'checks', 'checkTimeout', 'probes', 'metrics', 'shutdown'],
    ...['prefix', 'logLevel', 'logSerializers'],
  ])
  const { version = process.env.npm_package_version ?? 'unknown', checks = {} } = options
  const { metrics = {}, shutdown = false } = options
  checkObject('checks', checks)
  return {
    version: checkType('version', version, 'string'),
    checks,
    checkTimeout: parseDuration('checkTimeout', options.checkTimeout ?? 800, { min: 1 }),
    probes: resolveProbes(options.probes ?? {}),
    records: metrics !== false,
    metrics: resolveMetrics(metrics === false ? { path: false, process: false } : metrics),
    handlesSignals: shutdown !== false,
    shutdown: resolveShutdown(typeof shutdown === 'boolean' ? {} : shutdown),
  }
}

function checkPath(name: string, path: string | false): string | false {
  if (path === false || (typeof path === 'string' && path.startsWith('/'))) return path
  throw invalidOption(name, 'must be a path that starts with "/", or false')
}

function resolveProbes(options: ProbeOptions): ProbeSettings {
  checkObject('probes', options, ['live', 'ready', 'report', 'config', 'logLevel'])
  const { config = {}, logLevel = 'warn' } = options
  checkObject('probes.config', config)
  if (!logLevels.includes(logLevel)) {
    throw invalidOption('probes.logLevel', `must be one of ${logLevels.join(', ')}`)
  }
  return {
    live: checkPath('probes.live', options.live ?? '/health/live'),
    ready: checkPath('probes.ready', options.ready ?? '/health/ready'),
    report: checkPath('probes.report', options.report ?? '/health'),
    config: { access: 'unchecked', rateLimit: false, envelope: false, metrics: false, ...config },
    logLevel: logLevel as LogLevel,
  }
}

function checkBuckets(name: string, buckets: number[]): number[] {
  const rises = (bound: number, index: number) =>
    Number.isFinite(bound) && bound > (buckets[index - 1] ?? 0)
  if (Array.isArray(buckets) && buckets.length > 0 && buckets.every(rises)) return [...buckets]
  throw invalidOption(name, 'must be a rising list of positive numbers')
}

function resolveMetrics(options: MetricsOptions) {
  const known = ['path', 'config', 'prefix', 'labels', 'buckets', 'process', 'traffic']
  checkObject('metrics', options, known)
  const { config = {}, prefix = '', labels = {}, traffic = {} } = options
  checkObject('metrics.config', config)
  checkObject('metrics.labels', labels)
  checkObject('metrics.traffic', traffic, ['window', 'step'])
  if (typeof prefix !== 'string' || !/^([a-z_]\w*)?$/i.test(prefix)) {
    throw invalidOption(
      'metrics.prefix',
      'must consist of letters, digits and "_", such as "shop_"',
    )
  }
  for (const [name, value] of Object.entries(labels)) {
    checkType(`metrics.labels.${name}`, value, 'string')
    if (!/^(?!__)[a-z_]\w*$/i.test(name) || ownLabels.includes(name)) {
      throw invalidOption(`metrics.labels.${name}`, 'is not a label name that is free to use')
    }
  }
  const step = parseDuration('metrics.traffic.step', traffic.step ?? '1s', { min: 10 })
  const window = parseDuration('metrics.traffic.window', traffic.window ?? '5m')
  if (window < step || window > step * 3600 || window % step !== 0) {
    throw invalidOption('metrics.traffic.window', 'must be a whole number of steps, 1 to 3600')
  }
  return {
    path: checkPath('metrics.path', options.path ?? '/metrics'),
    config,
    prefix,
    labels: { ...labels },
    buckets: checkBuckets('metrics.buckets', options.buckets ?? defaultBuckets),
    process: checkType('metrics.process', options.process ?? true, 'boolean'),
    traffic: { window, step },
  }
}

function resolveShutdown(options: ShutdownOptions) {
  checkObject('shutdown', options, ['drain', 'idleGrace', 'deadline'])
  const drain = parseDuration('shutdown.drain', options.drain ?? '5s')
  const deadline = options.deadline ?? drain + 20_000
  const resolved = {
    drain,
    idleGrace: parseDuration('shutdown.idleGrace', options.idleGrace ?? 500),
    deadline: parseDuration('shutdown.deadline', deadline),
  }
  if (resolved.deadline > drain) return resolved
  throw invalidOption('shutdown.deadline', `must be longer than "shutdown.drain" (${drain} ms)`)
}
