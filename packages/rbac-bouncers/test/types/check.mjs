// Compiles each fixture as a program of its own, and prints the complaints as JSON. It does what
// three runs of tsc would, but parses shared files once and leaves unrelated libraries unchecked.
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const options = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
}
const host = ts.createCompilerHost(options)
const parsed = new Map()
const { getSourceFile } = host
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest))
  return parsed.get(name)
}

// A clash over an inherited member is reported at the first declaration of its interface.
const merged = /\/(rbac-bouncers\/|@fastify\/jwt\/|fastify\/types\/(request|context)\.)/

function check(name, { skipLibCheck }) {
  const fixture = fileURLToPath(new URL(`${name}.ts`, import.meta.url))
  const program = ts.createProgram([fixture], { ...options, skipLibCheck }, host)
  const files = program.getSourceFiles().filter(({ fileName }) => merged.test(fileName))
  const complaints = [
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...files.flatMap((file) => program.getSemanticDiagnostics(file)),
  ]
  return ts.formatDiagnostics(complaints, host)
}

console.log(
  JSON.stringify({
    alone: check('alone', { skipLibCheck: false }),
    withJwt: check('with-jwt', { skipLibCheck: false }),
    ownUser: check('own-jwt-user', { skipLibCheck: true }),
    ownUserWithLibCheck: check('own-jwt-user', { skipLibCheck: false }),
  }),
)
