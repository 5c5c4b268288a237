import { spawnSync } from 'node:child_process'
import { appendFileSync, cpSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import t from 'tap'
import { importGraph } from '../lib/import-graph.js'
import { circles, layerBreaches } from '../lib/import-rules.js'
import { layers } from '../lib/layers.js'
import { root } from '../lib/workspace.js'

const source = 'packages/sample/src'
const graphOf = (t, src) => importGraph(t.testdir({ packages: { sample: { src } } }))
const short = (problems) =>
  problems.map((problem) => problem.replaceAll(`${source}/`, '').replaceAll('\n  ', ' '))

const forms = [
  `import { a } from './a.js'`,
  `import type { A } from './a.js'`,
  `import './a.js'`,
  `export type { A } from './a.js'`,
  `export * as a from './a.js'`,
  `type A = import('./a.js').A`,
  `const load = () => import('./a.js')`,
]
for (const form of forms) {
  t.test(`a circle through ${form}`, async (t) => {
    const graph = graphOf(t, { 'a.ts': `import './b.js'`, 'b.ts': form })
    t.same(short(circles(graph)), ['A circle of imports: a.ts -> b.ts -> a.ts'])
  })
}

t.test('two ways to one file are no circle, nor is an import in a comment or text', async (t) => {
  const graph = graphOf(t, {
    'a.ts': `import './b.js'\nimport './c.js'`,
    'b.ts': `import './c.js'`,
    'c.ts': `// import './a.js'\nexport const text = "import './a.js'"`,
  })
  t.same(circles(graph), [])
})

t.test('an import may go down or sideways, but not up', async (t) => {
  const graph = graphOf(t, {
    low: { 'a.ts': `import type { B } from '../left/b.js'` },
    left: { 'b.ts': `import '../right/c.js'\nimport '../options.js'` },
    right: { 'c.ts': `import '../plugin.js'` },
    'options.ts': '',
    'plugin.ts': `import './low/a.js'`,
  })
  const table = ['options.ts', 'low', ['left', 'right'], '*.ts']
  t.same(short(layerBreaches(graph, { [source]: table })), [
    'An import goes up, from low to left: low/a.ts -> left/b.ts',
    'An import goes up, from right to *.ts: right/c.ts -> plugin.ts',
  ])
})

t.test('the table must match the folders', async (t) => {
  const graph = graphOf(t, { low: { 'a.ts': '' }, added: { 'b.ts': '' }, 'index.ts': '' })
  t.same(short(layerBreaches(graph, { [source]: ['low', 'gone', '*.ts'] })), [
    'added has no layer in scripts/lib/layers.js',
    'gone is a layer, but has no source',
  ])
})

t.test('the command passes the layered packages, and fails once they are spoilt', async (t) => {
  const copy = t.testdir()
  for (const folder of Object.keys(layers)) {
    cpSync(join(root, folder), join(copy, folder), { recursive: true })
  }
  const check = () =>
    spawnSync(process.execPath, [join(root, 'scripts/imports.js'), copy], { encoding: 'utf8' })
  const add = (file, code) => {
    mkdirSync(dirname(join(copy, file)), { recursive: true })
    appendFileSync(join(copy, file), code)
  }
  t.has(check(), { status: 0, stderr: '' })

  add('packages/crud-resource/src/model/spoilt.ts', `import type {} from '../index.js'`)
  add('apps/sample/src/a.ts', `import type {} from './a.js'`)
  t.match(check(), { status: 1, stderr: /A circle of imports.*goes up, from model to index.ts/s })
})
