import type { Figures, TrafficReport } from '../types.js'
import { element } from './dom.js'
import { decimal, latency } from './format.js'
import { onThemeChange, theme } from './theme.js'
import uPlot from './uplot.js'

interface Line {
  label: string
  /** Six hex digits that show on both themes. */
  color: string
  read(point: Figures, stepSeconds: number): number | null
}

export interface Chart {
  node: HTMLElement
  draw(report: TrafficReport): void
}

const height = 170
const fewestPoints = 60
const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' })

export const axis: uPlot.Axis = {
  stroke: () => (theme === 'dark' ? '#9aa1b2' : '#5d6475'),
  font: '11px Inter, system-ui, sans-serif',
  grid: { stroke: '#8890a426', width: 1 },
  ticks: { show: false },
}

const linear: uPlot.Scale = { range: (_plot, _lowest, highest) => [0, highest * 1.1 || 1] }

// One slow request, such as a log-in, would flatten all else on a linear scale.
const logarithmic: uPlot.Scale = {
  distr: 3,
  range(_plot, lowest, highest) {
    const bottom = Math.floor(Math.log10(lowest > 0 && lowest < Infinity ? lowest : 1))
    const top = Math.ceil(Math.log10(highest > 0 ? highest : 1))
    return [10 ** bottom, 10 ** Math.max(top, bottom + 1)]
  },
}

function powersOfTen(_plot: uPlot, _axis: number, lowest: number, highest: number): number[] {
  const length = Math.round(Math.log10(highest / lowest)) + 1
  return Array.from({ length }, (_, index) => lowest * 10 ** index)
}

function time(seconds: number): string {
  return clock.format(seconds * 1000)
}

function timeLabels(ticks: number[]): string[] {
  const areMinutes = ticks.every((tick) => tick % 60 === 0)
  return ticks.map((tick) => (areMinutes ? time(tick).slice(0, 5) : time(tick)))
}

/** From just before the first request, or an app that has just started shows only a sliver. */
function withoutEmptyStart(series: TrafficReport['series']): TrafficReport['series'] {
  const first = series.findIndex((point) => point.requests > 0)
  return series.slice(Math.max(0, Math.min(first - 2, series.length - fewestPoints)))
}

function chart(
  title: string,
  format: (value: number) => string,
  lines: Line[],
  scale = linear,
): Chart {
  const area = element('div', { class: 'plot' })
  const node = element('section', { class: 'card chart' }, element('h2', {}, title), area)
  const plot = new uPlot(
    {
      width: 300,
      height,
      padding: [8, 24, 0, 0],
      cursor: { y: false, drag: { x: false, y: false } },
      scales: { y: scale },
      axes: [
        { ...axis, size: 28, space: 52, values: (_plot, ticks) => timeLabels(ticks) },
        {
          ...axis,
          size: 56,
          space: 32,
          ...(scale === logarithmic && { splits: powersOfTen, filter: (_plot, ticks) => ticks }),
          values: (_plot, ticks) => ticks.map(format),
        },
      ],
      series: [
        { label: 'Time', value: (_plot, value) => (value === null ? '' : time(value)) },
        ...lines.map(
          ({ label, color }): uPlot.Series => ({
            label,
            stroke: color,
            fill: `${color}14`,
            width: 1.5,
            value: (_plot, value) => (value === null ? '' : format(value)),
            points: { show: false, size: 4, fill: color, filter: lonePoints },
          }),
        ),
      ],
    },
    [[], ...lines.map(() => [])],
    area,
  )
  plot.ctx.canvas.role = 'img'
  plot.ctx.canvas.ariaLabel = `Chart: ${title}`
  new ResizeObserver(() => {
    if (area.clientWidth > 0) plot.setSize({ width: area.clientWidth, height })
  }).observe(area)
  onThemeChange(() => plot.redraw(false))

  function draw({ series: all, stepMs }: TrafficReport): void {
    const series = withoutEmptyStart(all)
    const values = lines.map(({ read }) => series.map((point) => read(point, stepMs / 1000)))
    plot.setData([series.map((point) => point.time / 1000), ...values])
  }
  return { node, draw }
}

/** A value between two gaps has no line, so it gets a dot. */
function lonePoints(plot: uPlot, line: number): number[] {
  const values = Array.from(plot.data[line] ?? [])
  const has = (index: number) => typeof values[index] === 'number'
  return [...values.keys()].filter((index) => has(index) && !has(index - 1) && !has(index + 1))
}

export function createCharts(): Chart[] {
  return [
    chart('Requests a second', decimal, [
      { label: 'All', color: '#6d6af8', read: (point) => point.rate },
    ]),
    chart('Errors a second', decimal, [
      { label: '4xx', color: '#d98a0b', read: (point, step) => point.clientErrors / step },
      { label: '5xx', color: '#ef4b57', read: (point, step) => point.errors / step },
    ]),
    chart(
      'Latency',
      latency,
      [
        { label: 'p99', color: '#d65db1', read: (point) => point.p99 },
        { label: 'p95', color: '#6d6af8', read: (point) => point.p95 },
        { label: 'p50', color: '#14a89a', read: (point) => point.p50 },
      ],
      logarithmic,
    ),
  ]
}
