import {
  cpSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import {
  findService,
  freePort,
  ServerProcess,
  scratchDatabase,
  uniqueName,
} from '@portcullis/testing'
import t from 'tap'
import { entryPoints, packAll, published } from '../lib/packages.js'
import { root } from '../lib/workspace.js'
import { outsideFolder, run, userEnvironment } from './support/commands.ts'
import { blocksOf, createCompiler, writeExamples } from './support/examples.ts'

t.setTimeout(900_000)

// What the examples import, at the versions that the workspace is tested with.
const libraries = [
  'fastify',
  '@fastify/jwt',
  '@fastify/swagger',
  '@sinclair/typebox',
  '@types/node',
]
libraries.push('axios', 'ioredis', 'kysely', 'mongodb', 'mongoose', 'zod')
const manifests = [JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))]
manifests.push(...published.map(({ manifest }) => manifest))
const ranges = Object.assign({}, ...manifests.map(({ devDependencies }) => devDependencies))

const project = await outsideFolder(t)
writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
const wanted = [...(await packAll(project)), ...libraries.map((name) => `${name}@${ranges[name]}`)]
await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...wanted)
// Borrowed, since it can take minutes to compile.
const sqlite = join(root, 'packages/sql-crud-resource/node_modules/better-sqlite3')
symlinkSync(realpathSync(sqlite), join(project, 'node_modules/better-sqlite3'))

const [mongo, rabbitmq] = [await findService('mongo'), await findService('rabbitmq')]
const skips = { 'mongo-crud-resource': mongo.skip, 'amqp-messaging': rabbitmq.skip }
const database = mongo.skip ? undefined : await scratchDatabase('mongo')
const namespace = uniqueName('example')
Object.assign(userEnvironment, {
  MONGO_URL: database?.url,
  AMQP_URL: rabbitmq.url,
  AMQP_NAMESPACE: namespace,
})
t.teardown(async () => {
  await database?.drop()
  if (rabbitmq.skip) return
  const connection = await createRequire(join(project, 'x'))('amqplib').connect(rabbitmq.url)
  const channel = await connection.createChannel()
  for (const suffix of ['', ':dead', ...[1, 2, 4, 8].map((seconds) => `:retry:${seconds}000`)]) {
    await channel.deleteQueue(`${namespace}:prices${suffix}`)
  }
  await channel.deleteExchange(`${namespace}:events`)
  await connection.close()
})

const compile = createCompiler(project)

t.test('no package pulls in a driver that it does not need', async (t) => {
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'))
  const drivers = [
    'amqplib',
    'better-sqlite3',
    'ioredis',
    'kysely',
    'memcached',
    'mongodb',
    'mysql2',
    'pg',
  ]
  const needed = {
    'amqp-messaging': ['amqplib'],
    'mongo-crud-resource': ['mongodb'],
    'sql-crud-resource': ['kysely'],
  }
  for (const { folder, manifest } of published) {
    const pulled = new Set([manifest.name])
    for (const name of pulled) {
      const copies = Object.keys(packages).filter((path) => path.endsWith(`node_modules/${name}`))
      for (const copy of copies.map((path) => packages[path])) {
        const peers = Object.keys(copy.peerDependencies ?? {})
        const required = peers.filter((peer) => !copy.peerDependenciesMeta?.[peer]?.optional)
        const own = Object.keys({ ...copy.dependencies, ...copy.optionalDependencies })
        for (const next of [...own, ...required]) pulled.add(next)
      }
    }
    t.same(
      drivers.filter((driver) => pulled.has(driver)),
      needed[folder] ?? [],
      folder,
    )
    t.equal(pulled.has('fastify'), folder !== 'safe-client')
  }
})

t.test('each plugin boots alone, by import and by require', async (t) => {
  cpSync(new URL('./support/plugins.cjs', import.meta.url), join(project, 'plugins.cjs'))
  for (const { folder, manifest } of published.filter((each) => each.folder !== 'cli')) {
    await t.test(folder, { skip: skips[folder] }, async (t) => {
      // Fastify 5.11.1 calls itself 5.11.0.
      const peer = manifest.peerDependencies?.fastify?.replace('5.11.1', '5.11.0')
      for (const how of ['import', 'require']) {
        const output = await run(project, process.execPath, 'plugins.cjs', how, folder)
        t.equal(output.trim(), peer ? `${manifest.name} ${peer} true` : 'loaded', how)
      }
    })
  }
})

t.test('the command serves a database, and names a driver that is missing', async (t) => {
  const Sqlite = createRequire(join(project, 'x'))('better-sqlite3')
  const file = new Sqlite(join(project, 'shop.db'))
  file
    .exec(
      "create table notes (id integer primary key, title text); insert into notes values (1, 'Pack')",
    )
    .close()
  const port = await freePort()
  const command = join(project, 'node_modules/.bin/portcullis')
  const spawn = {
    cwd: project,
    env: { ...userEnvironment, PORT: `${port}`, ADMIN_PASSWORD: 'secret' },
  }
  const url = `http://127.0.0.1:${port}`
  const server = new ServerProcess({
    command,
    arguments: ['serve', 'sqlite:shop.db'],
    port,
    url,
    spawn,
  })
  t.teardown(() => server.stop())
  await server.start()
  const headers = { authorization: `Basic ${btoa('admin:secret')}` }
  t.match(await (await fetch(`${url}/api/notes/1`, { headers })).text(), '"title":"Pack"')
  await t.rejects(
    run(project, command, 'serve', `postgres://127.0.0.1:${port}/shop`),
    /npm install pg/,
  )
})

t.test('the declarations of all packages compile together', async (t) => {
  const file = join(project, 'all.ts')
  const specifiers = published.flatMap(entryPoints).map(([specifier]) => specifier)
  writeFileSync(
    file,
    specifiers.map((name, index) => `export * as p${index} from '${name}'\n`).join(''),
  )
  t.equal(compile([file], { alsoCheck: (name) => name.includes('/@portcullis/') }), '')
  writeFileSync(join(project, 'wrong.ts'), "export { absent } from '@portcullis/operations'")
  t.match(compile([join(project, 'wrong.ts')]), 'absent', 'and a mistake would show')
})

/** What each page's complete example must answer, and to which path. */
const answers = {
  'amqp-messaging': ['/quote', /"euros":240/],
  'api-console': ['/docs/openapi.json', /List notes/],
  'auth-strategies': ['/auth/me', /UNAUTHENTICATED/],
  'change-feed': ['/notes/1/history', /"operation":"create".*"Pack"/],
  'crud-resource': ['/notes?tags=travel&sort=-title', /"Pack"/],
  'file-routes': ['/greetings/Lyon', /Hello, Lyon/],
  'health-metrics': ['/metrics', /greetings_total 0/],
  'import-export': ['/cities/export?sort=name', /^id,name,population\r\n2,Lyon,/],
  'mcp-server': ['/mcp', /"statusCode":401/],
  'mongo-crud-resource': ['/notes?sort=-dueAt', /"data":\[\]/],
  operations: ['/prices/Lyon?nights=3', /"euros":240/],
  'postman-export': ['/postman/collection.json', /Buy milk/],
  'rate-limiter': ['/search', /^\[\]$/],
  'rbac-bouncers': ['/admin/uptime', /"statusCode":401/],
  'response-cache': ['/cities', /Paris/],
  server: ['/hello', /UNAUTHENTICATED/],
  'sql-crud-resource': ['/cities?sort=-population', /"data":\[\]/],
  'unified-response': ['/cities/7', /"success":false,"message":"There is no such city"/],
  README: ['/trips', /"success":false.*UNAUTHENTICATED/],
}

const pages = [
  ...published.map(({ folder, path }) => [folder, join(path, 'README.md')]),
  ['README', join(root, 'README.md')],
  ...readdirSync(join(root, 'docs'))
    // The tutorial's code belongs in a generated project, where the command's own tests run it.
    .filter((name) => name.endsWith('.md') && name !== 'tutorial.md')
    .map((name) => [basename(name, '.md'), join(root, 'docs', name)]),
].filter(([, page]) => blocksOf(page, 'ts').length > 0)

for (const [name, page] of pages) {
  t.test(`the examples of ${name}`, async (t) => {
    const port = await freePort()
    const adapt = (code) => code.replaceAll('3000', port).replace("db('example')", 'db()')
    const programs = writeExamples(page, join(project, 'examples', name), adapt)
    for (const files of programs) t.equal(compile(files), '', basename(files[0]))

    const entry = programs[0][0].replace(/ts$/, 'js')
    if (name === 'safe-client') t.equal(await run(project, process.execPath, entry), 'Paris\n')
    if (!answers[name]) return
    await t.test('the complete one runs', { skip: skips[name] }, async (t) => {
      const url = `http://localhost:${port}`
      const spawn = { cwd: dirname(entry), env: userEnvironment }
      const server = new ServerProcess({
        command: process.execPath,
        arguments: [entry],
        port,
        url,
        spawn,
      })
      t.teardown(() => server.stop())
      await server.start()
      const [path, expected] = answers[name]
      t.match(await (await fetch(url + path)).text(), expected)
    })
  })
}
