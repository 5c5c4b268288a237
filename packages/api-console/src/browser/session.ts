import { RequestError, readJson, send, statusOf } from './http.js'
import { appUrl, consoleFolder, settings } from './settings.js'
import { stored } from './storage.js'

interface Session {
  name: string
  token: string
  /** In milliseconds since 1970. */
  expiresAt?: number
}

/** `user`: someone logged in or out. `token`: that, or the token was renewed. */
export const sessionEvents = new EventTarget()

const { login } = settings
const kept = stored('sessionStorage', 'session')
const longestTimer = 2 ** 31 - 1

export let session: Session | undefined
/** Whether the last session ended without a log-out. */
export let hasExpired = false
// Never stored: a duplicated tab would spend it a second time, which servers treat as theft.
let refreshToken: string | undefined
let timer: number | undefined

function change(next: Session | undefined, { renewed = false, expired = false } = {}): void {
  session = next
  hasExpired = expired
  if (!next) refreshToken = undefined
  kept.write(next && JSON.stringify(next))
  clearTimeout(timer)
  if (next?.expiresAt) {
    const left = Math.min(next.expiresAt - Date.now(), longestTimer)
    timer = refreshToken
      ? window.setTimeout(renew, Math.max(left * 0.8, 1000))
      : window.setTimeout(expire, left)
  }
  sessionEvents.dispatchEvent(new Event('token'))
  if (!renewed) sessionEvents.dispatchEvent(new Event('user'))
}

export function expire(): void {
  change(undefined, { expired: true })
}

type Fields = Record<string, unknown>

async function requestTokens(path: string, body: object) {
  const reply = await readJson<Fields | null>(appUrl(path), { method: 'POST', body })
  const fields = { ...reply, ...(reply?.data as Fields | undefined) }
  const token = fields.accessToken ?? fields.access_token ?? fields.token
  if (typeof token !== 'string') throw new RequestError('The server’s answer holds no token.')
  const seconds = Number(fields.expiresIn ?? fields.expires_in)
  const refresh = fields.refreshToken ?? fields.refresh_token
  return {
    token,
    expiresAt: seconds > 0 ? Date.now() + seconds * 1000 : undefined,
    refresh: login?.refreshUrl && typeof refresh === 'string' ? refresh : undefined,
  }
}

async function renew(): Promise<void> {
  const before = session
  if (!before || !login?.refreshUrl) return
  const fresh = await requestTokens(login.refreshUrl, { refreshToken }).catch(() => undefined)
  if (session !== before) return
  // After a failure the old token serves until it expires.
  refreshToken = fresh && (fresh.refresh ?? refreshToken)
  const { token, expiresAt } = fresh ?? before
  change({ name: before.name, token, expiresAt }, { renewed: true })
}

export async function logIn(name: string, password: string): Promise<void> {
  if (!login) return
  const body = { [login.usernameField]: name, password }
  const { token, expiresAt, refresh } = await requestTokens(login.url, body)
  refreshToken = refresh
  change({ name, token, expiresAt })
}

export function useToken(text: string): void {
  const token = text.trim().replace(/^Bearer\s+/i, '')
  if (!/^[!-~]+$/.test(token)) throw new Error('A token is ASCII text with no spaces.')
  change({ name: 'Token', token })
}

export function logOut(): void {
  const token = session?.token
  change(undefined)
  // This tab has forgotten the token, whatever the server says.
  if (login?.logoutUrl) send(appUrl(login.logoutUrl), { method: 'POST', token }).catch(() => {})
}

export function restoreSession(): void {
  const text = kept.read()
  if (!text) return
  try {
    const found: Session = JSON.parse(text)
    if (found.expiresAt && found.expiresAt <= Date.now()) expire()
    else change(found)
  } catch {
    kept.write(undefined)
  }
}

/** Reads one of the console's own files as the current user. A 401 ends the session. */
export async function readData<Data>(file: string, needsLogin = false): Promise<Data> {
  const token = session?.token
  if (needsLogin && !token) throw new RequestError('Log in first.', 401)
  try {
    return await readJson<Data>(new URL(file, consoleFolder), { token })
  } catch (error) {
    if (token && token === session?.token && statusOf(error) === 401) expire()
    throw error
  }
}
