import { useEffect, useMemo, useRef } from 'preact/hooks'
import { request } from './api.js'
import { type Field, isNumeric } from './fields.js'
import { titleOf } from './names.js'
import { Button, explain, type Place } from './parts.js'
import { columnsOf, keyOf, recordUrl } from './queries.js'
import { referenceAt } from './resources.js'
import { Cell } from './value.js'
import type { Row } from './values.js'
import { go, refine } from './view.js'

export async function restore({ resource, view, report }: Place, row: Row): Promise<void> {
  const url = recordUrl(resource, { ...view, record: keyOf(resource, row) }, '/restore')
  await request(url, { method: 'POST' }).then(
    () => report({ text: `Restored ${titleOf(resource, row)}` }),
    (error) => report({ text: `Could not restore it. ${explain(error)}`, isFailure: true }),
  )
}

function classOf({ resource }: Place, field: Field): string | undefined {
  const isKey = resource.key.includes(field.path) || referenceAt(resource, field)
  if (field.schema.format === 'uuid' && !referenceAt(resource, field)) return 'uuid'
  return isNumeric(field) && !isKey ? 'number' : undefined
}

function Heading(props: Place & { field: Field }) {
  const { resource, view, field } = props
  const { path, kind } = field
  const orders = { [path]: 'ascending', [`-${path}`]: 'descending' } as const
  const order = view.sort === undefined ? undefined : orders[view.sort]
  const next = order ? (order === 'ascending' ? `-${path}` : undefined) : path
  const canSort =
    kind !== 'json' && kind !== 'binary' && resource.sortable?.includes(path) !== false
  const label = (
    <>
      {path}
      {kind === 'time' && <small> UTC</small>}
    </>
  )
  return (
    <th scope="col" class={classOf(props, field)} aria-sort={order}>
      {canSort ? (
        <button type="button" onClick={() => refine(view, { sort: next })}>
          {label}
        </button>
      ) : (
        label
      )}
    </th>
  )
}

/** `source` is the request that gave the rows, and is absent while another is on its way. */
export function Table(props: Place & { rows: Row[]; withheld: string[]; source?: string }) {
  const { resource, view, rows, withheld, source } = props
  const columns = columnsOf(resource, view).filter(({ path }) => !withheld.includes(path))
  const canOpen = resource.may.get && !view.deleted
  const frame = useRef<HTMLElement>(null)
  const last = useRef<{ source?: string; texts: Set<string> }>({ texts: new Set() })
  const changed = useMemo(() => {
    const texts = rows.map((row) => JSON.stringify(row))
    const before = last.current
    last.current = { source, texts: new Set(texts) }
    return texts.map((text) => before.source === source && !before.texts.has(text))
  }, [rows])
  useEffect(() => {
    if (source) frame.current?.scrollTo({ top: 0 })
  }, [source])

  function line(row: Row, at: number) {
    const record = keyOf(resource, row)
    const open = () => go({ ...view, record, panel: undefined })
    function onClick(event: MouseEvent): void {
      const isControl = (event.target as Element).closest('a, button')
      if (canOpen && !isControl && getSelection()?.isCollapsed !== false) open()
    }
    return (
      <tr
        key={record.length > 0 ? JSON.stringify(record) : at}
        class={changed[at] ? 'changed' : undefined}
        onClick={onClick}
      >
        {columns.map((field) => (
          <td key={field.path} class={classOf(props, field)}>
            <Cell resource={resource} view={view} field={field} row={row} isShort />
          </td>
        ))}
        <td class="last">
          {canOpen && (
            <button
              type="button"
              class="dismiss"
              aria-label={`Open ${titleOf(resource, row)}`}
              onClick={open}
            >
              ›
            </button>
          )}
          {view.deleted && (
            <Button kind="small" onClick={() => restore(props, row)}>
              Restore
            </Button>
          )}
        </td>
      </tr>
    )
  }

  return (
    <section class="frame" aria-label="Records" tabindex={0} ref={frame}>
      <table class={canOpen ? 'records openable' : 'records'}>
        <thead>
          <tr>
            {columns.map((field) => (
              <Heading key={field.path} {...props} field={field} />
            ))}
            <th scope="col" class="last" aria-label="Actions" />
          </tr>
        </thead>
        <tbody>{rows.map(line)}</tbody>
      </table>
    </section>
  )
}
