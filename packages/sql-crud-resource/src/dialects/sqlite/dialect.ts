import { caseVariants, type Field, numericFormat } from '@portcullis/crud-resource/store'
import type { DriverError } from '../../connection/run.js'
import type { Codec } from '../codec.js'
import {
  type Dialect,
  decimalSize,
  doubleQuote,
  type Failure,
  type JsonStep,
  jsonPath,
} from '../dialect.js'
import { readSqliteCatalogue } from './catalogue.js'
import { sqliteCodec, sqliteHolds } from './codecs.js'
import { positionOf } from './values.js'

function jsonValue(json: string, steps: JsonStep[], field: Field): Codec {
  const value = steps.length > 0 ? `json_extract(${json}, ${jsonPath(steps)})` : json
  const isNumber = field.type === 'integer' || field.type === 'number'
  // JSON may spell a real as a long integer, which SQLite would compare digit for digit.
  const key =
    field.type === 'number'
      ? `(case typeof(${value}) when 'integer' then ${value} * 1.0 else ${value} end)`
      : value
  const encode = (given: unknown) => (typeof given === 'boolean' ? Number(given) : given)
  return {
    read: key,
    key,
    encode,
    fitting: isNumber ? `${key} <= 9e999` : undefined,
    position: positionOf(key, encode),
  }
}

function columnType(field: Field): string {
  const { type } = field
  const format = numericFormat(field)
  if (format) return format === 'int64' ? 'bigint' : `decimal${decimalSize(field, 1000) ?? ''}`
  return type === 'number' ? 'real' : type === 'integer' || type === 'boolean' ? 'integer' : 'text'
}

function classify(
  { code = '', message }: DriverError,
  _sql: string,
  table: string,
): Failure | undefined {
  // As in "UNIQUE constraint failed: items.a, items.b".
  const subject = message.slice(message.indexOf(': ') + 2)
  const columns = `, ${subject}`.split(`, ${table}.`).slice(1)
  if (/CONSTRAINT_(UNIQUE|PRIMARYKEY)/.test(code)) return { kind: 'duplicate', columns }
  // A foreign key with `restrict` fails as a trigger does.
  if (code.endsWith('FOREIGNKEY') || message === 'FOREIGN KEY constraint failed')
    return { kind: 'reference' }
  if (code.endsWith('CONSTRAINT_TRIGGER')) return { kind: 'trigger', message }
  if (/^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH)/.test(code)) {
    return {
      kind: 'value',
      column: columns[0],
      rule: code.endsWith('CHECK') && /^\w+$/.test(subject) ? subject : undefined,
    }
  }
  if (code.startsWith('SQLITE_READONLY') || /^cannot modify .* because it is a view$/.test(message))
    return { kind: 'unwritable' }
  return /^SQLITE_(BUSY|LOCKED|FULL|IOERR)/.test(code) ? { kind: 'unavailable' } : undefined
}

export const sqlite: Dialect = {
  name: 'sqlite',
  quote: doubleQuote,
  placeholder: () => '?',
  returns: true,
  readCatalogue: readSqliteCatalogue,
  columnType,
  // Without autoincrement, the id of a deleted last row would be given out again.
  automaticId: 'integer primary key autoincrement',
  holds: sqliteHolds,
  codec: sqliteCodec,
  recollate: async (_run, _table, columns) =>
    columns.map(({ name }) => `rebuild the table with no collation on ${doubleQuote(name)}`),
  jsonValue,
  classify,
  distinguish: (reads) => reads.map((read) => `${read} collate binary`),

  async exclusively(run, _, work) {
    await run('begin immediate')
    try {
      await work()
      await run('commit')
    } catch (error) {
      await run('rollback')
      throw error
    }
  },

  someElement(_, json, steps, field, test) {
    const sources: string[] = []
    let current = json
    let names: JsonStep[] = []
    for (const [at, step] of steps.entries()) {
      if (step !== null) {
        names.push(step)
        continue
      }
      const alias = `each_${sources.length + 1}`
      sources.push(`json_each(${current}, ${jsonPath(names)}) as ${alias}`)
      // An element that is plain text would be taken for damaged JSON.
      current =
        at === steps.length - 1
          ? `${alias}.value`
          : `(case when ${alias}.type in ('object', 'array') then ${alias}.value end)`
      names = []
    }
    return `exists (select 1 from ${sources.join(', ')} where ${test(jsonValue(current, names, field))})`
  },

  // LIKE folds only ASCII; GLOB folds nothing, and its sets take any character.
  search(key, { operator, value }, bind) {
    const parts = caseVariants(value).map((forms) =>
      forms.length > 1 || /[*?[]/.test(forms.join('')) ? `[${forms.join('')}]` : forms.join(''),
    )
    return `${key} glob ${bind(`${operator === 'contains' ? '*' : ''}${parts.join('')}*`)}`
  },
}
