import { execFile } from 'node:child_process'
import { readFile, writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import t from 'tap'
import { requestsOf } from './support.ts'

const command = fileURLToPath(new URL('../bin/portcullis-postman.js', import.meta.url))
const module = fileURLToPath(new URL('fixtures/plain.js', import.meta.url))

function cli(flags, env = {}) {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, NODE_OPTIONS: '', ...env } }
    execFile(process.execPath, [command, module, ...flags], options, (error, _output, errors) =>
      resolve({ status: error?.code ?? 0, errors }),
    )
  })
}
const read = async (path) => JSON.parse(await readFile(path, 'utf8'))

t.test('writes both files, and --check tells when they are stale', async (t) => {
  const out = `${t.testdir()}/made`
  const flags = ['--export', 'withPlugin', '--out', out]
  t.match(await cli([...flags, '--check']), { status: 1, errors: /missing or stale/ })
  t.equal((await cli(flags)).status, 0)
  t.equal((await read(`${out}/environment.json`)).name, 'Greetings')

  const reformatted = JSON.stringify(await read(`${out}/collection.json`))
  await writeFile(`${out}/collection.json`, reformatted)
  t.equal((await cli([...flags, '--check'])).status, 0)
  t.match(await cli([...flags, '--check'], { EXTRA_ROUTE: '1' }), {
    status: 1,
    errors: /collection.json/,
  })
  t.equal(await readFile(`${out}/collection.json`, 'utf8'), reformatted, '--check writes nothing')
})

for (const flags of [[], ['--export', 'routes', '--plugin']]) {
  t.test(`exports an app that lacks the plugin ${flags.join(' ')}`, async (t) => {
    const out = t.testdir()
    t.equal((await cli([...flags, '--out', out])).status, 0)
    t.same(
      requestsOf(await read(`${out}/collection.json`)).map(({ name }) => name),
      ['GET /hello'],
    )
  })
}

t.test('says what is wrong with a module', async (t) => {
  t.match(await cli(['--export', 'absent']), {
    status: 2,
    errors: /exports no app or function as absent/,
  })
  t.match(await cli(['--export', 'listening']), { status: 2, errors: /listens as it loads/ })
})
