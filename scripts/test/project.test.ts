import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findService, freePort, ServerProcess, scratchDatabase } from '@portcullis/testing'
import t from 'tap'
import { runSql } from '../../packages/cli/test/databases.ts'
import { root } from '../lib/workspace.js'
import { outsideFolder, run, userEnvironment } from './support/commands.ts'
import { blocksOf } from './support/examples.ts'

t.setTimeout(900_000)

const { skip } = await findService('postgres')

t.test(
  'a project installs outside the checkout, and follows a migration',
  { skip, timeout: 900_000 },
  async (t) => {
    const database = await scratchDatabase('postgres')
    t.teardown(database.drop)
    await runSql(database.url, [
      'create table album (album_id serial primary key, title text not null)',
      "insert into album (title) values ('Tago Mago')",
    ])
    const url = new URL(database.url)
    if (!url.searchParams.has('sslmode')) url.searchParams.set('sslmode', 'disable')
    const parent = await outsideFolder(t)
    const shop = join(parent, 'shop')
    await run(
      parent,
      process.execPath,
      join(root, 'packages/cli/bin/portcullis.js'),
      'init',
      'shop',
      '--database',
      url.href,
    )
    await run(shop, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline')
    t.match(await run(shop, 'npm', 'test'), /pass 2/)
    t.notMatch(readFileSync(join(shop, 'package-lock.json'), 'utf8'), root, 'it needs no clone')

    const rules = join(shop, 'src/resources/album.ts')
    const edited = readFileSync(rules, 'utf8').replace('})', "  defaultSort: '-title',\n})")
    writeFileSync(rules, edited)
    const [migrate] = blocksOf(join(root, 'docs/recipes.md'), 'sh')
    await run(shop, 'bash', '-ec', migrate)
    await t.rejects(run(shop, 'npx', 'portcullis', 'pull', '--check'), /\+ label: string \| null/)
    await run(shop, 'npx', 'portcullis', 'pull')
    t.match(await run(shop, 'npx', 'portcullis', 'pull', '--check'), /matches/)
    t.equal(readFileSync(rules, 'utf8'), edited)

    const port = await freePort()
    const base = `http://127.0.0.1:${port}`
    // What `npm start` runs, so that the signal at the end reaches it.
    const [, ...words] = JSON.parse(
      readFileSync(join(shop, 'package.json'), 'utf8'),
    ).scripts.start.split(' ')
    const server = new ServerProcess({
      command: 'env',
      arguments: ['-u', 'NODE_OPTIONS', process.execPath, ...words],
      port,
      url: base,
      spawn: { cwd: shop, env: { ...userEnvironment, PORT: `${port}`, ADMIN_PASSWORD: 'secret' } },
    })
    t.teardown(() => server.stop())
    await server.start()
    t.equal((await fetch(`${base}/api/album/1`)).status, 401)
    const headers = { authorization: `Basic ${btoa('admin:secret')}` }
    const { data } = await (await fetch(`${base}/api/album/1`, { headers })).json()
    t.same(data, { album_id: 1, title: 'Tago Mago', label: null })
  },
)
