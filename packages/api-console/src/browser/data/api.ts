import { RequestError } from '../http.js'
import { expire, session } from '../session.js'
import type { Resource } from './resources.js'
import { parseExact, type Row } from './values.js'

export interface Fault {
  field?: string
  row?: number
  message: string
}

export class ApiError extends RequestError {
  faults: Fault[] = []
}

export interface Page<Item = Row> {
  data: Item[]
  meta: { nextCursor?: string | null; total?: number; truncated?: boolean }
}

export interface Call {
  method?: string
  body?: unknown
  headers?: Record<string, string | undefined>
  /** Default: it ends after half a minute. */
  signal?: AbortSignal
}

export const deadline = () => AbortSignal.timeout(30_000)

export const noAnswer = () => new ApiError('The server did not answer.')

/** A 401 also ends the session that sent `token`. */
export function refusalOf(status: number, text: string, token: string | undefined): ApiError {
  if (status === 401 && token && token === session?.token) expire()
  let body: { message?: string; detail?: string; details?: unknown; error?: { details?: unknown } }
  try {
    body = JSON.parse(text) ?? {}
  } catch {
    body = {}
  }
  const error = new ApiError(
    body.message ?? body.detail ?? `The server answered ${status}.`,
    status,
  )
  const details = body.error?.details ?? body.details
  if (Array.isArray(details)) error.faults = details
  return error
}

export async function request(url: string, call: Call = {}): Promise<Response> {
  const { method, body, signal = deadline() } = call
  const token = session?.token
  const given = {
    authorization: token && `Bearer ${token}`,
    'content-type': body === undefined ? undefined : 'application/json',
    ...call.headers,
  }
  const headers = Object.entries(given).filter((entry): entry is [string, string] => !!entry[1])
  const options = { method, headers, body: JSON.stringify(body), signal }
  const reply = await fetch(url, { ...options, cache: 'no-store' }).catch(() => {
    throw noAnswer()
  })
  if (reply.ok) return reply
  throw refusalOf(reply.status, await reply.text().catch(() => ''), token)
}

async function bodyOf(reply: Response): Promise<unknown> {
  try {
    return parseExact(await reply.text())
  } catch {
    throw new ApiError('The server’s answer is cut short, or is not JSON.')
  }
}

export async function readPage<Item = Row>(url: string, signal?: AbortSignal): Promise<Page<Item>> {
  return (await bodyOf(await request(url, { signal }))) as Page<Item>
}

export function unwrap<Data>({ isEnveloped }: Resource, body: unknown): Data {
  return (isEnveloped ? (body as Row).data : body) as Data
}

export interface Loaded<Data = Row> {
  data: Data
  etag?: string
}

export async function readOne<Data = Row>(
  resource: Resource,
  url: string,
  call?: Call,
): Promise<Loaded<Data>> {
  const reply = await request(url, call)
  // A proxy that compresses a reply weakens its tag, which then matches nothing.
  const etag = resource.version ? reply.headers.get('etag')?.replace(/^W\//, '') : undefined
  return { data: unwrap<Data>(resource, await bodyOf(reply)), etag }
}

export function curlOf(url: string): string {
  const quoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`
  const header = session ? ` -H ${quoted(`Authorization: Bearer ${session.token}`)}` : ''
  return `curl --globoff ${quoted(url)}${header}`
}
