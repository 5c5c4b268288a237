import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import t from 'tap'
import { packAll, published } from '../lib/packages.js'
import { root } from '../lib/workspace.js'
import { outsideFolder, run } from './support/commands.ts'

const tarballs = await packAll(await outsideFolder(t))
const licence = readFileSync(join(root, 'LICENSE'), 'utf8')

for (const [index, { folder, manifest, path }] of published.entries()) {
  t.test(folder, async (t) => {
    const file = tarballs[index]
    t.has(manifest, { name: `@portcullis/${folder}`, license: 'MIT', engines: { node: '>=20.19' } })
    t.ok(manifest.description && manifest.keywords.length > 2)
    t.equal(readFileSync(join(path, 'LICENSE'), 'utf8'), licence)
    const ranges = Object.values({ ...manifest.dependencies, ...manifest.peerDependencies })
    t.notMatch(ranges.join(), /workspace:|catalog:/, 'a git install can resolve its ranges')
    t.notOk(manifest.dependencies['@portcullis/common'], 'common is not published')
    t.notMatch(
      await run(root, 'tar', '-xzOf', file, 'package/dist'),
      /(from |import\()['"]@portcullis\/common/,
      'so what it takes from common is inside it',
    )

    const tarball = new Uint8Array(readFileSync(file)).buffer
    const { messages, pkg } = await publint({ pack: { tarball }, strict: true })
    t.same(
      messages.map((message) => formatMessage(message, pkg)),
      [],
      'publint',
    )
    // `require` works through Node's own loading of ES modules, which this profile allows for.
    const attw = join(root, 'node_modules/.bin/attw')
    await t.resolves(run(root, attw, file, '--profile', 'esm-only'), 'the types resolve')
  })
}
