import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import t from 'tap'

const modules = fileURLToPath(new URL('../node_modules', import.meta.url))

/** Gives all that it printed, whether or not it succeeded. */
const node = (cwd, ...words) =>
  new Promise((resolve) => {
    const command = ['-u', 'NODE_OPTIONS', 'NO_COLOR=1', process.execPath, ...words]
    execFile('env', command, { cwd }, (_error, output, errors) => resolve(output + errors))
  })

t.test('esbuild bundles auth-strategies, with no setting', async (t) => {
  const contents = `
    import Fastify from 'fastify'
    import { authStrategies, hashPassword } from '@portcullis/auth-strategies'
    async function main() {
      const account = { id: 7, roles: [], passwordHash: await hashPassword('secret', { logN: 4 }) }
      const app = Fastify()
      await app.register(authStrategies, { basic: true, users: { findByUsername: () => account } })
      app.get('/', async (request) => app.auth.identify(request))
      console.log((await app.inject({ url: '/', headers: { authorization: 'Basic ' + btoa('a:secret') } })).body)
      await app.close()
    }
    main()`
  const folder = t.testdir()
  for (const minify of [false, true]) {
    const outfile = join(folder, 'bundle.cjs')
    await build({
      stdin: { contents, resolveDir: modules },
      bundle: true,
      platform: 'node',
      minify,
      outfile,
    })
    t.match(await node(folder, outfile), '"id":"7"', 'and an integer id becomes text')
  }
})

t.test('file-routes loads TypeScript under vitest', async (t) => {
  const folder = t.testdir({
    'package.json': '{ "type": "module" }',
    'lib.ts': `export const greeting: string = 'Hello'`,
    routes: {
      'index.ts': `import { greeting } from '../lib.js'\nexport const GET = () => greeting`,
    },
    'app.spec.ts': `
      import fileRoutes from '@portcullis/file-routes'
      import Fastify from 'fastify'
      import { expect, test } from 'vitest'
      test('greets', async () => {
        const app = Fastify().register(fileRoutes, { directory: new URL('./routes', import.meta.url) })
        expect((await app.inject('/')).body).toBe('Hello')
      })`,
  })
  // A copy, since vitest treats a linked package as the project's own code.
  const source = realpathSync(join(modules, '@portcullis/file-routes'))
  const installed = join(folder, 'node_modules/@portcullis/file-routes')
  mkdirSync(installed, { recursive: true })
  for (const name of ['dist', 'src', 'package.json']) {
    cpSync(join(source, name), join(installed, name), { recursive: true })
  }
  for (const [from, name] of [
    [modules, 'vitest'],
    [modules, 'fastify'],
    [join(source, 'node_modules'), 'awilix'],
    [join(source, 'node_modules'), 'fastify-plugin'],
  ]) {
    symlinkSync(realpathSync(join(from, name)), join(folder, 'node_modules', name))
  }
  const vitest = (test) => {
    writeFileSync(join(folder, 'vitest.config.js'), `export default ${JSON.stringify({ test })}`)
    return node(folder, join(modules, 'vitest/vitest.mjs'), 'run')
  }
  t.match(await vitest({}), 'test.server.deps.inline', 'the failure names the setting')
  t.match(
    await vitest({ server: { deps: { inline: ['@portcullis/file-routes'] } } }),
    /Tests +1 passed/,
  )
})
