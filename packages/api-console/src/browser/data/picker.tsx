import { useEffect, useRef, useState } from 'preact/hooks'
import { readPage } from './api.js'
import { isNumeric } from './fields.js'
import { useLoading, useSettled } from './loading.js'
import { nameFields, nameOf } from './names.js'
import { explain } from './parts.js'
import { lacksScope, pageSize, urlOf } from './queries.js'
import type { Reference, Resource } from './resources.js'
import { type Row, textOf, valueAt } from './values.js'
import type { View } from './view.js'

interface Props {
  id: string
  reference: Reference
  target: Resource
  scope: View['scope']
  /** The key, or the words that are being looked for. */
  value: string
  placeholder?: string
  /** The name of the record that `value` names, if that is known. */
  name?: string
  attributes?: object
  onInput(text: string): void
  onPick(row: Row): void
}

const mostMatches = 8

/** A code that tells records of one name apart, such as a city's country. */
function hintOf({ references, createFields }: Resource): string[] {
  const codes = createFields.filter(
    ({ path, kind, schema }) =>
      kind === 'text' &&
      !schema.format &&
      !schema['x-restricted'] &&
      references.some(({ fields }) => fields.includes(path)),
  )
  return codes.slice(0, 1).map(({ path }) => path)
}

/** Records whose key is this text, then those whose name has it: first the ones that it starts. */
async function lookUp({ reference, target, scope }: Props, text: string, signal: AbortSignal) {
  const { foreignFields } = reference
  const key = target.fields.find(({ path }) => path === foreignFields.at(-1))
  const names = nameFields(target)
  const searched = names.filter((path) => target.parameters.has(`${path}[contains]`))
  const fields = [...new Set([...foreignFields, ...names, ...hintOf(target)])].join()
  const limit = pageSize(target, mostMatches)
  const sort = names.find((path) => target.sortable?.includes(path) !== false)
  async function find(where?: object): Promise<Row[]> {
    const url = urlOf(target, scope, '', [
      ['where', JSON.stringify(where)],
      ['fields', fields],
      ['sort', sort],
      ['limit', `${limit}`],
    ])
    return (await readPage(url, signal)).data
  }
  if (text === '') return find()
  const named = (operator: string) =>
    searched.length > 0
      ? find({ or: searched.map((path) => ({ [path]: { [operator]: text } })) })
      : []
  const mayBeKey =
    key && (isNumeric(key) ? /^-?[\d.]+$/.test(text) : !key.schema.format || text.length >= 10)
  // Text that is no key of that type is refused, which here only means that it names nothing.
  const byKey = mayBeKey ? find({ [key.path]: text }).catch(() => []) : []
  const rows = (await Promise.all([byKey, named('startsWith')])).flat()
  if (rows.length < limit) rows.push(...(await named('contains')))
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()].slice(0, limit)
}

/** A box that takes a key, and finds one by the record's name. */
export function Picker(props: Props) {
  const { id, reference, target, value } = props
  const [isOpen, setOpen] = useState(false)
  const [active, setActive] = useState(-1)
  const [picked, setPicked] = useState<{ key: string; name: string }>()
  const list = useRef<HTMLDivElement>(null)
  const text = useSettled(value.trim(), 200)
  const isShown = isOpen && !lacksScope(target, props.scope)
  const found = useLoading(isShown ? text : undefined, (_, signal) => lookUp(props, text, signal))
  const isCurrent = !found.isStale && text === value.trim()
  const rows = (isCurrent && found.data) || []
  const keyText = (row: Row, paths = reference.foreignFields) =>
    paths.map((path) => textOf(valueAt(row, path))).join(' / ')
  useEffect(() => list.current?.scrollIntoView({ block: 'nearest' }), [rows.length])

  function pick(row: Row): void {
    setPicked({ key: keyText(row, reference.foreignFields.slice(-1)), name: nameOf(target, row) })
    setOpen(false)
    props.onPick(row)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    const row = isShown && rows[active]
    if (step) {
      setOpen(true)
      setActive(Math.max(0, Math.min(active + step, rows.length - 1)))
    } else if (event.key === 'Enter' && row) pick(row)
    else if (event.key === 'Escape' && isShown) setOpen(false)
    else return
    event.preventDefault()
  }

  const name = picked?.key === value ? picked.name : props.name
  const status = found.error
    ? explain(found.error)
    : isCurrent
      ? `No match in ${target.name}`
      : 'Looking…'
  return (
    <div class="picker">
      <input
        id={id}
        role="combobox"
        autocomplete="off"
        aria-autocomplete="list"
        aria-expanded={isShown}
        aria-controls={`${id}-list`}
        aria-activedescendant={isShown && rows[active] ? `${id}-${active}` : undefined}
        placeholder={props.placeholder || `Find in ${target.name}`}
        {...props.attributes}
        value={value}
        onInput={(event) => {
          setOpen(true)
          setActive(-1)
          props.onInput(event.currentTarget.value)
        }}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      {name && <span class="picked">{name}</span>}
      {isShown && (
        <div class="matches" role="listbox" id={`${id}-list`} aria-label={target.name} ref={list}>
          {rows.map((row, at) => (
            <div
              key={keyText(row)}
              id={`${id}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              onMouseDown={(event) => {
                event.preventDefault()
                pick(row)
              }}
            >
              <bdi>{nameOf(target, row)}</bdi>{' '}
              <span class="key">
                {keyText(row, [...new Set([...hintOf(target), ...reference.foreignFields])])}
              </span>
            </div>
          ))}
          {rows.length === 0 && <small>{status}</small>}
        </div>
      )}
    </div>
  )
}
