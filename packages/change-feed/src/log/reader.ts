import { type Entry, type Place, placeOf } from './entry.js'
import type { Log } from './log.js'

const windowEntries = 2000
const windowBytes = 4_194_304

/** This process's one reader of the log. It keeps the latest entries, for all who follow it. */
export class Reader {
  /** How far it has read. */
  place: Place = { position: -1, mark: '' }
  /** Each is told when `place` has moved. Without any, no entry is read. */
  readonly followers = new Set<{ wake(): void }>()
  /** The entries up to `place`, and the place before the first of them. */
  #window: Entry[] = []
  #start = this.place
  #bytes = 0
  readonly #replays = new Map<string, Promise<Entry[]>>()
  #lastReplay: Promise<unknown> = Promise.resolve()

  constructor(private readonly log: Log) {}

  async poll(): Promise<void> {
    const head = placeOf(await this.log.head())
    while (this.place.mark !== head.mark) {
      const follows = this.followers.size > 0 && this.place.position < head.position
      const entries = follows ? await this.log.after(this.place) : []
      if (entries.length > 0) this.#keep(entries)
      else this.#jump(head)
      for (const follower of this.followers) follower.wake()
      if (this.place.position > head.position) return
    }
  }

  isAt({ position, mark }: Place): boolean {
    return position === this.place.position && mark === this.place.mark
  }

  /**
   * The next entries after a place that the reader has passed, up to its own. None if the log
   * does not lead on from there: they were removed, or the place is from another history.
   */
  after(place: Place): Entry[] | Promise<Entry[]> {
    if (place.position >= this.place.position) return []
    const index = place.position - this.#start.position
    if (index < 0) return this.#replay(place)
    const known = this.#window[index - 1] ?? this.#start
    return known.mark === place.mark ? this.#window.slice(index) : []
  }

  /** One at a time, so that many clients who come back together leave the pool to requests. */
  #replay(place: Place): Promise<Entry[]> {
    const name = `${place.position} ${place.mark}`
    let reading = this.#replays.get(name)
    if (!reading) {
      reading = this.#lastReplay
        .then(() => this.log.after(place))
        .then((entries) => entries.filter(({ position }) => position <= this.place.position))
      this.#replays.set(name, reading)
      const forget = () => this.#replays.delete(name)
      this.#lastReplay = reading.then(forget, forget)
    }
    return reading
  }

  #keep(entries: Entry[]): void {
    const window = this.#window
    for (const entry of entries) this.#bytes += entry.size
    window.push(...entries)
    this.place = placeOf(window.at(-1) as Entry)
    let dropped = 0
    while (
      dropped < window.length - entries.length &&
      (window.length - dropped > windowEntries || this.#bytes > windowBytes)
    ) {
      this.#bytes -= (window[dropped++] as Entry).size
    }
    if (dropped > 0) this.#start = placeOf(window.splice(0, dropped).at(-1) as Entry)
  }

  #jump(place: Place): void {
    this.place = this.#start = place
    this.#window = []
    this.#bytes = 0
  }
}
