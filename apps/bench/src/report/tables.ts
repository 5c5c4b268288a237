import type {
  Boot,
  Exports,
  Imports,
  Measurement,
  Memory,
  Results,
  Sample,
  Startup,
  Streams,
  Throughput,
} from '../results.js'
import { figure, rateRatio, showRatio, spread } from './statistics.js'
import { judge } from './targets.js'

/** Above this share of the machine, other work has probably moved the figures. */
export const quiet = 0.2

/** Markdown that also reads well in a terminal. */
export function table(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) =>
    Math.max(...[head, ...rows].map((row) => row[column]?.length ?? 0)),
  )
  const line = (cells: string[]) =>
    `| ${widths.map((width, column) => cells[column]?.[column ? 'padStart' : 'padEnd'](width)).join(' | ')} |`
  const rule = widths.map((width, column) => (column ? ':' : '').padStart(width, '-'))
  return [head, rule, ...rows].map(line).join('\n')
}

function throughputTable(measured: Throughput): [string, string] {
  const { contenders, baseline, connections, seconds, node } = measured
  const rows = contenders.map(({ name, label, samples }) => {
    const median = (key: keyof Sample) => spread(samples.map((sample) => sample[key])).median
    const ratio = name !== baseline && rateRatio(measured, name, baseline)
    return [
      label,
      figure(median('rate')),
      ratio ? showRatio(ratio) : '',
      figure(median('p99Ms'), 1),
      figure(median('cpuMicroseconds'), 1),
      figure(median('residentMb')),
    ]
  })
  const clients = connections === 1 ? 'one connection' : `${connections} connections`
  return [
    `${contenders[0]?.samples.length} × ${seconds} s, ${clients}${node ? `, Node ${node}` : ''}`,
    table(['Contender', 'Requests/s', 'Against the first', 'p99, ms', 'CPU, µs', 'RSS, MB'], rows),
  ]
}

function show(times: number[]): string {
  const { median, low, high } = spread(times)
  return `${figure(median)} (${figure(low)}–${figure(high)})`
}

function startupTable({ sizes }: Startup): [string, string] {
  const rows = sizes.map(({ tables, ms, catalogue, samples }) => [
    figure(tables),
    show(ms),
    figure(catalogue),
    figure(samples),
  ])
  return [
    `starts of each size: ${sizes[0]?.ms.length}`,
    table(['Tables', 'Spawn to ready, ms', 'Catalogue queries', 'Queries for samples'], rows),
  ]
}

function bootTable({ sizes }: Boot): [string, string] {
  const rows = sizes.map((size) => [
    figure(size.routes),
    show(size.bareMs),
    show(size.portcullisMs),
  ])
  return [
    `boots of each size: ${sizes[0]?.bareMs.length}`,
    table(['Routes', 'Bare Fastify, ms', 'Portcullis, ms'], rows),
  ]
}

function memoryTable({ points }: Memory): [string, string] {
  const rows = points.map((point) => [
    figure(point.requests),
    figure(point.heapMb, 1),
    figure(point.residentMb),
  ])
  return [
    'after a full collection',
    table(['Requests since warm-up', 'Heap and buffers, MB', 'RSS, MB'], rows),
  ]
}

function streamsTable({ rounds, writesPerSecond, seconds }: Streams): [string, string] {
  const rows = rounds.map(({ events, p50Ms, p99Ms, heapMb }, at) => [
    String(at + 1),
    figure(events),
    figure(p50Ms),
    figure(p99Ms),
    figure(heapMb, 1),
  ])
  return [
    `${writesPerSecond} writes a second on another instance, ${seconds} s a round`,
    table(['Round', 'Events', 'Median, ms', 'p99, ms', 'Heap and buffers, MB'], rows),
  ]
}

const perSecond = (rows: number, ms: number) => figure((rows * 1000) / ms)

function importsTable({ sizes }: Imports): [string, string] {
  const rows = sizes.map(({ rows, seedMs, importMs }) => [
    figure(rows),
    perSecond(rows, seedMs),
    perSecond(rows, importMs),
  ])
  return ['one run of each', table(['Rows', 'Seed, rows/s', 'Import, rows/s'], rows)]
}

function exportsTable({ sizes }: Exports): [string, string] {
  const rows = sizes.map(({ rows, ms, peakMb }) => [
    figure(rows),
    perSecond(rows, ms),
    figure(peakMb),
  ])
  return ['one run of each', table(['Rows', 'Rows/s', 'Peak RSS, MB'], rows)]
}

function tableFor(measured: Measurement): [method: string, body: string] {
  switch (measured.kind) {
    case 'throughput':
      return throughputTable(measured)
    case 'boot':
      return bootTable(measured)
    case 'startup':
      return startupTable(measured)
    case 'streams':
      return streamsTable(measured)
    case 'memory':
      return memoryTable(measured)
    case 'imports':
      return importsTable(measured)
    case 'exports':
      return exportsTable(measured)
  }
}

export function scenarioSection(name: string, measured: Results['scenarios'][string]): string {
  const [method, body] = tableFor(measured)
  const { title, date, busyBefore, machine } = measured
  const place = machine ? ` On ${machine}.` : ''
  const warning =
    busyBefore > quiet ? ` **The machine was ${figure(busyBefore * 100)}% busy beforehand.**` : ''
  return `### ${title}\n\n\`${name}\`, ${date.slice(0, 10)}: ${method}.${place}${warning}\n\n${body}`
}

export function targetTable(results: Results): string {
  const rows = judge(results).map(({ work, target, measured, met }) => [
    work,
    target,
    measured,
    met ? 'yes' : '**no**',
  ])
  return rows.length === 0 ? '' : table(['Work', 'Target', 'Measured', 'Met'], rows)
}
