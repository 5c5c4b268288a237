import { useEffect, useRef, useState } from 'preact/hooks'
import { messageOf, statusOf } from '../http.js'
import { ApiError, type Loaded, readOne } from './api.js'
import { Control } from './control.js'
import {
  callOf,
  changesOf,
  type Draft,
  differing,
  draftAt,
  edited,
  inputOf,
  keepDraft,
} from './draft.js'
import type { Field } from './fields.js'
import { titleOf } from './names.js'
import { Button, explain, Panel, type Place } from './parts.js'
import { recordUrl, urlOf, withheldFrom } from './queries.js'
import { Value } from './value.js'
import { type Row, valueAt } from './values.js'
import { closedPanel, go } from './view.js'

function Conflict({ resource, before, draft }: Place & { before: Row; draft: Draft }) {
  const now = draft.base?.data ?? {}
  const fields = differing(resource, before, now)
  return (
    <div class="conflict" role="alert" tabIndex={-1}>
      <strong>Someone else changed this record</strong>
      <p>
        Nothing was saved, and what you typed is still below. Save again to apply it over theirs.
      </p>
      <table class="changes">
        <thead>
          <tr>
            <th>Field</th>
            <th>Was</th>
            <th>Theirs</th>
            <th>Yours</th>
          </tr>
        </thead>
        <tbody>
          {fields.map((field) => (
            <tr key={field.path}>
              <th scope="row">{field.path}</th>
              <td>
                <Value field={field} value={valueAt(before, field.path)} isShort />
              </td>
              <td>
                <Value field={field} value={valueAt(now, field.path)} />
              </td>
              <td>
                {Object.hasOwn(draft.edits, field.path) ? (
                  <b>{inputOf(draft, field) ?? 'null'}</b>
                ) : (
                  <span class="absent">untouched</span>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

/** Each fault goes beside the control that it names, or names a part of. The rest go on top. */
function sortFaults(error: unknown, fields: Field[]) {
  const problems: Record<string, string> = {}
  const faults = error instanceof ApiError ? error.faults : []
  const stray = faults.filter(({ field: name = '', message }) => {
    const owners = fields.filter(
      ({ path }) => `${name}.`.startsWith(`${path}.`) || path.startsWith(`${name}.`),
    )
    for (const { path } of owners)
      problems[path] ??= name.length > path.length ? `${name} ${message}` : message
    return owners.length === 0
  })
  const isPlaced = faults.length > 0 && stray.length === 0
  // With no answer, or a gateway's, the write may have been stored all the same.
  const doubt = [0, 502, 504].includes(statusOf(error)) ? ' It may or may not have been saved.' : ''
  return { problems, summary: isPlaced ? '' : explain(error) + doubt }
}

export function Form(props: Place & { base?: Loaded; related?: Row; close(saved?: Loaded): void }) {
  const { resource, view, base, related, report, close } = props
  const url = base ? recordUrl(resource, view) : urlOf(resource, view.scope)
  const [draft, setDraft] = useState<Draft>(() => draftAt(url) ?? { base, edits: {} })
  const [faults, setFaults] = useState({ problems: {} as Record<string, string>, summary: '' })
  const [overtaken, setOvertaken] = useState<Row>()
  const [isSaving, setSaving] = useState(false)
  const [attempt, setAttempt] = useState(0)
  const form = useRef<HTMLFormElement>(null)
  const withheld = withheldFrom(resource, base ? [base.data] : [])
  const fields = (base ? resource.patchFields : resource.createFields).filter(
    ({ path }) => !withheld.includes(path),
  )

  useEffect(() => {
    const find = (selector: string) => form.current?.querySelector<HTMLElement>(selector)
    const first = attempt === 0 ? 'input, select, textarea' : '.conflict'
    const target = find('[aria-invalid="true"]') ?? find(first)
    target?.focus()
    target?.closest('.field')?.scrollIntoView({ block: 'nearest' })
  }, [attempt])

  function update(next: Draft): void {
    keepDraft(url, next)
    setDraft(next)
  }

  function edit(texts: Record<string, string | null>): void {
    const touched = fields.filter(({ path }) => Object.hasOwn(texts, path))
    update(touched.reduce((next, field) => edited(next, field, texts[field.path] ?? null), draft))
    const left = Object.entries(faults.problems).filter(([path]) => !Object.hasOwn(texts, path))
    setFaults({ ...faults, problems: Object.fromEntries(left) })
  }

  function finish(saved?: Loaded): void {
    keepDraft(url, undefined)
    close(saved)
  }

  async function save(): Promise<void> {
    const { changes, problems } = changesOf(draft, fields)
    setFaults({ problems, summary: '' })
    if (Object.keys(problems).length > 0) return
    if (base && changes.length === 0) return finish()
    try {
      const saved = await readOne(resource, url, callOf(draft, changes))
      finish(saved)
      report({ text: `${base ? 'Saved' : 'Created'} ${titleOf(resource, saved.data)}` })
    } catch (error) {
      if (statusOf(error) !== 412) return setFaults(sortFaults(error, fields))
      const fresh = await readOne(resource, url)
      setOvertaken(draft.base?.data)
      update({ ...draft, base: fresh })
    }
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault()
    if (isSaving) return
    setSaving(true)
    await save().catch((error) => setFaults({ problems: {}, summary: messageOf(error) }))
    setSaving(false)
    setAttempt(attempt + 1)
  }

  const changed = Object.keys(draft.edits).length
  const hasProblems = Object.keys(faults.problems).length > 0
  return (
    <form onSubmit={submit} ref={form}>
      <div class="body" inert={isSaving}>
        {overtaken && <Conflict {...props} before={overtaken} draft={draft} />}
        {fields.map((field, at) => (
          <Control
            key={field.path}
            id={`control-${at}`}
            {...{ resource, view, field, draft, related, edit }}
            problem={faults.problems[field.path]}
          />
        ))}
      </div>
      <footer>
        <p class="problem" role="alert">
          {faults.summary || (hasProblems && 'Not saved. Correct the marked fields.')}
        </p>
        <span class="muted">
          {base && changed > 0 && `${changed} field${changed === 1 ? '' : 's'} changed`}
        </span>
        <Button onClick={() => finish()}>{changed > 0 ? 'Discard' : 'Cancel'}</Button>
        <button type="submit" class="button primary" aria-disabled={isSaving}>
          {base ? 'Save' : 'Create'}
        </button>
      </footer>
    </form>
  )
}

export function FormPanel(props: Place) {
  const close = () => go({ ...props.view, ...closedPanel })
  return (
    <Panel title="New record" caption={props.resource.name} close={close}>
      <Form {...props} close={close} />
    </Panel>
  )
}
