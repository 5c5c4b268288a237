import type { Entry, Reservation, Ticket } from './stores/contract.js'
import type { Guard } from './stores/guard.js'

export interface Landing {
  /** An entry was offered to the store, so it is worth looking again. */
  offered: boolean
  /** The error of a value's function, which those who waited for it share. */
  failure?: { error: unknown }
}

/** One run of a handler or function whose result is to be stored. */
export class Fill {
  readonly landed: Promise<Landing>
  private land!: (landing: Landing) => void
  private ticket: Ticket | undefined
  private finished = false

  constructor(
    private readonly guard: Guard,
    readonly reservation: Reservation,
    onLanded: () => void,
  ) {
    const timer = setTimeout(() => this.abandon(), reservation.patience).unref()
    this.landed = new Promise((resolve) => {
      this.land = (landing) => {
        clearTimeout(timer)
        onLanded()
        resolve(landing)
      }
    })
  }

  /** Must be done before the work reads any data. */
  async reserve() {
    const { guard, reservation } = this
    this.ticket = await guard.attempt(reservation.key, () => guard.store.reserve(reservation))
    if (this.finished) this.ticket?.cancel?.()
    if (!this.ticket) this.abandon()
  }

  /** Resolves to whether the store was reached. Never rejects. */
  async store(entry: Entry) {
    const { ticket, guard } = this
    if (this.finished || !ticket) return false
    this.finished = true
    const writing = guard.attempt(this.reservation.key, () => ticket.write(entry))
    if (writing) await writing
    this.land({ offered: !guard.down })
    return !guard.down
  }

  /** The work is not needed after all, since the store has an entry. */
  withdraw() {
    this.abandon({ offered: true })
  }

  abandon(landing: Landing = { offered: false }) {
    if (this.finished) return
    this.finished = true
    this.ticket?.cancel?.()
    this.land(landing)
  }
}
