import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import t from 'tap'

t.setTimeout(180_000)
const script = fileURLToPath(new URL('types/check.mjs', import.meta.url))
// Measuring the compiler's coverage would only slow it down.
const env = { _TAPJS_PROCESSINFO_COVERAGE_: '0' }
const { stdout } = await promisify(execFile)(process.execPath, [script], { env })
const complaints = JSON.parse(stdout)
t.equal(complaints.alone, '', 'alone, with narrow names')
t.equal(complaints.withJwt, '', 'with @fastify/jwt')
t.equal(complaints.ownUser, '', "with an app's own user type")
t.match(complaints.ownUserWithLibCheck, /TS2430/, 'which must extend User without skipLibCheck')
