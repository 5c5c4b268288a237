import { useCallback, useEffect, useState } from 'preact/hooks'
import { count } from '../format.js'
import { type Page, readOne, readPage } from './api.js'
import { Chart } from './chart.js'
import { FormPanel } from './form.js'
import { ImportPanel } from './import.js'
import { useLive } from './live.js'
import { useLoading } from './loading.js'
import { Button, Failure, type Message, Notice, type Place, RequestLine, Waiting } from './parts.js'
import { listUrl, pageSize, selection, urlOf, withheldFrom } from './queries.js'
import { RecordPanel } from './record.js'
import { Table } from './table.js'
import { Export, Toolbar } from './toolbar.js'
import { emptyView, go, refine, trailOf } from './view.js'

function Nothing({ resource, view }: Place) {
  const { name, may } = resource
  if (view.filters.length > 0 || view.search || view.cursor) {
    return (
      <Notice title="No record matches" text="Change the filters or the search, or clear them.">
        <Button onClick={() => refine(view, { filters: [], search: undefined })}>
          Clear filters
        </Button>
      </Notice>
    )
  }
  if (view.deleted) {
    return (
      <Notice title="Nothing is deleted" text="A record that you delete can be restored here." />
    )
  }
  const advice = may.import ? 'Create the first, or drop a file here.' : 'Create the first.'
  return (
    <Notice
      title={`No ${name} yet`}
      text={may.create ? advice : 'There are none that you may see.'}
    >
      {may.create && <Button onClick={() => go({ ...view, panel: 'new' })}>Create a record</Button>}
    </Notice>
  )
}

function Pager({ resource, view, page, isStale }: Place & { page?: Page; isStale: boolean }) {
  const trail = trailOf(view)
  const cursor = page?.meta.nextCursor ?? undefined
  const first = trail && trail.length * pageSize(resource) + 1
  const length = page?.data.length ?? 0
  function back(): void {
    if (!isStale)
      go({ ...view, cursor: trail?.at(-1) || undefined }, { trail: trail?.slice(0, -1) })
  }
  function forward(): void {
    if (!isStale) go({ ...view, cursor }, { trail: trail && [...trail, view.cursor ?? ''] })
  }
  return (
    <div class="actions">
      <span class="muted">
        {first && length > 0 && `${count(first)}–${count(first + length - 1)}`}
      </span>
      <Button kind="small" disabled={!view.cursor} onClick={back}>
        {trail ? 'Previous' : 'First page'}
      </Button>
      <Button kind="small" disabled={!cursor} onClick={forward}>
        Next
      </Button>
    </div>
  )
}

function useTotal({ resource, view, revision }: Place): string {
  const url = urlOf(resource, view.scope, '/count', [...selection(view), ['deleted', view.deleted]])
  const { data, isStale } = useLoading(
    resource.may.count && url,
    (_, signal) => readOne<{ count: number }>(resource, url, { signal }),
    revision,
  )
  if (!data || isStale) return ''
  const total = data.data.count
  return `${count(total)} ${view.deleted ? 'deleted ' : ''}record${total === 1 ? '' : 's'}`
}

function Toast({ message, clear }: { message?: Message; clear(): void }) {
  useEffect(() => {
    // An offer or a failure stays until it has been read.
    if (message?.action || message?.isFailure) return
    const timer = setTimeout(clear, 6000)
    return () => clearTimeout(timer)
  }, [message])
  return (
    <div class="toast" role="status">
      {message?.text}
      {message?.action && (
        <Button kind="small" onClick={message.action.run}>
          {message.action.label}
        </Button>
      )}
      {message && (
        <button type="button" class="dismiss" aria-label="Dismiss" onClick={clear}>
          ×
        </button>
      )}
    </div>
  )
}

export function Browse({ resource, view }: Pick<Place, 'resource' | 'view'>) {
  const { name, may } = resource
  const [revision, setRevision] = useState(0)
  const [message, setMessage] = useState<Message>()
  const [dropped, setDropped] = useState<File>()
  const report = useCallback((news?: Message) => {
    if (news) setMessage(news)
    setRevision((last) => last + 1)
  }, [])
  const place = { resource, view, revision, report }

  const url = listUrl(resource, view)
  const { data: page, error, isStale, retry } = useLoading<Page>(url, readPage, revision)
  const total = useTotal(place)
  const changes = urlOf(resource, view.scope, '/changes', selection(view))
  const pulse = useLive(may.changes && !view.deleted ? changes : undefined, report)
  const withheld = withheldFrom(resource, page?.data ?? [])

  function offer(event: DragEvent): void {
    if (!may.import || !event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    const file = event.type === 'drop' && event.dataTransfer.files[0]
    if (!file || (view.panel ? view.panel !== 'import' : view.record.length > 0)) return
    setDropped(file)
    if (!view.panel) go({ ...view, panel: 'import' })
  }

  function content() {
    if (error) {
      const reset = () => go({ ...emptyView, resource: view.resource, scope: view.scope })
      const isPlain = url === listUrl(resource, { ...emptyView, scope: view.scope })
      return (
        <Failure error={error} subject={name} retry={retry}>
          {!isPlain && <Button onClick={reset}>Reset the view</Button>}
        </Failure>
      )
    }
    if (!page || (isStale && page.data.length === 0)) return <Waiting />
    if (page.data.length === 0) return <Nothing {...place} />
    return (
      <Table {...place} rows={page.data} withheld={withheld} source={isStale ? undefined : url} />
    )
  }

  return (
    <section class="browse" aria-label={name} onDragOver={offer} onDrop={offer}>
      <div class="heading">
        <div class="title">
          <h1>{name}</h1>
          <span class="muted" role="status">
            {total}
          </span>
          {pulse && (
            <span class="pulse" data-state={pulse}>
              {pulse === 'Stale' ? 'Not live' : pulse}
            </span>
          )}
        </div>
        <div class="actions">
          {may.export && !view.deleted && <Export {...place} />}
          {may.import && <Button onClick={() => go({ ...view, panel: 'import' })}>Import</Button>}
          {may.create && (
            <Button kind="primary" onClick={() => go({ ...view, panel: 'new' })}>
              New record
            </Button>
          )}
        </div>
      </div>
      <Toolbar {...place} withheld={withheld} />
      {may.aggregate && view.chart && !view.deleted && <Chart {...place} withheld={withheld} />}
      <div class="card sheet" aria-busy={isStale}>
        {content()}
        <footer>
          <RequestLine url={url} />
          <Pager {...place} page={page} isStale={isStale} />
        </footer>
      </div>
      {view.panel === 'new' && may.create && <FormPanel {...place} />}
      {view.panel === 'import' && may.import && (
        <ImportPanel {...place} file={dropped} choose={setDropped} />
      )}
      {view.record.length > 0 && <RecordPanel key={JSON.stringify(view.record)} {...place} />}
      <Toast message={message} clear={() => setMessage(undefined)} />
    </section>
  )
}
