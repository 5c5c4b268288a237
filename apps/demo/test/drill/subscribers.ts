import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { EventClient, waitFor } from '@portcullis/testing'
import { basic, bearer, caller, logIn } from '../support.ts'

async function tripsOf(target, username) {
  const call = caller(target, basic(username))
  const trips = new Map()
  for (let cursor = ''; cursor !== null; ) {
    const { data, meta } = await call('GET', `/api/trips?limit=100${cursor}`)
    for (const trip of data) trips.set(trip.id, trip)
    cursor = meta.nextCursor && `&cursor=${meta.nextCursor}`
  }
  return trips
}

/** Keeps a copy of one user's trips from their events, and reconnects as a browser does. */
class Subscriber {
  trips = new Map()
  wrongs = []
  connections = 0
  resets = 0
  #seen = new Set()
  #position
  #client
  #mustLoad = false
  #stopped = false

  constructor(target, username, credentials) {
    Object.assign(this, { target, username, credentials })
    this.ended = this.#run()
  }

  drop() {
    this.#client?.close()
  }

  stop() {
    this.#stopped = true
    this.drop()
    return this.ended
  }

  async #run() {
    while (!this.#stopped) {
      await this.#follow().catch(() => {})
      await sleep(100)
    }
  }

  async #follow() {
    if (this.#mustLoad) this.trips = await tripsOf(this.target, this.username)
    this.#mustLoad = false
    const headers = {
      ...this.credentials,
      'accept-encoding': 'gzip',
      ...(this.#position && { 'last-event-id': this.#position }),
    }
    const url = `${this.target.url}/api/trips/changes`
    this.#client = await EventClient.open(url, headers, (event) => this.#take(event))
    if (this.#stopped) this.#client.close()
    await this.#client.closed
  }

  #take({ event, id, data }) {
    if (this.#mustLoad) return
    this.#position = id
    if (event === 'ready') this.connections++
    else if (event === 'reset') {
      this.resets++
      this.#seen.clear()
      this.#mustLoad = true
      this.#client.close()
    } else {
      if (this.#seen.has(id)) this.wrongs.push(`${event} ${data.id} came twice`)
      this.#seen.add(id)
      const { record } = data
      if (record && record.ownerId !== this.username)
        this.wrongs.push(`got ${record.ownerId}'s trip`)
      // The last state alone would hide a change that was missed before it.
      const version = this.trips.get(data.id)?.version ?? 0
      if (this.resets === 0 && (record ? record.version !== version + 1 : version === 0))
        this.wrongs.push(`${event} ${data.id} does not follow version ${version}`)
      if (record) this.trips.set(data.id, record)
      else this.trips.delete(data.id)
    }
  }
}

/** Start them before any trip exists. */
export async function startSubscribers(t, target) {
  const all = []
  for (const username of ['alice', 'bob']) {
    const token = bearer((await logIn(target, username)).accessToken)
    all.push(
      new Subscriber(target, username, token),
      new Subscriber(target, username, basic(username)),
    )
  }
  const stop = () => Promise.all(all.map((each) => each.stop()))
  t.teardown(stop)
  await waitFor(() => all.every(({ connections }) => connections > 0), { timeout: 60_000 })
  const sum = (name) => all.reduce((total, each) => total + each[name], 0)

  return {
    resets: () => sum('resets'),
    /** Has each lose its connection, which a stream might otherwise keep through a fault. */
    drop() {
      for (const each of all) each.drop()
    },
    /** Call once the writers have stopped. */
    async check(t) {
      const differing = async () => {
        const stored = { alice: await tripsOf(target, 'alice'), bob: await tripsOf(target, 'bob') }
        return all.filter(({ trips, username }) => !isDeepStrictEqual(trips, stored[username]))
      }
      const patience = { timeout: 60_000, interval: 500 }
      await waitFor(async () => (await differing()).length === 0, patience).catch(() => {})
      await stop()
      t.comment(`Subscribers: ${sum('connections')} connections, ${sum('resets')} resets`)
      t.equal((await differing()).length, 0, 'each subscriber has exactly its stored trips')
      t.same(
        all.flatMap(({ wrongs }) => wrongs),
        [],
        "with no event missed or repeated, and none of another's",
      )
      t.ok(sum('connections') > all.length && all.every(({ trips }) => trips.size > 0))
    },
  }
}
