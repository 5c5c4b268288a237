import { execFile } from 'node:child_process'
import { mkdtemp, realpath, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

// What tap and the package manager have put in the environment is not in a user's.
const inherited = /^(NODE_OPTIONS|NODE_PATH|_?TAP.*|npm_(package_.*|config_(local_)?prefix))$/
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !inherited.test(name)),
)

/** Gives what the command printed, or throws with it. */
export function run(cwd, command, ...words) {
  const options = { cwd, env: userEnvironment, timeout: 600_000, maxBuffer: 2 ** 26 }
  return new Promise((resolve, reject) => {
    // tap puts its loaders in the NODE_OPTIONS of every child, whatever `env` says.
    execFile('env', ['-u', 'NODE_OPTIONS', command, ...words], options, (error, output) => {
      if (error) reject(new Error(`${error.message}\n${output.slice(-5000)}`))
      else resolve(output)
    })
  })
}

/** An empty folder outside the checkout, where nothing of the workspace can be resolved. */
export async function outsideFolder(t) {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'portcullis-project-')))
  t.teardown(() => rm(folder, { recursive: true, force: true }))
  return folder
}
