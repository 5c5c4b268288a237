import { useRef, useState } from 'preact/hooks'
import { statusOf } from '../http.js'
import { type Loaded, readOne, request } from './api.js'
import { draftAt, keepDraft } from './draft.js'
import { Form } from './form.js'
import { History } from './history.js'
import { useLoading } from './loading.js'
import { titleOf } from './names.js'
import {
  Button,
  explain,
  Failure,
  Link,
  Notice,
  Panel,
  type Place,
  RequestLine,
  Waiting,
} from './parts.js'
import { includePair, recordUrl, withheldFrom } from './queries.js'
import { Referrers } from './referrers.js'
import { restore } from './table.js'
import { Cell } from './value.js'
import type { Row } from './values.js'
import { closedPanel, go } from './view.js'

function whyNotDeleted(error: unknown): string {
  const status = statusOf(error)
  if (status === 412) return 'Someone else changed it, so it was not deleted. Look at it again.'
  if (status !== 409) return explain(error)
  return `${explain(error)}. If other records refer to this one, change or delete those first.`
}

function Actions(props: Place & { loaded: Loaded; close(): void }) {
  const { resource, view, loaded, report, close } = props
  const { may } = resource
  // What is deleted is the version that was on show when the question was asked.
  const [asked, setAsked] = useState<Loaded>()
  const [problem, setProblem] = useState('')
  const url = recordUrl(resource, view)

  async function remove({ data, etag }: Loaded): Promise<void> {
    setAsked(undefined)
    try {
      await request(url, { method: 'DELETE', headers: { 'if-match': etag } })
    } catch (error) {
      setProblem(whyNotDeleted(error))
      return report()
    }
    keepDraft(url, undefined)
    close()
    const action = may.restore && { label: 'Undo', run: () => restore(props, data) }
    report({ text: `Deleted ${titleOf(resource, data)}`, action })
  }

  if (!may.patch && !may.delete) return null
  if (asked) {
    return (
      <footer>
        <span role="alert">
          {may.restore ? 'Delete it? It can be restored.' : 'Delete it for good?'}
        </span>
        <Button onClick={() => setAsked(undefined)}>Keep</Button>
        <Button kind="danger" onClick={() => remove(asked)}>
          Yes, delete
        </Button>
      </footer>
    )
  }
  return (
    <footer>
      <span class="text-warn">{draftAt(url) && 'You have unsaved changes'}</span>
      {may.delete && <Button onClick={() => setAsked(loaded)}>Delete</Button>}
      {may.patch && resource.patchFields.length > 0 && (
        <Button kind="primary" onClick={() => go({ ...view, panel: 'edit' }, { replace: true })}>
          Edit
        </Button>
      )}
      <p class="problem" role="alert">
        {problem}
      </p>
    </footer>
  )
}

function Details(props: Place & { row: Row }) {
  const { resource, view, row } = props
  const left = [...withheldFrom(resource, [row]), resource.deletedAt]
  return (
    <>
      <dl>
        {resource.fields
          .filter(({ path }) => !left.includes(path))
          .map((field) => (
            <div key={field.path}>
              <dt>
                {field.path}
                {field.kind === 'time' && <small> UTC</small>}
              </dt>
              <dd>
                <Cell {...{ resource, view, field, row }} />
              </dd>
            </div>
          ))}
      </dl>
      <Referrers {...props} />
      <RequestLine url={recordUrl(resource, view)} />
    </>
  )
}

export function RecordPanel(props: Place) {
  const { resource, view, revision } = props
  const { may } = resource
  const read = (url: string, signal: AbortSignal) => readOne(resource, url, { signal })
  const { data, error, retry, put } = useLoading(recordUrl(resource, view), read, revision)
  // A reply with related records has no ETag, so those are asked for apart.
  const include = includePair(resource.references)
  const related = useLoading(include[1] && recordUrl(resource, view, '', [include]), read, revision)
    .data?.data
  const isEditing = view.panel === 'edit' && may.patch
  const last = useRef(data)
  last.current = data ?? last.current
  // A form outlives a reading that fails.
  const loaded = isEditing ? last.current : data
  const close = () => go({ ...view, ...closedPanel })

  function back(saved?: Loaded): void {
    // Or an edit that followed at once would conflict with this one.
    if (saved) put(saved)
    go({ ...view, panel: undefined }, { replace: true })
  }

  function content() {
    if (loaded && isEditing) {
      return <Form {...props} base={loaded} related={related} close={back} />
    }
    if (statusOf(error) === 404) {
      return (
        <Notice title="There is no such record" text="It may be deleted, or not be yours to see.">
          <Button onClick={close}>Back to the list</Button>
        </Notice>
      )
    }
    if (error) return <Failure error={error} subject="this record" retry={retry} />
    if (!loaded) return <Waiting />
    const isHistory = view.panel === 'history' && !!may.history
    return (
      <>
        {may.history && (
          <nav aria-label="Record">
            <Link to={{ ...view, panel: undefined }} isCurrent={!isHistory}>
              Details
            </Link>
            <Link to={{ ...view, panel: 'history' }} isCurrent={isHistory}>
              History
            </Link>
          </nav>
        )}
        <div class="body">
          {isHistory ? (
            <History {...props} />
          ) : (
            <Details {...props} row={{ ...related, ...loaded.data }} />
          )}
        </div>
        <Actions {...props} loaded={loaded} close={close} />
      </>
    )
  }

  const title = loaded ? titleOf(resource, loaded.data) : view.record.join(' / ')
  return (
    <Panel title={title} caption={resource.name} close={close}>
      {content()}
    </Panel>
  )
}
