// Compiled against the types that openapi-typescript makes of the demo's document, and then run.
import createClient from 'openapi-fetch'
import type { components, paths } from './api.js'

const [baseUrl, password = ''] = process.argv.slice(2)
const stranger = createClient<paths>({ baseUrl })
const session = await stranger.POST('/auth/login', { body: { username: 'alice', password } })
const authorization = `Bearer ${session.data?.data.accessToken}`
const api = createClient<paths>({ baseUrl, headers: { authorization } })

const created = await api.POST('/api/trips', { body: { title: 'Lyon', budget: 900 } })
if (!created.data) throw new Error(created.error.error.code)
const trip: components['schemas']['Trips'] = created.data.data
const { id, createdAt, version }: { id: string; createdAt: string; version: number } = trip

const path = { id }
const header = { 'if-match': `"${version}"` }
const patched = await api.PATCH('/api/trips/{id}', {
  params: { path, header },
  body: { status: 'planned' },
})
const status: 'draft' | 'planned' | 'done' | undefined = patched.data?.data.status

const query = { 'budget[gte]': 500, sort: '-createdAt', include: 'city', total: true }
const page = await api.GET('/api/trips', { params: { query } })
const titles: string[] | undefined = page.data?.data.map((each) => each.city?.name ?? each.title)

await api.DELETE('/api/trips/{id}', { params: { path } })
const gone = await api.GET('/api/trips/{id}', { params: { path } })
const code: string | undefined = gone.error?.error.code

console.log(JSON.stringify([createdAt.length, status, titles, page.data?.meta.total, code]))

export async function wrong() {
  // @ts-expect-error: a trip needs a title
  await api.POST('/api/trips', { body: { budget: 1 } })
  // @ts-expect-error: no such status
  await api.PATCH('/api/trips/{id}', { params: { path }, body: { status: 'lost' } })
  // @ts-expect-error: no such path
  await api.GET('/api/trip')
  // @ts-expect-error: no such field
  return trip.titel
}
