import { type Field, isEncoded } from '../../model/field.js'
import { isObject, type Row } from '../../model/json.js'
import type { Model, ModelOptions } from '../../model/model.js'
import { parseScalar } from '../../model/scalars.js'
import {
  allOf,
  equalTo,
  everything,
  type Filter,
  type Join,
  nothing,
  oneOf,
  someRelated,
} from '../../query/filter.js'
import { type Key, keyOf, keyText, withAnyKey, withKeysOf } from '../../query/keys.js'
import type { QueryRules } from '../../query/rules.js'
import { longestWord, wordsOf } from '../../query/words.js'
import { forbiddenError, invalidError, optionError } from '../../support/errors.js'
import type { Engine } from '../engine/engine.js'
import type { Transaction } from '../engine/types.js'

const keysInStatement = 2000
const rowsInStatement = 5000

export function searchFields({ model, fieldRules }: Engine, paths: readonly string[]): Field[] {
  if (paths.length === 0) throw optionError('search must name a field')
  if (model.key.length === 0) throw optionError('search needs a resource that has a key')
  return [...new Set(paths)].map((path) => {
    const field = model.paths.get(path)
    const text = field?.items ?? field
    if (!field || text?.type !== 'string' || isEncoded(text)) {
      throw optionError(`search: ${path} is not a field that holds text`)
    }
    if (fieldRules.read.get(field.segments[0] as string) === false) {
      throw optionError(`search: ${path} may be read by nobody`)
    }
    return field
  })
}

export const keyNames = ({ key }: Model) => key.map((_, at) => `key${at + 1}`)

/** A row for each word of each field of each record. `field` is the position in the `search` option. */
export function wordTable(model: Model): ModelOptions {
  const names = keyNames(model)
  const keys = model.key.map(({ schema: { readOnly: _, default: __, ...schema } }, at) => [
    names[at],
    schema,
  ])
  const properties = {
    ...Object.fromEntries(keys),
    field: { type: 'integer' },
    word: { type: 'string', maxLength: longestWord },
  }
  const id = [...names, 'field', 'word']
  return {
    schema: { type: 'object', properties, required: id },
    id,
    indexes: [{ fields: ['word', 'field'] }],
  }
}

/** The words of one record as they were and as they are. Either is absent where there is no record. */
export interface Rewording {
  before?: Row
  after?: Row
}

/** The index of one resource's words, which is a table beside its own. */
export class WordIndex {
  /** Whether it is known to have the words of all records. */
  isWhole = false
  private readonly join: Join
  private readonly keyFields: Field[]

  constructor(
    private readonly owner: Engine,
    private readonly table: Engine,
    private readonly fields: Field[],
  ) {
    this.keyFields = table.model.key.slice(0, -2)
    this.join = {
      source: table.gateway.store.source,
      fields: owner.model.key,
      foreignFields: this.keyFields,
      refers: false,
      scope: everything,
      derive: (record) => [...this.rowsOf(record).values()],
    }
  }

  readonly filterFor = (given: unknown, { hidden, limits }: QueryRules): Filter => {
    const [field, word] = this.table.model.key.slice(-2) as [Field, Field]
    const text = parseScalar(word, given, 'search') as string
    if (text.length > limits.searchLength) {
      throw invalidError('search', `must have at most ${limits.searchLength} characters`)
    }
    const words = [...wordsOf(text)]
    if (words.length > limits.searchWords) {
      throw invalidError('search', `must have at most ${limits.searchWords} words`)
    }
    const open = this.fields.flatMap(({ segments }, at) =>
      hidden.has(segments[0] as string) ? [] : at,
    )
    if (open.length === 0)
      throw forbiddenError('search', 'looks only in fields that may not be read')
    // An empty search box keeps everything. Signs alone are no word, and so occur nowhere.
    if (words.length === 0) return text.trim() === '' ? everything : nothing
    const within = oneOf(field, open)
    return allOf(words.map((each) => someRelated(this.join, allOf([equalTo(word, each), within]))))
  }

  /** With `recheck`, also for records whose words look unchanged. */
  async update(
    changes: readonly Rewording[],
    transaction: Transaction,
    recheck = false,
  ): Promise<void> {
    const due = changes.flatMap(({ before, after }) => {
      const [old, wanted] = [this.rowsOf(before), this.rowsOf(after)]
      const isSame = old.size === wanted.size && [...old.keys()].every((each) => wanted.has(each))
      if (before && after && isSame && !recheck) return []
      return [{ key: keyOf(this.owner.model.key, (after ?? before) as Row), old, wanted }]
    })
    if (due.length > 0 && !recheck && !this.isWhole) await this.hold('shared', transaction)
    for (let at = 0; at < due.length; at += keysInStatement) {
      const some = due.slice(at, at + keysInStatement)
      const stored = await this.read(
        some.map(({ key }) => key),
        transaction,
      )
      const [stale, fresh]: [Row[], Row[]] = [[], []]
      for (const { key, old, wanted } of some) {
        // What was read may be an old snapshot, and `old` may miss a write from outside.
        const found = stored.get(keyText(key))
        const stays = (each: string) => wanted.has(each) && old.has(each) && found?.has(each)
        const held = recheck || old.size === 0 ? found : new Map([...old, ...(found ?? [])])
        for (const [each, row] of held ?? []) if (!stays(each)) stale.push(row)
        for (const [each, row] of wanted) if (!stays(each)) fresh.push(row)
      }
      await this.write(stale, fresh, transaction)
    }
  }

  async hold(manner: 'shared' | 'exclusive', transaction: Transaction): Promise<void> {
    const { gateway } = this.table
    if (!gateway.store.hold) return
    await gateway.run('hold', transaction, async (store, call) => store.hold?.([''], manner, call))
  }

  /** By field and word. */
  private rowsOf(record: Row | undefined): Map<string, Row> {
    const rows = new Map<string, Row>()
    if (!record) return rows
    const key = keyOf(this.owner.model.key, record)
    for (const [field, { segments }] of this.fields.entries()) {
      for (const word of wordsOf(textAt(record, segments))) {
        const row: Row = { field, word }
        for (const [at, { name }] of this.keyFields.entries()) row[name] = key[at]
        rows.set(`${field} ${word}`, row)
      }
    }
    return rows
  }

  // Not locked: on MySQL that would lock the gap after the last key, and deadlock two creates.
  private async read(
    keys: Key[],
    transaction: Transaction,
  ): Promise<Map<string, Map<string, Row>>> {
    const query = { filter: withAnyKey(this.keyFields, keys), sort: [], limit: 2 ** 30 }
    const rows = await this.table.gateway.run('find', transaction, (store, call) =>
      store.find(query, call),
    )
    const byKey = new Map<string, Map<string, Row>>()
    for (const row of rows) {
      const text = keyText(keyOf(this.keyFields, row))
      byKey.set(text, (byKey.get(text) ?? new Map()).set(`${row.field} ${row.word}`, row))
    }
    return byKey
  }

  private async write(stale: Row[], fresh: Row[], transaction: Transaction): Promise<void> {
    const { gateway, model } = this.table
    for (let at = 0; at < stale.length; at += keysInStatement / 4) {
      const filter = withKeysOf(model.key, stale.slice(at, at + keysInStatement / 4))
      await gateway.run('delete', transaction, (store, call) => store.delete(filter, call))
    }
    for (let at = 0; at < fresh.length; at += rowsInStatement) {
      const rows = fresh.slice(at, at + rowsInStatement)
      await gateway.run('load', transaction, (store, call) => store.load(rows, call))
    }
  }
}

/** All text at a path, also through arrays. */
function textAt(value: unknown, segments: readonly string[], at = 0): string {
  if (Array.isArray(value)) return value.map((item) => textAt(item, segments, at)).join(' ')
  if (at === segments.length) return typeof value === 'string' ? value : ''
  return isObject(value) ? textAt(value[segments[at] as string], segments, at + 1) : ''
}
