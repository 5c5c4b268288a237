import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { typeCheck } from '@portcullis/testing'
import openapiTypescript, { astToString } from 'openapi-typescript'
import t from 'tap'
import ts from 'typescript'
import { openDemo, password } from './support.ts'

t.test('a generated client compiles and runs', async (t) => {
  const app = await openDemo(t)
  const url = await app.listen({ port: 0, host: '127.0.0.1' })
  const document = (await app.inject('/docs/openapi.json')).json()
  t.same(
    Object.keys(document.paths).filter((path) => /.\/$/.test(path)),
    [],
  )
  t.has(document.components.schemas, { Cities: {}, Countries: {}, Trips: {} })

  const source = readFileSync(new URL('./client/program.ts', import.meta.url), 'utf8')
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 }
  const folder = t.testdir({
    'package.json': '{ "type": "module" }',
    node_modules: t.fixture('symlink', fileURLToPath(new URL('../node_modules', import.meta.url))),
    'program.ts': source,
    'run.js': ts.transpileModule(source, { compilerOptions }).outputText,
  })
  writeFileSync(join(folder, 'api.ts'), astToString(await openapiTypescript(document)))
  t.equal(await typeCheck([join(folder, 'program.ts')]), '')

  const words = ['-u', 'NODE_OPTIONS', process.execPath, join(folder, 'run.js'), url, password]
  const { stdout } = await promisify(execFile)('env', words)
  t.same(JSON.parse(stdout), [24, 'planned', ['Lyon'], 1, 'NOT_FOUND'])
})
