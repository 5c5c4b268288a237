import { setTimeout as sleep } from 'node:timers/promises'
import { waitFor } from '@portcullis/testing'
import { basic, bearer, caller, logIn } from '../support.ts'

const seats = 1_000_000

/** Clients that write without pause, and keep a ledger of what the server has acknowledged. */
export class Clients {
  /** Replies that no fault excuses, such as another caller's row. */
  wrongs = []
  /** By trip id: `{ ownerId, title, budgets, state }`. An unanswered write widens what is right. */
  ledger = new Map()
  /** The id of each booking that was acknowledged. */
  bookings = []
  acknowledged = 0
  #outcomes = []
  #loops = []
  #stopped = false
  #revoked = []
  #target
  #tourId

  constructor(target) {
    this.#target = target
  }

  async start(writersPerUser) {
    const tour = { code: crypto.randomUUID(), title: 'A drill', price: '1.00', seats }
    this.#tourId = (await caller(this.#target, basic('admin'))('POST', '/api/tours', tour)).data.id
    for (const username of ['alice', 'bob']) {
      const token = bearer((await logIn(this.#target, username)).accessToken)
      for (let index = 0; index < writersPerUser; index++) {
        // Basic needs no Redis, so those writers go on while it is away.
        const call = this.#caller(index === 0 ? basic(username) : token)
        this.#repeat(() => this.#writeTrip(call, username))
      }
      this.#repeat(this.#booker(this.#caller(token)))
      this.#repeat(() => this.#lookAround(this.#caller(token), username))
    }
    this.#repeat(() => this.#caller()('GET', '/api/countries?limit=1', undefined, 200))
    this.#repeat(() => this.#tryRevoked())
    await this.settle()
  }

  /** Logs a new session out, and keeps trying its token once it has had its second to spread. */
  async revokeToken() {
    const headers = bearer((await logIn(this.#target, 'alice')).accessToken)
    const call = caller(this.#target, headers)
    // Several calls, so that each instance remembers the token as good.
    for (let use = 0; use < 6; use++) await call('GET', '/auth/me')
    const { status } = await call('POST', '/auth/logout')
    if (status !== 204) throw new Error(`Log-out gave ${status}`)
    this.#revoked.push({ headers, from: performance.now() + 1000 })
  }

  /** Waits until every client has made three rounds in a row with nothing amiss. */
  async settle() {
    for (const loop of this.#loops) loop.streak = 0
    await waitFor(() => this.#loops.every(({ streak }) => streak >= 3), {
      timeout: 90_000,
      what: 'service to resume',
    })
  }

  /** What the requests since the last call came to. */
  tally() {
    const outcomes = this.#outcomes.splice(0)
    const failures = {}
    let slowestMs = 0
    for (const { failure, durationMs } of outcomes) {
      if (failure) failures[failure] = (failures[failure] ?? 0) + 1
      slowestMs = Math.max(slowestMs, Math.round(durationMs))
    }
    return { requests: outcomes.length, failures, slowestMs }
  }

  async stop() {
    this.#stopped = true
    await Promise.all(this.#loops.map(({ ended }) => ended))
  }

  /** The ledger's entries that the stored trips contradict. */
  async lostWrites() {
    const admin = caller(this.#target, basic('admin'))
    const stored = new Map()
    for (let cursor = ''; cursor !== null; ) {
      const { data, meta } = await admin('GET', `/api/trips?limit=100${cursor}`)
      for (const trip of data) stored.set(trip.id, trip)
      cursor = meta.nextCursor && `&cursor=${meta.nextCursor}`
    }
    return [...this.ledger].filter(([id, { ownerId, title, budgets, state }]) => {
      const trip = stored.get(id)
      if (!trip) return state === 'kept'
      const same = trip.ownerId === ownerId && trip.title === title
      return state === 'deleted' || !same || !budgets.includes(trip.budget)
    })
  }

  /** What is amiss, unless each acknowledged booking is stored exactly once and has its seat. */
  async misbookings() {
    const stored = []
    for (const username of ['alice', 'bob']) {
      const call = caller(this.#target, basic(username))
      for (let cursor = ''; cursor !== null; ) {
        const { data, meta } = await call(
          'GET',
          `/api/bookings?tourId=${this.#tourId}&limit=100${cursor}`,
        )
        stored.push(...data.map(({ id }) => id))
        cursor = meta.nextCursor && `&cursor=${meta.nextCursor}`
      }
    }
    const taken =
      seats - (await caller(this.#target)('GET', `/api/tours/${this.#tourId}`)).data.seats
    const [known, found] = [new Set(this.bookings), new Set(stored)]
    return [
      ...this.bookings.filter((id) => !found.has(id)).map((id) => `${id} is lost`),
      ...stored.filter((id) => !known.has(id)).map((id) => `${id} is a double`),
      ...(taken === stored.length && taken > 0
        ? []
        : [`${stored.length} bookings took ${taken} seats`]),
    ]
  }

  /** Sends each booking again under its key, until it is acknowledged. */
  #booker(call) {
    let key = crypto.randomUUID()
    return async () => {
      const reply = await call('POST', '/api/bookings', { tourId: this.#tourId, people: 1 }, 201, {
        'idempotency-key': key,
      })
      if (!reply) return false
      this.bookings.push(reply.data.id)
      this.acknowledged++
      key = crypto.randomUUID()
      return true
    }
  }

  #repeat(round) {
    const loop = { streak: 0 }
    loop.ended = (async () => {
      while (!this.#stopped) {
        const fine = await round()
        loop.streak = fine ? loop.streak + 1 : 0
        await sleep(fine ? 10 : 50)
      }
    })()
    this.#loops.push(loop)
  }

  /** Gives the reply if its status is one of those expected, and otherwise notes the failure. Headers come last. */
  #caller(headers?) {
    const call = caller(this.#target, headers)
    return async (method, path, body, ...expected) => {
      const began = performance.now()
      const reply = await call(
        method,
        path,
        body,
        expected.find((each) => typeof each === 'object'),
      ).catch(({ name }) => ({
        status: name === 'TimeoutError' ? 'hung' : 'no answer',
      }))
      const fine = expected.includes(reply.status)
      const durationMs = performance.now() - began
      this.#outcomes.push({ failure: fine ? undefined : reply.status, durationMs })
      if (!fine && reply.status < 300) this.wrongs.push(`${method} ${path}: ${reply.text}`)
      return fine ? reply : undefined
    }
  }

  async #writeTrip(call, ownerId) {
    const title = crypto.randomUUID()
    const created = await call('POST', '/api/trips', { title, budget: 0 }, 201)
    if (!created) return false
    const { id } = created.data
    const entry = { ownerId, title, budgets: [0, 1], state: 'kept' }
    this.ledger.set(id, entry)
    this.acknowledged++

    if (!(await call('PATCH', `/api/trips/${id}`, { budget: 1 }, 200))) return false
    entry.budgets = [1]
    this.acknowledged++
    if (this.ledger.size % 4 > 0) return true

    entry.state = 'unsure'
    // NGINX repeats a DELETE whose instance died, and the second finds nothing.
    if (!(await call('DELETE', `/api/trips/${id}`, undefined, 204, 404))) return false
    entry.state = 'deleted'
    this.acknowledged++
    return true
  }

  async #lookAround(call, username) {
    const page = await call('GET', '/api/trips?sort=-id', undefined, 200)
    for (const { id, ownerId } of page?.data ?? []) {
      if (ownerId !== username) this.wrongs.push(`${username} saw ${ownerId}'s trip ${id}`)
    }
    const [id] = [...this.ledger].findLast(([, { ownerId }]) => ownerId !== username) ?? []
    return page && id && call('GET', `/api/trips/${id}`, undefined, 404)
  }

  async #tryRevoked() {
    const due = this.#revoked.filter(({ from }) => from < performance.now())
    const replies = await Promise.all(
      due.map(({ headers }) => this.#caller(headers)('GET', '/auth/me', undefined, 401)),
    )
    return replies.every(Boolean) && due.length === this.#revoked.length
  }
}
