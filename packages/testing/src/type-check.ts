import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const flags = '--ignoreConfig --noEmit --strict --module nodenext --target es2023 --types node'

/**
 * Compiles these files as one program, the way a user's strict project would, and returns the
 * compiler's complaints: empty when all is well. Mark what must not compile with an
 * expect-error comment. A call takes several seconds.
 */
export function typeCheck(files: string[], { skipLibCheck = true } = {}): Promise<string> {
  const options = [...flags.split(' '), '--skipLibCheck', String(skipLibCheck)]
  return new Promise((resolve) => {
    execFile(process.execPath, [compiler, ...options, ...files], (error, output) => {
      resolve(error ? output || error.message : '')
    })
  })
}
