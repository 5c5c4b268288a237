import { withinTime } from './notify.js'

const occupancies = new WeakMap<object, Occupancy>()

/**
 * A bulk write on a database that takes one transaction at a time. Other calls wait for it before
 * their own time starts, where they would otherwise get a 503.
 */
export class Occupancy {
  private advancedAt = performance.now()
  private release = () => {}
  private readonly ended = new Promise<true>((resolve) => {
    this.release = () => resolve(true)
  })

  constructor(private readonly connection: object) {
    occupancies.set(connection, this)
  }

  /** Nothing if the connection is free. */
  static waitFor(connection: unknown, patience: number): Promise<void> | undefined {
    return occupancies.get(connection as object)?.wait(patience)
  }

  advance(): void {
    this.advancedAt = performance.now()
  }

  end(): void {
    if (occupancies.get(this.connection) === this) occupancies.delete(this.connection)
    this.release()
  }

  /** Only while the write gets on: the caller may be one of its hooks, which it waits for in turn. */
  private async wait(patience: number): Promise<void> {
    while (performance.now() - this.advancedAt < patience) {
      if (await withinTime(this.ended, patience).catch(() => false)) return
    }
  }
}
