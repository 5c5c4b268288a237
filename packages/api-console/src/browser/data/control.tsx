import { type Draft, inputOf } from './draft.js'
import { type Field, isNumeric } from './fields.js'
import { nameOf } from './names.js'
import type { Place } from './parts.js'
import { Picker } from './picker.js'
import { referenceAt } from './resources.js'
import { isAbsent, localTime, type Row, textOf, toInput, valueAt } from './values.js'

interface Props extends Pick<Place, 'resource' | 'view'> {
  id: string
  field: Field
  draft: Draft
  problem?: string
  /** The record with what it refers to. */
  related?: Row
  /** Takes texts by path, since picking a record fills every part of a composite key. */
  edit(texts: Record<string, string | null>): void
}

const typeNames = { time: 'UTC', json: 'JSON', binary: 'Base64' } as Record<string, string>

function placeholderOf({ field, draft }: Props, text: string | null): string {
  const { schema, kind, path } = field
  if (!draft.base && !Object.hasOwn(draft.edits, path))
    return isAbsent(schema.default) ? '' : textOf(schema.default)
  if (schema.writeOnly) return 'Unchanged'
  if (text === '' && kind === 'text') return 'empty'
  return schema.nullable ? 'null' : ''
}

/** By the stored value, so that it does not change under the typist. One that does not fit is text. */
function shapeOf({ kind, schema }: Field, stored: string | null): string {
  if (kind === 'time' && (!stored || localTime.test(stored))) return 'datetime-local'
  if (kind === 'date' && (!stored || /^\d{4}-\d\d-\d\d$/.test(stored))) return 'date'
  if (schema.writeOnly && kind === 'text') return 'password'
  const isLong = (schema.maxLength ?? 0) > 300 || /[\r\n]|.{70}/.test(stored ?? '')
  return kind === 'json' || isLong ? 'area' : 'text'
}

function Input(props: Props) {
  const { id, resource, view, field, draft, problem, related, edit } = props
  const { path, choices, schema } = field
  const text = inputOf(draft, field)
  const stored = toInput(field, valueAt(draft.base?.data, path))
  const placeholder = placeholderOf(props, text)
  const attributes = { 'aria-invalid': problem !== undefined, 'aria-describedby': `${id}-note` }
  const reference = referenceAt(resource, field)

  if (choices) {
    const options = [...new Set([...choices, ...(stored === null ? [] : [stored])])]
    const mayBeBlank = !draft.base || schema.nullable || stored === null
    const blank = draft.base ? 'null' : placeholder && `${placeholder} (default)`
    function choose({ selectedIndex }: HTMLSelectElement): void {
      edit({ [path]: options[selectedIndex - Number(mayBeBlank)] ?? (draft.base ? null : '') })
    }
    return (
      <select
        id={id}
        {...attributes}
        value={text ?? ''}
        onChange={(event) => choose(event.currentTarget)}
      >
        {mayBeBlank && <option value="">{blank}</option>}
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    )
  }
  if (reference?.target) {
    const { target, fields, foreignFields, name } = reference
    const keyOf = (row: Row) =>
      fields.map((own, at) => [own, textOf(valueAt(row, foreignFields[at] as string))])
    return (
      <Picker
        {...{ id, reference, target, attributes }}
        scope={view.scope}
        value={text ?? ''}
        name={text === stored ? nameOf(target, related?.[name]) : undefined}
        onInput={(typed) =>
          edit({ [path]: typed === '' && draft.base && schema.nullable ? null : typed })
        }
        onPick={(row) => edit(Object.fromEntries(keyOf(row)))}
      />
    )
  }
  const onInput = (event: Event) => edit({ [path]: (event.target as HTMLInputElement).value })
  const shared = { id, ...attributes, placeholder, value: text ?? '', onInput, spellcheck: false }
  const shape = shapeOf(field, stored)
  if (shape === 'area') return <textarea {...shared} class={field.kind} />
  return (
    <input
      {...shared}
      type={shape as 'text'}
      step="any"
      autocomplete={shape === 'password' ? 'new-password' : 'off'}
      class={isNumeric(field) ? 'number' : undefined}
    />
  )
}

export function Control(props: Props) {
  const { id, field, draft, problem, edit } = props
  const { path, schema, kind, isRequired } = field
  const notes = [typeNames[kind], isRequired && !schema.nullable && 'required']
  const canClear = draft.base && schema.nullable && !field.choices && inputOf(draft, field) !== null
  const rule = !draft.base && schema['x-restricted'] && 'Not every role may set this'
  return (
    <div class={draft.base && Object.hasOwn(draft.edits, path) ? 'field edited' : 'field'}>
      <div class="label">
        <label for={id}>{path}</label>
        <small>{notes.filter(Boolean).join(', ')}</small>
        {canClear && (
          <button
            type="button"
            class="plain"
            aria-label={`Set ${path} to null`}
            onClick={() => edit({ [path]: null })}
          >
            Set to null
          </button>
        )}
      </div>
      <Input {...props} />
      <small id={`${id}-note`} class={problem && 'problem'}>
        {problem ?? schema.description ?? rule}
      </small>
    </div>
  )
}
