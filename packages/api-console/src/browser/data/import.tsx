import { useEffect, useRef, useState } from 'preact/hooks'
import { count } from '../format.js'
import { messageOf, statusOf } from '../http.js'
import { ApiError, unwrap } from './api.js'
import { queryParameters } from './document.js'
import { Button, Panel, type Place } from './parts.js'
import { urlOf } from './queries.js'
import { upload } from './transfer.js'
import { closedPanel, go } from './view.js'

interface Result {
  created: number
  updated: number
  read: Record<string, string | number | string[]>
}

type Settings = Record<string, string | undefined>

/** A reply may cut its faults off here, and then only its message says how many there are. */
const longList = 20

const spaced = (name: string) => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
const tally = ({ created, updated }: Result) => `${count(created)} new, ${count(updated)} updated`

function Options({
  resource,
  settings,
  set,
}: Place & { settings: Settings; set(change: Settings): void }) {
  const keys = [...new Set([resource.key, ...resource.unique].map(String))]
  const rest = [...queryParameters(resource.may.import).values()].filter(
    ({ name }) => !['dryRun', 'onConflict', 'ignoreUnknown'].includes(name),
  )
  const change = (name: string) => (event: Event) =>
    set({ [name]: (event.target as HTMLInputElement).value || undefined })
  return (
    <>
      {resource.may.patch && (
        <div class="field">
          <label for="import-key">Rows that exist already</label>
          <select id="import-key" onChange={change('onConflict')}>
            <option value="">Add every row as a new record</option>
            {keys.map((key) => (
              <option key={key} value={key}>
                Update the record with the same {key}
              </option>
            ))}
          </select>
        </div>
      )}
      <label class="check">
        <input
          type="checkbox"
          onChange={(event) =>
            set({ ignoreUnknown: event.currentTarget.checked ? 'true' : undefined })
          }
        />
        Leave out columns that name no field
      </label>
      <details>
        <summary>How to read the file</summary>
        <div class="stack">
          {rest.map(({ name, description, schema }) => (
            <div key={name} class="field">
              <label for={`import-${name}`}>{name}</label>
              {schema?.enum ? (
                <select id={`import-${name}`} value={settings[name] ?? ''} onChange={change(name)}>
                  <option value="">Found from the file</option>
                  {schema.enum.map(String).map((choice) => (
                    <option key={choice} value={choice}>
                      {choice}
                    </option>
                  ))}
                </select>
              ) : (
                <input id={`import-${name}`} onChange={change(name)} />
              )}
              <small>{description}</small>
            </div>
          ))}
        </div>
      </details>
    </>
  )
}

function Verdict({ result }: { result: Result }) {
  const facts = Object.entries(result.read).filter(([, value]) => `${value}` !== '')
  return (
    <div class="verdict good" role="status">
      <strong>Ready to import: {tally(result)}</strong>
      <p>That was a dry run, and nothing is stored yet. The file was read as follows.</p>
      <dl>
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{spaced(name)}</dt>
            <dd>{[value].flat().join(', ').replace('\t', 'tab')}</dd>
          </div>
        ))}
      </dl>
    </div>
  )
}

function Faults({ error, wasReal }: { error: unknown; wasReal: boolean }) {
  const faults = error instanceof ApiError ? error.faults : []
  const isUnsure = wasReal && [0, 502, 504].includes(statusOf(error))
  return (
    <div class="verdict bad" role="alert">
      <strong>
        {isUnsure ? 'Look at the records before you try again' : 'Nothing was imported'}
      </strong>
      {(faults.length === 0 || faults.length >= longList) && <p>{messageOf(error)}</p>}
      {faults.length > 0 && (
        <>
          <table class="changes">
            <thead>
              <tr>
                <th>Row</th>
                <th>Field</th>
                <th>Fault</th>
              </tr>
            </thead>
            <tbody>
              {faults.map((fault) => (
                <tr key={fault}>
                  <td>{fault.row}</td>
                  <td>{fault.field}</td>
                  <td>{fault.message}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <p>Correct the file or the settings, and it is checked again.</p>
        </>
      )}
    </div>
  )
}

export function ImportPanel(props: Place & { file?: File; choose(file?: File): void }) {
  const { resource, view, file, choose, report } = props
  const [settings, setSettings] = useState<Settings>({})
  const [state, setState] = useState<{
    isReal?: boolean
    sent?: number
    result?: Result
    error?: unknown
  }>({})
  const running = useRef<AbortController>(undefined)
  const close = () => go({ ...view, ...closedPanel })

  async function run(isReal: boolean): Promise<void> {
    if (!file) return
    const stop = new AbortController()
    running.current = stop
    const pairs = Object.entries({ ...settings, dryRun: isReal ? undefined : 'true' })
    const url = urlOf(resource, view.scope, '/import', pairs)
    setState({ isReal, sent: 0 })
    try {
      const body = await upload(url, file, stop.signal, (sent) => setState({ isReal, sent }))
      const result = unwrap<Result>(resource, body)
      if (!isReal) return setState({ result })
      close()
      report({ text: `Imported ${file.name}: ${tally(result)}` })
    } catch (error) {
      if (!stop.signal.aborted) setState({ isReal, error })
      else if (isReal)
        report({ text: 'The import was stopped. Either all of it is stored, or none.' })
    }
  }

  useEffect(() => {
    void run(false)
    return () => running.current?.abort()
  }, [file, settings])
  useEffect(() => () => choose(undefined), [])

  function pick({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (input.files?.[0]) choose(input.files[0])
    // Or the same file, once corrected, could not be chosen again.
    input.value = ''
  }

  const { isReal = false, sent, result, error } = state
  const stage =
    sent === 1
      ? isReal
        ? 'Writing the rows…'
        : 'Checking every row…'
      : `Sending… ${Math.floor((sent ?? 0) * 100)}%`
  const total = result ? result.created + result.updated : 0
  return (
    <Panel title="Import a file" caption={resource.name} close={close}>
      <div class="body" inert={isReal && sent !== undefined}>
        <label class="drop">
          <input type="file" aria-label="File" onChange={pick} />
          <strong>{file?.name ?? 'Drop a file here, or choose one'}</strong>
          <small>
            {file
              ? `${count(file.size)} bytes. Drop or choose another to replace it`
              : 'CSV, Excel or NDJSON. It is checked before anything is stored'}
          </small>
        </label>
        {result && <Verdict result={result} />}
        {error !== undefined && <Faults error={error} wasReal={isReal} />}
        <Options
          {...props}
          settings={settings}
          set={(change) => setSettings({ ...settings, ...change })}
        />
      </div>
      <footer>
        {sent !== undefined && (
          <div class="progress" role="status">
            {stage}
            {sent < 1 ? (
              <progress key="share" aria-label="Sent" value={sent} />
            ) : (
              <progress key="busy" aria-label="Working" />
            )}
          </div>
        )}
        <Button onClick={close}>Cancel</Button>
        {error !== undefined && <Button onClick={() => run(false)}>Check again</Button>}
        <Button kind="primary" disabled={total === 0} onClick={() => run(true)}>
          {total === 0 ? 'Import' : `Import ${count(total)} row${total === 1 ? '' : 's'}`}
        </Button>
      </footer>
    </Panel>
  )
}
