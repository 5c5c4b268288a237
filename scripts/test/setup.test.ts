import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { requireProgram } from '@portcullis/testing'
import t from 'tap'
import { root } from '../lib/workspace.js'

const recording = 'echo "$*" >> "$CALLS"'

/** Runs a command where the PATH holds only these stand-ins, so that nothing is installed. */
function onMachine(t, programs: Record<string, string>, command: string, ...words: string[]) {
  const scripts = Object.entries({ sudo: 'exec "$@"', ...programs })
  const folder = t.testdir(
    Object.fromEntries(scripts.map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])),
  )
  for (const [name] of scripts) chmodSync(join(folder, name), 0o755)
  for (const name of ['bash', 'env']) symlinkSync(requireProgram(name), join(folder, name))
  const calls = join(folder, 'calls')
  const env = { PATH: folder, CALLS: calls, AMQP_URL: 'given' }
  const result = spawnSync(command, words, { cwd: root, env, encoding: 'utf8' })
  return { ...result, calls: existsSync(calls) ? readFileSync(calls, 'utf8') : '' }
}

const setUp = (t, programs) => onMachine(t, programs, 'bash', 'scripts/setup.sh')

t.test('the set-up installs what is missing, and nothing else', async (t) => {
  const { status, calls } = setUp(t, { 'apt-get': recording, git: '' })
  t.equal(status, 0)
  t.match(calls, /^update.*\ninstall .* chromium .*openssl .*postgresql-client redis-sentinel /)
  t.notMatch(calls, /git|rabbitmq/)
})

t.test('without apt it names what is missing, and lets the tests run', async (t) => {
  t.match(setUp(t, {}), { status: 0, stdout: /Install these yourself.*: chromium / })
})

t.test('the test command sets up only when asked', async (t) => {
  // Both stand-ins fail, so the command ends at the first that it calls.
  const programs = { 'apt-get': `${recording}; exit 100`, npx: `${recording}; exit 7` }
  const test = (t, ...flags) =>
    onMachine(t, programs, process.execPath, 'scripts/test.js', ...flags)
  await t.test('asked', async (t) => {
    t.match(test(t, '--setup'), { status: 100, calls: /^update -qq\n$/, stderr: /set-up failed/ })
  })
  await t.test('not asked', async (t) => {
    t.match(test(t), { status: 7, calls: /^--yes pnpm[^\n]*\n$/ })
  })
})
