import { once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import { waitFor } from './wait.js'

export interface ServerEvent {
  event: string
  id: string | undefined
  data: Record<string, unknown>
}

/** A client of server-sent events, which does not reconnect. */
export class EventClient {
  readonly events: ServerEvent[] = []
  /** What a browser would send as `Last-Event-ID`. */
  lastId: string | undefined
  comments = 0
  /** The body of a reply that is not a stream. */
  text = ''
  isOpen = true
  readonly closed: Promise<void>
  #taken = 0

  private constructor(
    readonly response: IncomingMessage,
    onEvent?: (event: ServerEvent) => void,
  ) {
    const isStream = response.headers['content-type']?.startsWith('text/event-stream')
    response.setEncoding('utf8').on('error', () => {})
    response.on('data', (chunk) => {
      const blocks = isStream ? (this.text + chunk).split('\n\n') : [this.text + chunk]
      this.text = blocks.pop() as string
      for (const block of blocks) this.#read(block, onEvent ?? ((event) => this.events.push(event)))
    })
    this.closed = new Promise((resolve) =>
      response.once('close', () => {
        this.isOpen = false
        resolve()
      }),
    )
  }

  /** With `onEvent`, the events are not kept. */
  static async open(
    url: string,
    headers: Record<string, string> = {},
    onEvent?: (event: ServerEvent) => void,
  ): Promise<EventClient> {
    const request = get(url, { headers, agent: false }).on('error', () => {})
    const [response] = await once(request, 'response')
    return new EventClient(response, onEvent)
  }

  /** The next events that no earlier call has given. */
  async take(count = 1): Promise<ServerEvent[]> {
    const end = this.#taken + count
    await waitFor(() => this.events.length >= end, { what: `event ${end}`, timeout: 30_000 })
    this.#taken = end
    return this.events.slice(end - count, end)
  }

  close(): void {
    this.response.destroy()
  }

  #read(block: string, onEvent: (event: ServerEvent) => void): void {
    const field = (name: string) =>
      block
        .split('\n')
        .find((line) => line.startsWith(`${name}: `))
        ?.slice(name.length + 2)
    if (field('') !== undefined) this.comments++
    this.lastId = field('id') ?? this.lastId
    const data = field('data')
    if (data)
      onEvent({ event: field('event') ?? 'message', id: this.lastId, data: JSON.parse(data) })
  }
}
