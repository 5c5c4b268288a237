import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { clientOf, waitFor } from '@portcullis/testing'

const program = fileURLToPath(new URL('../bin/portcullis.js', import.meta.url))

function start(words, settings, options = {}) {
  const env = {
    PATH: process.env.PATH,
    PORT: '0',
    TZ: 'America/New_York',
    RATE_LIMIT_MAX: '100000',
    ...settings,
  }
  // tap puts its loaders in the NODE_OPTIONS of every child, whatever `env` says.
  const child = spawn('env', ['-u', 'NODE_OPTIONS', process.execPath, program, ...words], {
    env,
    ...options,
  })
  const printed = { out: '', error: '' }
  child.stdout.on('data', (chunk) => {
    printed.out += chunk
  })
  child.stderr.on('data', (chunk) => {
    printed.error += chunk
  })
  return { child, printed, ended: once(child, 'close') }
}

/** Runs a command that is expected to end by itself. */
export async function finish(words, settings = {}, options = {}) {
  const { printed, ended } = start(words, settings, { timeout: 60_000, ...options })
  const [code] = await ended
  return { code, ...printed }
}

/** Starts `portcullis serve`, and logs in with the password that it prints. */
export async function serve(t, words, settings = {}) {
  const { child, printed, ended } = start(['serve', ...words], settings)
  const stop = async () => {
    child.kill()
    return (await ended)[0]
  }
  t.teardown(stop)
  await waitFor(() => printed.out.includes('curl') || child.exitCode !== null, { timeout: 60_000 })
  if (child.exitCode !== null) throw new Error(printed.error)
  const base = /API +(\S+)/.exec(printed.out)[1]
  const password = settings.ADMIN_PASSWORD ?? /Password +(\S+)/.exec(printed.out)[1]
  return { ...(await signIn(base, password)), base, printed, stop }
}

/** A client for admin, with another for a `stranger`. */
export async function signIn(base, password) {
  const clientWith = (credentials) =>
    clientOf({
      async inject({ method, url, payload, headers }) {
        const reply = await fetch(base + url, {
          method,
          body: payload,
          headers: { ...(payload && headers), ...credentials },
        })
        return {
          statusCode: reply.status,
          body: await reply.text(),
          headers: Object.fromEntries(reply.headers),
        }
      },
    })
  const stranger = clientWith({})
  const { body } = await stranger.send('POST /auth/login', { username: 'admin', password })
  return {
    ...clientWith({ authorization: `Bearer ${body.data.accessToken}` }),
    stranger,
  }
}
