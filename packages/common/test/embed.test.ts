import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import t from 'tap'

const script = fileURLToPath(new URL('../embed.js', import.meta.url))

function embed(t, dist, dependencies = {}) {
  const manifest = JSON.stringify({ name: 'sample', type: 'module', dependencies })
  const cwd = t.testdir({ 'package.json': manifest, dist })
  const run = () => spawnSync(process.execPath, [script], { cwd, encoding: 'utf8' })
  return { ...run(), run, dist: join(cwd, 'dist') }
}

t.test('a package gets the modules that it reaches, and no others', async (t) => {
  const { status, run, dist } = embed(t, {
    'index.d.ts': `export declare const log: import("@portcullis/common/report").Logger`,
    deep: { 'keys.js': `export { objectChecker } from '@portcullis/common/known-keys'` },
  })
  t.same([status, run().status], [0, 0], 'a second run does no harm')
  t.same(
    readdirSync(join(dist, 'common')).filter((name) => name.endsWith('.js')),
    ['known-keys.js', 'report.js', 'values.js'],
  )
  t.match(readFileSync(join(dist, 'index.d.ts'), 'utf8'), 'import("./common/report.js")')
  t.match(readFileSync(join(dist, 'deep/keys.js'), 'utf8'), `from '../common/known-keys.js'`)

  const { objectChecker } = await import(pathToFileURL(join(dist, 'deep/keys.js')).href)
  const check = objectChecker((name, problem) => new Error(`${name} ${problem}`))
  t.throws(() => check('jwt', []), { message: 'jwt must be an object' })
})

t.test('a library that a module needs must be a dependency of the package', async (t) => {
  const dist = { 'index.js': `export { optionChecks } from '@portcullis/common/checks'` }
  await t.test('absent', async (t) => {
    t.match(embed(t, dist), { status: 1, stderr: /Add "@lukeed\/ms": .* dependencies of sample/ })
  })
  await t.test('present', async (t) => {
    t.equal(embed(t, dist, { '@lukeed/ms': '^2.0.2' }).status, 0)
  })
})
