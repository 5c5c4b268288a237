import { createHash } from 'node:crypto'
import type { Field } from '../../model/field.js'
import { isObject, isPlainObject, type Row } from '../../model/json.js'
import type { Model } from '../../model/model.js'
import { visibleRecord } from './visible.js'

/*
 * A digest is a hash of the stored values that a caller has seen, and then a note that lets a write
 * repeat it: a bit for each field that was left out, and a hash of what hooks showed in their place.
 */

const hashLength = 24
export const digestPattern = `[\\da-f]{${hashLength},}(?:_[\\da-f]{${hashLength}})?`

/** Text that does not depend on the order of keys, which databases do not keep. */
function textOf(value: unknown, field?: Field): string {
  if (Array.isArray(value)) return `[${value.map((item) => textOf(item, field?.items))}]`
  if (typeof value === 'bigint') return String(value)
  if (!isPlainObject(value)) return JSON.stringify(value ?? null)
  const members = Object.keys(value).flatMap((key) => {
    const member = field?.properties?.find(({ name }) => name === key)
    const text = textOf(value[key], member)
    // One that has a column of its own is read back as null after a write that left it out.
    return member && text === 'null' ? [] : [`${JSON.stringify(key)}:${text}`]
  })
  return `{${members.sort()}}`
}

const textsOf = ({ fields }: Model, record: Row) =>
  fields.map((field) => textOf(record[field.name], field))

const hash = (texts: string[]) =>
  createHash('sha256').update(texts.join()).digest('hex').slice(0, hashLength)

function seal(texts: string[], note: string): string {
  const omitted = BigInt(`0x0${note.split('_', 1)[0]}`)
  return hash([note, ...texts.map((text, at) => ((omitted >> BigInt(at)) & 1n ? '' : text))]) + note
}

/** Whether this record still gives the digest. No hidden value has a say in the answer. */
export function hasDigest(model: Model, record: Row, hidden: ReadonlySet<string>, digest: string) {
  const texts = textsOf(model, visibleRecord(model, record, hidden))
  return seal(texts, digest.slice(hashLength)) === digest
}

/** What one call showed its caller of one record, before any projection. */
export class Sighting {
  private hidden: ReadonlySet<string> = new Set()
  private stored: string[] = []
  private shown?: string[]

  constructor(private readonly model: Model) {}

  beforeHooks(record: Row, hidden: ReadonlySet<string>): void {
    this.hidden = hidden
    this.stored = textsOf(this.model, visibleRecord(this.model, record, hidden))
  }

  afterHooks(result: unknown): void {
    const { model, hidden, stored } = this
    const shown = textsOf(model, visibleRecord(model, isObject(result) ? result : {}, hidden))
    if (shown.some((text, at) => text !== stored[at])) this.shown = shown
  }

  get changedByHooks(): boolean {
    return this.shown !== undefined
  }

  digest(): string {
    const { model, hidden, stored, shown } = this
    let omitted = 0n
    for (const [at, { name }] of model.fields.entries()) {
      const replaced = shown && shown[at] !== stored[at]
      if (replaced || hidden.has(name)) omitted |= 1n << BigInt(at)
    }
    return seal(stored, (omitted ? omitted.toString(16) : '') + (shown ? `_${hash(shown)}` : ''))
  }
}
