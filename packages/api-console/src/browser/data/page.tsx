import { render } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { CallerData } from '../../types.js'
import { element } from '../dom.js'
import { openLogin } from '../login.js'
import { expire, readData, session, sessionEvents } from '../session.js'
import type { Page } from '../states.js'
import { Browse } from './browse.js'
import type { Document } from './document.js'
import { useLoading } from './loading.js'
import { Button, Failure, Link, LogIn, Notice, Waiting } from './parts.js'
import { lacksScope } from './queries.js'
import { type Resource, readResources } from './resources.js'
import { emptyView, go, readView, type View, viewEvents } from './view.js'

/** With more resources than this, the list gets a box to narrow it. */
const shortList = 12

let lastView: View | undefined
let document: Document | undefined

async function loadResources(): Promise<Resource[]> {
  const token = session?.token
  const [described, caller] = await Promise.all([
    document ?? readData<Document>('openapi.json'),
    readData<CallerData>('caller.json'),
  ])
  document = described
  // A public route passes over a bad token, such as one from before a restart.
  if (token && token === session?.token && caller.isKnown === false) expire()
  return readResources(described, caller)
}

function Resources({ readable, current }: { readable: Resource[]; current?: Resource }) {
  const [words, setWords] = useState('')
  const shown = readable.filter(({ id }) => id.toLowerCase().includes(words.toLowerCase()))
  const viewOf = (resource: string) => ({ ...emptyView, resource })
  return (
    <nav class="resources" aria-label="Resources">
      <select
        aria-label="Resource"
        value={current?.id ?? ''}
        onChange={(event) => go(viewOf(event.currentTarget.value))}
      >
        {!current && <option value="">Choose a resource</option>}
        {readable.map(({ id }) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
      </select>
      <h2>Resources</h2>
      {readable.length > shortList && (
        <input
          type="search"
          aria-label="Find a resource"
          placeholder="Find a resource"
          value={words}
          onInput={(event) => setWords(event.currentTarget.value)}
        />
      )}
      <ul>
        {shown.map(({ id }) => (
          <li key={id}>
            <Link to={viewOf(id)} isCurrent={id === current?.id}>
              {id}
            </Link>
          </li>
        ))}
      </ul>
      {shown.length === 0 && <small>None has that name.</small>}
    </nav>
  )
}

function ScopeForm({ resource, view }: { resource: Resource; view: View }) {
  function submit(event: SubmitEvent): void {
    event.preventDefault()
    const form = new FormData(event.target as HTMLFormElement)
    const values = resource.pathParameters.map((name) => [name, form.get(name)])
    go({ ...view, resource: resource.id, scope: Object.fromEntries(values) })
  }
  return (
    <Notice title={`Whose ${resource.name}?`} text={`They are listed at ${resource.path}.`}>
      <form class="stack" onSubmit={submit}>
        {resource.pathParameters.map((name) => (
          <label key={name} class="field">
            {name}
            <input name={name} required />
          </label>
        ))}
        <button type="submit" class="button primary">
          Show
        </button>
      </form>
    </Notice>
  )
}

function Content({ all, chosen, view }: { all: Resource[]; chosen?: Resource; view: View }) {
  const subject = view.resource ?? 'the data'
  useEffect(() => {
    // Named in the address, so that a log-in that opens others does not change it.
    if (chosen && view.resource === undefined)
      go({ ...view, resource: chosen.id }, { replace: true })
    else lastView = view
  }, [chosen, view])
  if (all.length === 0) {
    const text = 'Register a resource of @portcullis/crud-resource, and it appears here.'
    return <Notice title="No resources yet" text={text} />
  }
  if (!chosen && view.resource !== undefined) {
    return (
      <Notice title={`There is no resource named ${subject}`} text="Choose one from the list." />
    )
  }
  if (!chosen?.may.find) {
    if (!session) return <LogIn subject={subject} />
    return (
      <Notice title={`This account may not see ${subject}`} text="Its roles do not allow it.">
        <Button onClick={openLogin}>Use another account</Button>
      </Notice>
    )
  }
  if (chosen.fields.length === 0) {
    const text = 'The app gives its replies a shape of their own. Try its routes in the reference.'
    return <Notice title={`${chosen.name} cannot be shown as a table`} text={text} />
  }
  if (view.resource === undefined) return null
  if (lacksScope(chosen, view.scope)) return <ScopeForm resource={chosen} view={view} />
  return <Browse key={chosen.id} resource={chosen} view={view} />
}

function Data({ view, visit }: { view: View; visit: number }) {
  const { data: all, error, isStale, retry } = useLoading(`${visit}`, loadResources)
  if (error) return <Failure error={error} subject="the data" retry={retry} />
  if (!all || isStale) return <Waiting />
  const readable = all.filter(({ may }) => may.find)
  const chosen =
    view.resource === undefined
      ? (readable.find(({ pathParameters }) => pathParameters.length === 0) ?? readable[0])
      : all.find(({ id }) => id === view.resource)
  return (
    <>
      {readable.length > 0 && (
        <Resources readable={readable} current={chosen?.may.find && chosen} />
      )}
      <main>
        <Content all={all} chosen={chosen} view={view} />
      </main>
    </>
  )
}

function App() {
  const [view, setView] = useState(readView)
  const [visit, setVisit] = useState(0)
  useEffect(() => {
    const stop = new AbortController()
    const { signal } = stop
    const update = () => setView(readView())
    viewEvents.addEventListener('change', update, { signal })
    addEventListener('popstate', update, { signal })
    sessionEvents.addEventListener('user', () => setVisit((last) => last + 1), { signal })
    return () => stop.abort()
  }, [])
  return <Data view={view} visit={visit} />
}

export function createPage(): Page {
  const node = element('div', { class: 'data' })
  function show(): void {
    if (lastView && readView().resource === undefined) go(lastView, { replace: true })
    render(<App />, node)
  }
  return { node, show, hide: () => render(null, node) }
}
