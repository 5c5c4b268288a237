import { createHmac } from 'node:crypto'
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { findService, freePort, ServerProcess, scratchDatabase } from '@portcullis/testing'
import t from 'tap'
import { packAll, published } from '../lib/packages.js'
import { root } from '../lib/workspace.js'
import { outsideFolder, run, userEnvironment } from './support/commands.ts'
import { blocksOf, createCompiler } from './support/examples.ts'

t.setTimeout(1_200_000)

const peers = published
  .flatMap(({ manifest }) => Object.entries(manifest.peerDependencies ?? {}))
  .filter(([name]) => !name.startsWith('@portcullis/'))
// No package imports Zod, so only the docs give its range.
peers.push(['zod', '^4.2.0'])

/** The first version that a range names, which is its oldest: `>=9` gives 9.0.0. */
const oldestIn = (range) => `${/\d[\d.]*/.exec(range)[0]}.0.0`.split('.', 3).join('.')
const byAge = (one, other) => one.localeCompare(other, 'en', { numeric: true })
const names = [...new Set(peers.map(([name]) => name))]
const oldest = Object.fromEntries(
  names.map((name) => {
    const ranges = peers.filter(([peer]) => peer === name)
    return [
      name,
      ranges
        .map(([, range]) => oldestIn(range))
        .sort(byAge)
        .at(-1),
    ]
  }),
)

const tarballs = await packAll(await outsideFolder(t))

/** A folder that outlasts the run, so that nothing is downloaded or compiled twice. */
function cached(name, dependencies = {}) {
  const folder = join(root, '.cache/versions', name)
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', dependencies }))
  for (const stale of [
    'package-lock.json',
    'node_modules/.package-lock.json',
    'node_modules/@portcullis',
  ]) {
    rmSync(join(folder, stale), { recursive: true, force: true })
  }
  return folder
}

/** npm runs on that Node, since it picks versions by their `engines`. */
function install(folder, node, ...words) {
  const path = `PATH=${dirname(node)}${delimiter}${process.env.PATH}`
  // Unoptimised, SQLite compiles in a fraction of the time.
  return run(
    folder,
    path,
    'CFLAGS=-O0',
    'CXXFLAGS=-O0',
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    ...words,
  )
}

async function fetchNode24() {
  const name = `node-linux-${process.arch}`
  const folder = cached('node-24', { [name]: '24' })
  await install(folder, process.execPath, '--no-bin-links')
  return join(folder, 'node_modules', name, 'bin/node')
}

const versionOf = (project, name) =>
  JSON.parse(readFileSync(join(project, 'node_modules', name, 'package.json'), 'utf8')).version

async function tryEachDatabase(t, project, node) {
  t.comment(names.map((name) => `${name}@${versionOf(project, name)}`).join(' '))
  cpSync(new URL('./support/peers.mjs', import.meta.url), join(project, 'peers.mjs'))
  const redis = await findService('redis')
  for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
    const skip = redis.skip || (kind !== 'sqlite' && (await findService(kind)).skip)
    await t.test(kind, { skip }, async (t) => {
      const { url, drop } = await scratchDatabase(kind)
      t.teardown(drop)
      t.match(await run(project, node, 'peers.mjs', url, redis.url), /: [1-9]\d+ cases passed/)
    })
  }
}

// Started now, since this one compiles SQLite. Named on the command line, it would do so each time.
const oldProject = cached(`oldest-${process.versions.modules}`, oldest)
const oldInstall = install(oldProject, process.execPath, '--prefer-offline', ...tarballs)
oldInstall.catch(() => {})

const skip = process.platform !== 'linux' && 'Node 24 is fetched for Linux only'
await t.test('Node 24, with the newest version of each peer', { skip }, async (t) => {
  const node = await fetchNode24()
  t.match(await run(root, node, '--version'), /^v24\./)
  const project = cached('newest')
  const newest = names.map((name) => `${name}@latest`)
  await install(project, node, ...newest, '@types/node@24', ...tarballs)
  await tryEachDatabase(t, project, node)

  await t.test("the README's example, with Zod in place of TypeBox", async (t) => {
    const port = await freePort()
    const source = blocksOf(join(root, 'README.md'), 'ts')[0]
      .replace(/import { Type } from .*/, `import { z } from 'zod'`)
      .replace(/Type\.String\({ readOnly: true }\)/, 'z.string().readonly()')
      .replace('Type.Object', 'z.object')
      .replaceAll('Type.String', 'z.string')
      .replace('3000', port)
    t.notMatch(source, /Type\./)
    const file = join(project, 'example.ts')
    writeFileSync(file, source)
    t.equal(createCompiler(project)([file]), '')

    const secret = crypto.randomUUID()
    const url = `http://localhost:${port}`
    const spawn = { cwd: project, env: { ...userEnvironment, JWT_SECRET: secret } }
    const words = ['-u', 'NODE_OPTIONS', node, 'example.js']
    const server = new ServerProcess({ command: 'env', arguments: words, port, url, spawn })
    t.teardown(() => server.stop())
    await server.start()
    async function call(sub, method, body?) {
      const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url')
      const signed = `${encode({ alg: 'HS256' })}.${encode({ sub, roles: ['traveller'] })}`
      const token = `${signed}.${createHmac('sha256', secret).update(signed).digest('base64url')}`
      const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
      return (await fetch(`${url}/trips`, { method, headers, body: JSON.stringify(body) })).json()
    }
    const trip = { id: 1, ownerId: 'alice', title: 'Lyon', version: 1 }
    t.same((await call('alice', 'POST', { title: 'Lyon', ownerId: 'bob' })).data, trip)
    t.match(await call('alice', 'POST', { title: 7 }), { error: { details: [{ field: 'title' }] } })
    t.same([(await call('alice', 'GET')).data, (await call('bob', 'GET')).data], [[trip], []])
  })
})

await t.test('the oldest version of each peer', async (t) => {
  await oldInstall
  t.same(Object.fromEntries(names.map((name) => [name, versionOf(oldProject, name)])), oldest)
  await tryEachDatabase(t, oldProject, process.execPath)
})
