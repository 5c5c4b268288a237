import { readPage } from './api.js'
import { queryParameters } from './document.js'
import type { Field } from './fields.js'
import { Line, type Point } from './line.js'
import { useLoading } from './loading.js'
import { nameFields, nameOf } from './names.js'
import { Failure, Notice, type Place, RequestLine, Waiting } from './parts.js'
import { lacksScope, pageSize, selection, urlOf } from './queries.js'
import { type Resource, referenceAt } from './resources.js'
import { isAbsent, type Row, textOf, valueAt } from './values.js'
import { go, refine, withFilter } from './view.js'

const [mostBars, mostPoints] = [12, 1000]

function offered(resource: Resource, parameter: string, withheld: string[]): Field[] {
  const found = queryParameters(resource.may.aggregate).get(parameter)
  const paths = found?.['x-fields'] ?? found?.schema?.['x-fields'] ?? []
  const left = [...withheld, resource.deletedAt, resource.version]
  return resource.fields.filter(
    ({ path, kind }) => paths.includes(path) && !left.includes(path) && kind !== 'binary',
  )
}

function groupingsOf({ kind, path }: Field): string[] {
  if (kind !== 'time' && kind !== 'date') return [path]
  const buckets = ['month', 'year', 'day', ...(kind === 'time' ? ['hour'] : [])]
  return buckets.map((bucket) => `${bucket}(${path})`)
}

/** A field that is likely to have few values. Nothing if the resource has no chart. */
export function firstGrouping(resource: Resource, withheld: string[]): string | undefined {
  const fields = offered(resource, 'groupBy', withheld).filter(
    ({ path }) => path !== `${resource.key}`,
  )
  const field =
    fields.find(({ choices, kind }) => choices && kind === 'text') ??
    fields.find((each) => referenceAt(resource, each)) ??
    fields.find(({ kind }) => kind === 'time' || kind === 'date') ??
    fields[0]
  return field && groupingsOf(field)[0]
}

/** By key, the names of the records that a grouping by a reference stands for. */
async function namesFor(
  { resource, view }: Place,
  path: string,
  keys: unknown[],
  signal: AbortSignal,
) {
  const reference = resource.references.find(({ fields }) => `${fields}` === path)
  const [target, there = ''] = [reference?.target, reference?.foreignFields[0]]
  if (!target || keys.length === 0 || lacksScope(target, view.scope)) return undefined
  const url = urlOf(target, view.scope, '', [
    ['where', JSON.stringify({ [there]: { in: keys } })],
    ['fields', [there, ...nameFields(target)].join()],
    ['limit', `${pageSize(target, mostBars)}`],
  ])
  // The keys alone still make a chart.
  const page = await readPage(url, signal).catch(() => undefined)
  return new Map(page?.data.map((row) => [textOf(valueAt(row, there)), nameOf(target, row)]))
}

/** Groups the whole part by threes. It works on the text, so that no digit changes. */
const grouped = (text: string) =>
  text.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))

function Bars({ resource, view, path, points }: Place & { path: string; points: Point[] }) {
  const widest = Math.max(...points.map(({ size }) => Math.abs(size ?? 0))) || 1
  function narrow({ key }: Point): void {
    const test = key === null ? { operator: 'null', value: 'true' } : { operator: 'eq', value: key }
    refine(view, { filters: withFilter(view, { path, ...test }) })
  }
  return (
    <ol class="bars" style={{ '--digits': Math.max(...points.map(({ text }) => text.length)) }}>
      {points.map((point) => (
        <li key={point.key}>
          <button
            type="button"
            title="Show these records"
            disabled={!resource.parameters.has(`${path}[ne]`)}
            onClick={() => narrow(point)}
          >
            <bdi class={point.key ? undefined : 'absent'}>
              {point.name || (point.key ?? 'null') || 'empty'}
            </bdi>
            <span class="track">
              <span
                class={(point.size ?? 0) < 0 ? 'negative' : undefined}
                style={{ width: `${(Math.abs(point.size ?? 0) / widest) * 100}%` }}
              />
            </span>
            <span class="amount">{point.text}</span>
          </button>
        </li>
      ))}
    </ol>
  )
}

export function Chart(props: Place & { withheld: string[] }) {
  const { resource, view, revision, withheld } = props
  const { chart = '', measure = 'count' } = view
  const [, bucket, path = chart] = /^(year|month|day|hour)\((.+)\)$/s.exec(chart) ?? []
  const [, kind, measured = ''] = /^(sum|avg)\.(.+)$/s.exec(measure) ?? []
  const most = queryParameters(resource.may.aggregate).get('limit')?.schema?.maximum ?? mostPoints
  const url = urlOf(resource, view.scope, '/aggregate', [
    ['groupBy', chart],
    [kind ?? '', kind && measured],
    ...selection(view),
    ['sort', `-${bucket ? path : measure}`],
    ['limit', `${Math.min(bucket ? mostPoints : mostBars, most)}`],
  ])

  async function load(_url: string, signal: AbortSignal) {
    const { data, meta } = await readPage(url, signal)
    const keys = data.map((row) => valueAt(row.group as Row, path))
    const names = await namesFor(
      props,
      path,
      keys.filter((key) => !isAbsent(key)),
      signal,
    )
    const points = data.map((row, at): Point => {
      const value = kind ? valueAt(row[kind] as Row, measured) : row.count
      const key = isAbsent(keys[at]) ? null : textOf(keys[at])
      const size = isAbsent(value) ? null : Number(textOf(value))
      return { key, name: names?.get(key ?? ''), size, text: grouped(textOf(value ?? null)) }
    })
    return { points, isCut: meta.truncated }
  }
  const { data, error, isStale, retry } = useLoading(url, load, revision)

  const numbers = offered(resource, 'sum', withheld).filter(
    (field) => !resource.key.includes(field.path) && !referenceAt(resource, field),
  )
  const measures = new Map([['count', 'Number of records']])
  for (const { path } of numbers)
    measures.set(`sum.${path}`, `Sum of ${path}`).set(`avg.${path}`, `Average ${path}`)
  const groupings = offered(resource, 'groupBy', withheld).flatMap(groupingsOf)

  function content() {
    if (error) return <Failure error={error} subject="the chart" retry={retry} />
    if (!data || isStale) return <Waiting />
    const { points } = data
    if (!points.some(({ key }) => !bucket || key !== null)) {
      return <Notice title="Nothing to chart" text="Choose another field, or change the filters." />
    }
    if (!bucket) return <Bars {...props} path={path} points={points} />
    const label = measures.get(measure) ?? measure
    return <Line points={points} bucket={bucket} label={label} gap={kind === 'avg' ? null : 0} />
  }

  const undated = bucket && !isStale && data?.points.find(({ key }) => key === null)
  const notes = [
    data?.isCut && !isStale && `The ${bucket ? 'latest' : 'largest'} ${data.points.length} groups`,
    undated && `With no ${path}: ${undated.text}`,
  ]
  return (
    <section class="card graph" aria-label="Chart">
      <header>
        <select
          aria-label="Measure"
          value={measure}
          onChange={(event) => go({ ...view, measure: event.currentTarget.value })}
        >
          {[...measures].map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <span class="muted">by</span>
        <select
          aria-label="Group by"
          value={chart}
          onChange={(event) => go({ ...view, chart: event.currentTarget.value })}
        >
          {groupings.map((value) => (
            <option key={value} value={value}>
              {value.replace(/^(\w+)\((.+)\)$/, '$1 of $2')}
            </option>
          ))}
        </select>
        <small>{notes.filter(Boolean).join('. ')}</small>
      </header>
      {content()}
      <footer>
        <RequestLine url={url} />
      </footer>
    </section>
  )
}
