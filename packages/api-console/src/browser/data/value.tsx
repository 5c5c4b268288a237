import { count } from '../format.js'
import type { Field } from './fields.js'
import { nameOf } from './names.js'
import { Link, type Place } from './parts.js'
import { viewAlong } from './queries.js'
import { referenceAt } from './resources.js'
import { isAbsent, type Row, shortTime, textOf, valueAt } from './values.js'

const longestCell = 200

/** A value as it is stored: no number is rounded or grouped, and no time is moved. */
export function Value(props: { field: Field; value: unknown; isShort?: boolean }) {
  const { field, value, isShort } = props
  if (isAbsent(value)) return <span class="absent">{value === null ? 'null' : '–'}</span>
  if (value === '') return <span class="absent">empty</span>
  const whole = textOf(value)
  const text = isShort && whole.length > longestCell ? `${whole.slice(0, longestCell)}…` : whole
  if (field.kind === 'binary') {
    return (
      <span class="absent">{count(Math.floor(whole.replace(/=+$/, '').length * 0.75))} bytes</span>
    )
  }
  if (field.choices) return <span class={`badge ${value === true ? 'good' : ''}`}>{text}</span>
  if (field.kind === 'time') return <span title={whole}>{shortTime(text)}</span>
  const isWords = Array.isArray(value) && value.every((item) => typeof item === 'string' && item)
  if (isWords && value.length > 0 && text === whole) {
    return (
      <span class="tags">
        {value.map((item) => (
          <span key={item} class="badge">
            {item}
          </span>
        ))}
      </span>
    )
  }
  if (field.kind === 'json' || field.schema.format === 'uuid') return <code>{text}</code>
  return <bdi title={isShort && text.length > 36 ? text : undefined}>{text}</bdi>
}

/** A field of a record. A reference shows the name of what it names, and leads there. */
export function Cell(
  props: Pick<Place, 'resource' | 'view'> & { field: Field; row: Row; isShort?: boolean },
) {
  const { resource, view, field, row, isShort } = props
  const plain = <Value field={field} value={valueAt(row, field.path)} isShort={isShort} />
  const reference = referenceAt(resource, field)
  if (!reference || isAbsent(row[reference.name])) return plain
  const name = nameOf(reference.target, row[reference.name])
  const to = viewAlong(reference, row, view.scope)
  const label = name ? <bdi>{name}</bdi> : plain
  return (
    <>
      {to ? <Link to={to}>{label}</Link> : label}
      {name && name !== valueAt(row, field.path) && <span class="key"> {plain}</span>}
    </>
  )
}
