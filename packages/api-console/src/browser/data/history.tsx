import { useState } from 'preact/hooks'
import { type Page, readPage } from './api.js'
import { differing } from './draft.js'
import { useLoading } from './loading.js'
import { Button, Failure, Notice, type Place, RequestLine, Waiting } from './parts.js'
import { recordUrl } from './queries.js'
import { Value } from './value.js'
import { isAbsent, type Row, shortTime, valueAt } from './values.js'

interface Change {
  at: string
  by: string | null
  operation: string
  before: Row | null
  after: Row | null
}

const verbs: Record<string, string> = { create: 'Created', delete: 'Deleted', restore: 'Restored' }

function Entry({ resource, change }: Place & { change: Change }) {
  const { at, by, operation, before, after } = change
  const fields = differing(resource, before, after).filter(
    ({ path }) => before || !isAbsent(valueAt(after, path)),
  )
  return (
    <li>
      <h3>
        {verbs[operation] ?? 'Changed'}
        {by !== null && ` by ${by}`}
        <time class="muted" dateTime={at}>
          {shortTime(at.replace(/\.\d+/, ''))} UTC
        </time>
      </h3>
      <table class="changes">
        <tbody>
          {after &&
            fields.map((field) => (
              <tr key={field.path}>
                <th scope="row">{field.path}</th>
                <td>
                  {before && (
                    <>
                      <del>
                        <Value field={field} value={valueAt(before, field.path)} />
                      </del>
                      {' → '}
                    </>
                  )}
                  <Value field={field} value={valueAt(after, field.path)} />
                </td>
              </tr>
            ))}
        </tbody>
      </table>
    </li>
  )
}

export function History(props: Place) {
  const { resource, view, revision } = props
  const [cursors, setCursors] = useState<string[]>([])
  const url = recordUrl(resource, view, '/history', [['cursor', cursors.at(-1)]])
  const { data: page, error, isStale, retry } = useLoading<Page<Change>>(url, readPage, revision)
  if (error) return <Failure error={error} subject="the history" retry={retry} />
  if (!page || isStale) return <Waiting />
  if (page.data.length === 0) {
    return (
      <Notice title="No changes on record" text="The next write through the API will show here." />
    )
  }
  const older = page.meta.nextCursor
  return (
    <>
      <ol class="history">
        {page.data.map((change) => (
          <Entry key={change} {...props} change={change} />
        ))}
      </ol>
      {(older || cursors.length > 0) && (
        <div class="actions">
          <Button
            kind="small"
            disabled={cursors.length === 0}
            onClick={() => setCursors(cursors.slice(0, -1))}
          >
            Newer
          </Button>
          <Button
            kind="small"
            disabled={!older}
            onClick={() => setCursors([...cursors, older as string])}
          >
            Older
          </Button>
        </div>
      )}
      <RequestLine url={url} />
    </>
  )
}
