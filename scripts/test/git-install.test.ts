import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { root } from '../lib/workspace.js'
import { outsideFolder, run } from './support/commands.ts'

t.setTimeout(900_000)

t.test('a package installs from a git URL', { timeout: 900_000 }, async (t) => {
  // A repository of its own, so that what is tested is the working tree and not the last commit.
  const repository = await outsideFolder(t)
  const files = await run(
    root,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  )
  for (const file of files.split('\0').filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(repository, file))
  }
  const git = (...words) =>
    run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      ...words,
    )
  await git('init')
  await git('add', '.')
  await git('commit', '--no-gpg-sign', '--message', 'Test')

  const project = await outsideFolder(t)
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const name = '@portcullis/rbac-bouncers'
  const url = `git+file://${repository}`
  const commit = (await git('rev-parse', 'HEAD')).trim()
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  writeFileSync(
    join(project, 'pnpm-workspace.yaml'),
    `onlyBuiltDependencies:\n  - "${name}@${url}#${commit}&path:/packages/rbac-bouncers"\n`,
  )
  await run(
    project,
    'npx',
    '--yes',
    packageManager,
    'add',
    'fastify@5',
    `${url}#path:/packages/rbac-bouncers`,
  )

  const program = `
    import gate from '${name}'
    import Fastify from 'fastify'
    const app = Fastify()
    await app.register(gate)
    app.get('/', { config: { access: 'authenticated' } }, () => 'in')
    console.log((await app.inject('/')).statusCode)`
  t.equal(await run(project, process.execPath, '--input-type=module', '--eval', program), '401\n')
})
