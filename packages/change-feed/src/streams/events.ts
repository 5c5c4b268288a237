import type { RecordView } from '@portcullis/crud-resource'
import { type Body, type Entry, parseVersioned, type Row, typeOf } from '../log/entry.js'
import type { Tokens } from '../log/tokens.js'

export const frame = (event: string, id: string, data: object) =>
  Buffer.from(`id: ${id}\nevent: ${event}\ndata: ${JSON.stringify(data)}\n\n`)

type Shown = Row | undefined

/** An entry as events. What one stream works out, the others that see it alike reuse. */
class Events {
  readonly #body: Body
  readonly #frames = new Map<string, Buffer | undefined>()
  #token?: string

  constructor(
    private readonly entry: Entry,
    private readonly tokens: Tokens,
    private readonly withoutSecrets: (record: Row) => Row,
  ) {
    const body = parseVersioned<Body>(entry.body)
    // A field may have become writeOnly since.
    const { before, after } = body
    this.#body = {
      ...body,
      before: before && this.withoutSecrets(before),
      after: after && this.withoutSecrets(after),
    }
  }

  /** The event that this caller gets, if any. */
  for(view: RecordView): Buffer | undefined | Promise<Buffer | undefined> {
    const { before, after } = this.#body
    const was = before !== null && view.covers(before)
    const is = after !== null && view.covers(after)
    if (!was && !is) return undefined
    const shown = () => [was ? view.show(before) : undefined, is ? view.show(after) : undefined]
    if (view.kind === undefined) return Promise.all(shown()).then((both) => this.#frame(both))
    const name = `${was} ${is} ${view.kind}`
    if (!this.#frames.has(name)) this.#frames.set(name, this.#frame(shown() as Shown[]))
    return this.#frames.get(name)
  }

  isGained(earlier: RecordView, later: RecordView): boolean {
    const { before, after } = this.#body
    return [before, after].some(
      (record) => record && later.covers(record) && !earlier.covers(record),
    )
  }

  #frame([earlier, record]: Shown[]): Buffer | undefined {
    if (!earlier && !record) return undefined
    const { id, operation, before, after } = this.#body
    const type = typeOf(operation)
    this.#token ??= this.tokens.write(this.entry)
    if (!record) return frame(type === 'deleted' ? type : 'left', this.#token, { id })
    // An event would tell of a change to fields that the caller may not read.
    if (earlier && sameText(earlier, record) && !sameText(before, after)) return undefined
    return frame(type, this.#token, { id, record })
  }
}

const sameText = (left: unknown, right: unknown) => JSON.stringify(left) === JSON.stringify(right)

export interface EventMaker {
  /** The event that a caller gets for an entry, if any. */
  eventFor(entry: Entry, view: RecordView): ReturnType<Events['for']>
  /** Whether the later view covers a state in the entry that the earlier one did not. */
  isGained(entry: Entry, earlier: RecordView, later: RecordView): boolean
}

export function eventMaker(
  resource: string,
  tokens: Tokens,
  withoutSecrets: (record: Row) => Row,
): EventMaker {
  const known = new WeakMap<Entry, Events>()
  function eventsOf(entry: Entry): Events | undefined {
    if (entry.resource !== resource) return undefined
    let events = known.get(entry)
    if (!events) {
      events = new Events(entry, tokens, withoutSecrets)
      known.set(entry, events)
    }
    return events
  }
  return {
    eventFor: (entry, view) => eventsOf(entry)?.for(view),
    isGained: (entry, earlier, later) => eventsOf(entry)?.isGained(earlier, later) === true,
  }
}
