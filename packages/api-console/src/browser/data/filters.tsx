import { useState } from 'preact/hooks'
import { type Field, isNumeric, operatorNames, operatorsOf } from './fields.js'
import type { Place } from './parts.js'
import { Picker } from './picker.js'
import { type Resource, referenceAt } from './resources.js'
import { shortTime, textOf, timeFromInput, valueAt } from './values.js'
import { type Filter, refine, withFilter } from './view.js'

export function filterable({ fields, parameters, deletedAt }: Resource, withheld: string[]) {
  return fields.filter(
    (field) =>
      operatorsOf(field, parameters).length > 0 && ![...withheld, deletedAt].includes(field.path),
  )
}

const inputTypes: Record<string, string> = { time: 'datetime-local', date: 'date' }

export function FilterForm(props: Place & { fields: Field[]; close(): void }) {
  const { resource, view, fields, close } = props
  const start = (field: Field): Filter => {
    const operators = operatorsOf(field, resource.parameters)
    const isKey = referenceAt(resource, field) && operators.includes('eq')
    const operator = isKey ? 'eq' : (operators[0] as string)
    return { path: field.path, operator, value: field.choices?.[0] ?? '' }
  }
  const [filter, setFilter] = useState(() => start(fields[0] as Field))
  const { operator, value } = filter
  const field = fields.find(({ path }) => path === filter.path) ?? (fields[0] as Field)
  const setValue = (text: string) => setFilter({ ...filter, value: text })
  const isList = operator === 'in' || operator === 'nin'
  const choices = operator === 'null' ? ['true', 'false'] : field.choices
  const reference = ['eq', 'ne'].includes(operator) ? referenceAt(resource, field) : undefined

  function choose(next: string): void {
    const kept = operator === 'null' ? start(field).value : value
    setFilter({ ...filter, operator: next, value: next === 'null' ? 'true' : kept })
  }

  function submit(event: Event): void {
    event.preventDefault()
    const text = field.kind === 'text' ? value : timeFromInput(value.trim())
    close()
    refine(view, { filters: withFilter(view, { ...filter, value: text }) })
  }

  function control() {
    if (choices) {
      return (
        <select
          id="filter-value"
          value={value}
          onChange={(event) => setValue(event.currentTarget.value)}
        >
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      )
    }
    if (reference?.target) {
      const there = reference.foreignFields.at(-1) as string
      return (
        <Picker
          id="filter-value"
          reference={reference}
          target={reference.target}
          scope={view.scope}
          value={value}
          onInput={setValue}
          onPick={(row) => setValue(textOf(valueAt(row, there)))}
        />
      )
    }
    return (
      <input
        id="filter-value"
        type={(inputTypes[field.kind] ?? 'text') as 'text'}
        required={field.kind !== 'text'}
        pattern={
          isNumeric(field) && !isList ? String.raw`\s*-?[\d.]+([eE][+\-]?\d+)?\s*` : undefined
        }
        title={isNumeric(field) ? 'A number, such as 12 or 0.5' : undefined}
        placeholder={isList ? 'Separated by commas' : undefined}
        value={value}
        onInput={(event) => setValue(event.currentTarget.value)}
      />
    )
  }

  return (
    <form class="stack" onSubmit={submit}>
      <div class="field">
        <label for="filter-field">Field</label>
        <select
          id="filter-field"
          value={field.path}
          onChange={(event) => setFilter(start(fields[event.currentTarget.selectedIndex] as Field))}
        >
          {fields.map(({ path }) => (
            <option key={path} value={path}>
              {path}
            </option>
          ))}
        </select>
      </div>
      <div class="field">
        <label for="filter-test">Test</label>
        <select
          id="filter-test"
          value={operator}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          {operatorsOf(field, resource.parameters).map((name) => (
            <option key={name} value={name}>
              {operatorNames[name]}
            </option>
          ))}
        </select>
      </div>
      <div class="field">
        <label for="filter-value">
          {field.kind === 'time' && !choices ? 'Value, in UTC' : 'Value'}
        </label>
        {control()}
      </div>
      <button type="submit" class="button primary">
        Apply
      </button>
    </form>
  )
}

function wording({ operator, value }: Filter): [test: string, value: string] {
  if (operator === 'null') return [value === 'true' ? 'is null' : 'is not null', '']
  return [operatorNames[operator] ?? operator, shortTime(value) || '""']
}

export function FilterChips({ view }: Place) {
  return (
    <ul class="chips" aria-label="Filters">
      {view.filters.map((filter) => {
        const [test, value] = wording(filter)
        const text = `${filter.path} ${test} ${value}`.trim()
        const remove = () =>
          refine(view, { filters: view.filters.filter((other) => other !== filter) })
        return (
          <li key={text}>
            <span>
              {filter.path} <i>{test}</i> {value}
            </span>
            <button type="button" class="dismiss" aria-label={`Remove ${text}`} onClick={remove}>
              ×
            </button>
          </li>
        )
      })}
    </ul>
  )
}
