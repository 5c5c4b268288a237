import { useEffect, useRef, useState } from 'preact/hooks'
import { axis } from '../charts.js'
import { messageOf } from '../http.js'
import { onThemeChange } from '../theme.js'
import uPlot from '../uplot.js'

export interface Point {
  /** The group's value. */
  key: string | null
  name?: string
  /** For drawing only; `text` is the exact figure. */
  size: number | null
  text: string
}

const height = 170
const mostSteps = 20_000
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 })

/** How much of a time's text names the bucket, and what completes it. */
const lengths: Record<string, number> = { year: 4, month: 7, day: 10, hour: 13 }
const firstMoment = '0000-01-01T00:00:00Z'

let shown: uPlot | undefined
onThemeChange(() => shown?.redraw(false))

/** Buckets as whole numbers, so that those with no records get their room on the axis. */
function scaleOf(bucket: string) {
  const length = lengths[bucket] as number
  const months = { year: 12, month: 1 }[bucket]
  const span = bucket === 'day' ? 86_400_000 : 3_600_000
  return {
    stepOf(key: string): number {
      const time = new Date(key.slice(0, length).replace(' ', 'T') + firstMoment.slice(length))
      if (!months) return time.getTime() / span
      return (time.getUTCFullYear() * 12 + time.getUTCMonth()) / months
    },
    nameOf(step: number): string {
      const time = new Date(months ? firstMoment : step * span)
      if (months) time.setUTCMonth(step * months)
      const text = time.toISOString().slice(0, length)
      return bucket === 'hour' ? `${text.replace('T', ' ')}:00` : text
    },
  }
}

interface Props {
  points: Point[]
  bucket: string
  label: string
  /** What a bucket with no records counts as. */
  gap: 0 | null
}

function draw(area: HTMLElement, { points, bucket, label, gap }: Props): uPlot {
  const { stepOf, nameOf } = scaleOf(bucket)
  const known = new Map(points.map((point) => [stepOf(point.key ?? '-'), point]))
  known.delete(Number.NaN)
  const given = [...known.keys()].sort((a, b) => a - b)
  const [first = 0, last = 0] = [given[0], given.at(-1)]
  if (last - first > mostSteps)
    throw new Error('That is too long a time to draw. Choose a longer unit, or add a filter.')
  const steps = Array.from({ length: last - first + 1 }, (_, at) => first + at)
  const sizes = steps.map((step) => (known.has(step) ? (known.get(step)?.size ?? null) : gap))
  const color = '#6d6af8'
  const increments = [1, 2, 3, 6, 12, 24, 48, 120, 240, 600, 1200, 2400, 6000, 12_000]
  return new uPlot(
    {
      width: area.clientWidth,
      height,
      padding: [10, 44, 0, 0],
      cursor: { y: false, drag: { x: false, y: false } },
      scales: {
        x: { time: false, range: first === last ? [first - 1, last + 1] : [first, last] },
        y: { range: (_plot, low, high) => [Math.min(0, low * 1.1), Math.max(0, high * 1.1) || 1] },
      },
      axes: [
        {
          ...axis,
          size: 28,
          space: bucket === 'hour' ? 120 : 76,
          incrs: increments,
          values: (_plot, ticks) => ticks.map(nameOf),
        },
        {
          ...axis,
          size: 56,
          space: 32,
          values: (_plot, ticks) => ticks.map((tick) => compact.format(tick)),
        },
      ],
      series: [
        { label: 'Time', value: (_plot, step) => (step === null ? '' : nameOf(step)) },
        {
          label,
          stroke: color,
          fill: `${color}1f`,
          width: 2,
          spanGaps: true,
          points: { fill: color },
          value: (_plot, _size, _series, at) =>
            at === null ? '' : (known.get(first + at)?.text ?? 'none'),
        },
      ],
    },
    [steps, sizes],
    area,
  )
}

export function Line(props: Props) {
  const area = useRef<HTMLDivElement>(null)
  const [problem, setProblem] = useState('')
  useEffect(() => {
    const node = area.current as HTMLElement
    try {
      shown = draw(node, props)
      setProblem('')
    } catch (error) {
      return setProblem(messageOf(error))
    }
    const plot = shown
    const sizes = new ResizeObserver(() => plot.setSize({ width: node.clientWidth, height }))
    sizes.observe(node)
    return () => {
      sizes.disconnect()
      plot.destroy()
      shown = undefined
    }
  }, [props.points])
  return (
    <>
      <p class="warning">{problem}</p>
      <div class="plot" ref={area} aria-hidden="true" />
      <ol class="unseen" aria-label={props.label}>
        {props.points.toReversed().map(({ key, text }) => (
          <li key={key}>
            {key ?? 'null'}: {text}
          </li>
        ))}
      </ol>
    </>
  )
}
