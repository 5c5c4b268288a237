// What has been typed into a form, and the request that it makes.
import { hasExpired, session, sessionEvents } from '../session.js'
import type { Call, Loaded } from './api.js'
import type { Field } from './fields.js'
import type { Resource } from './resources.js'
import { areSame, fromInput, isObject, type Row, toInput, valueAt } from './values.js'

export interface Draft {
  /** The record that the edits were made to. None for a new one. */
  base?: Loaded
  /** By path, the controls that were touched. */
  edits: Record<string, string | null>
}

const mostDrafts = 20

/** Kept in memory, so that a closed panel or a session that ends loses nothing. */
const drafts = new Map<string, Draft>()
const ownKey = (key: string) => `${session?.name}\n${key}`

export const draftAt = (key: string) => drafts.get(ownKey(key))

export function keepDraft(key: string, draft: Draft | undefined): void {
  drafts.delete(ownKey(key))
  if (draft && Object.keys(draft.edits).length > 0) drafts.set(ownKey(key), draft)
  if (drafts.size > mostDrafts) drafts.delete(drafts.keys().next().value as string)
}

sessionEvents.addEventListener('user', () => {
  if (!session && !hasExpired) drafts.clear()
})
addEventListener('beforeunload', (event) => {
  if (drafts.size > 0) event.preventDefault()
})

export function inputOf({ base, edits }: Draft, field: Field): string | null {
  if (Object.hasOwn(edits, field.path)) return edits[field.path] as string | null
  return toInput(field, valueAt(base?.data, field.path))
}

/** In a new record, a control that is emptied is left to its default. */
export function edited(draft: Draft, field: Field, text: string | null): Draft {
  const { [field.path]: _, ...edits } = draft.edits
  const before = inputOf({ ...draft, edits }, field)
  const isBlank = text === '' && (!draft.base || field.kind !== 'text' || field.schema.writeOnly)
  const isUntouched = isBlank ? before === null : draft.base && text === before
  return { ...draft, edits: isUntouched ? edits : { ...edits, [field.path]: text } }
}

type Change = [Field, unknown]

export function changesOf({ base, edits }: Draft, fields: Field[]) {
  const changes: Change[] = []
  const problems: Record<string, string> = {}
  for (const field of fields.filter(({ path }) => Object.hasOwn(edits, path))) {
    const old = valueAt(base?.data, field.path)
    try {
      const value = fromInput(field, edits[field.path] as string | null, old)
      if (value === null && field.isRequired && !field.schema.nullable && field.schema.type)
        throw new Error('is required')
      if (!areSame(value, old)) changes.push([field, value])
    } catch (error) {
      problems[field.path] = (error as Error).message
    }
  }
  return { changes, problems }
}

function assemble(changes: Change[]): Row {
  const record: Row = {}
  for (const [{ segments }, value] of changes) {
    let holder = record
    for (const key of segments.slice(0, -1)) {
      holder[key] ??= {}
      holder = holder[key] as Row
    }
    holder[segments.at(-1) as string] = value
  }
  return record
}

export function callOf({ base }: Draft, changes: Change[]): Call {
  if (!base) return { method: 'POST', body: assemble(changes) }
  // A merge patch would mix an object with the stored one, and take null as a removal.
  const needsSteps = changes.some(([, value]) => isObject(value) || value === null)
  const steps = changes.map(([{ segments, schema }, value]) => {
    const path = segments
      .map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`)
      .join('')
    const removes = value === null && !schema.nullable && schema.type
    return removes ? { op: 'remove', path } : { op: 'add', path, value }
  })
  const type = needsSteps ? 'application/json-patch+json' : 'application/merge-patch+json'
  const headers = { 'content-type': type, 'if-match': base.etag }
  return { method: 'PATCH', body: needsSteps ? steps : assemble(changes), headers }
}

/** The fields that a write changed, without the version and the times that every write moves. */
export function differing({ fields, version }: Resource, before: Row | null, after: Row | null) {
  return fields
    .filter(({ path, kind, schema }) => path !== version && !(kind === 'time' && schema.readOnly))
    .filter(({ path }) => !areSame(valueAt(before, path), valueAt(after, path)))
}
