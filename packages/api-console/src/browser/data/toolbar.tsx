import { useEffect, useRef, useState } from 'preact/hooks'
import { firstGrouping } from './chart.js'
import { queryParameters } from './document.js'
import { FilterChips, FilterForm, filterable } from './filters.js'
import { useSettled } from './loading.js'
import { Button, explain, Menu, type Place } from './parts.js'
import { columnsOf, fieldsPair, selection, urlOf } from './queries.js'
import { download } from './transfer.js'
import { go, refine } from './view.js'

type Props = Place & { withheld: string[] }

function Search({ resource, view }: Place) {
  const [text, setText] = useState(view.search ?? '')
  const settled = useSettled(text)
  const sent = useRef(view.search)
  useEffect(() => {
    const search = settled.trim() || undefined
    if (search === view.search) return
    sent.current = search
    refine(view, { search }, view.search !== undefined && search !== undefined)
  }, [settled])
  useEffect(() => {
    if (view.search !== sent.current) setText(view.search ?? '')
    sent.current = view.search
  }, [view.search])
  const label = `Search ${resource.name}`
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={text}
      onInput={(event) => setText(event.currentTarget.value)}
    />
  )
}

function Columns({ resource, view, withheld }: Props) {
  const all = columnsOf(resource, { ...view, hidden: [] }).map(({ path }) => path)
  const offered = all.filter((path) => !withheld.includes(path))
  const shown = offered.filter((path) => !view.hidden.includes(path))
  function toggle(path: string): void {
    const next = shown.includes(path) ? shown.filter((other) => other !== path) : [...shown, path]
    // Naming a field that the caller may not read would be refused.
    const hidden =
      next.length === offered.length ? [] : all.filter((other) => !next.includes(other))
    go({ ...view, hidden }, { replace: true })
  }
  return (
    <>
      {offered.map((path) => (
        <label key={path} class="check">
          <input
            type="checkbox"
            checked={shown.includes(path)}
            disabled={`${shown}` === path}
            onChange={() => toggle(path)}
          />
          {path}
        </label>
      ))}
      {view.hidden.length > 0 && (
        <Button kind="small" onClick={() => go({ ...view, hidden: [] })}>
          Show all
        </Button>
      )}
    </>
  )
}

function Toggle(props: { label: string; isOn: boolean; onClick(): void }) {
  return (
    <button type="button" class="button" aria-pressed={props.isOn} onClick={props.onClick}>
      {props.label}
    </button>
  )
}

export function Toolbar(props: Props) {
  const { resource, view, withheld, report } = props
  const { may, parameters } = resource
  const fields = filterable(resource, withheld)
  const grouping = !view.deleted && firstGrouping(resource, withheld)
  return (
    <div class="toolbar">
      {parameters.get('search')?.schema?.maxLength !== undefined && <Search {...props} />}
      {fields.length > 0 && (
        <Menu label="Filter">
          {(close) => <FilterForm {...props} fields={fields} close={close} />}
        </Menu>
      )}
      <Menu label="Columns">{() => <Columns {...props} />}</Menu>
      {grouping && (
        <Toggle
          label="Chart"
          isOn={!!view.chart}
          onClick={() =>
            go({ ...view, chart: view.chart ? undefined : grouping, measure: undefined })
          }
        />
      )}
      {may.restore && (
        <Toggle
          label="Deleted"
          isOn={!!view.deleted}
          onClick={() => refine(view, { deleted: view.deleted ? undefined : 'only' })}
        />
      )}
      <Button onClick={() => report()}>Refresh</Button>
      <FilterChips {...props} />
    </div>
  )
}

const formatNames: Record<string, string> = { csv: 'CSV', xlsx: 'Excel', ndjson: 'NDJSON' }

export function Export({ resource, view, report }: Place) {
  const [running, setRunning] = useState<AbortController>()
  useEffect(() => () => running?.abort(), [running])
  const formats = queryParameters(resource.may.export).get('format')?.schema?.enum ?? ['csv']

  async function start(format: string): Promise<void> {
    const stop = new AbortController()
    const name = `${resource.name}.${format}`
    const url = urlOf(resource, view.scope, '/export', [
      ['format', format],
      ...selection(view),
      ['sort', view.sort],
      fieldsPair(
        view,
        columnsOf(resource, view).map(({ path }) => path),
      ),
    ])
    setRunning(stop)
    const message = await download(url, name, stop.signal).then(
      () => ({ text: `Exported ${name}` }),
      (error) => ({ text: `Could not export. ${explain(error)}`, isFailure: true }),
    )
    if (!stop.signal.aborted) report(message)
    setRunning(undefined)
  }

  if (running) return <Button onClick={() => running.abort()}>Exporting… Cancel</Button>
  return (
    <Menu label="Export">
      {() => (
        <>
          <small>Every record of this view</small>
          {formats.map(String).map((format) => (
            <button key={format} type="button" class="item" onClick={() => start(format)}>
              {formatNames[format] ?? format}
            </button>
          ))}
        </>
      )}
    </Menu>
  )
}
