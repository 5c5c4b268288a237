import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import t, { type Test } from 'tap'
import { TapTally } from '../lib/tap-tally.js'
import { root } from '../lib/workspace.js'

/** Runs the real tap on one file, so that a change in its output shows here. */
function tallyOf(t: Test, body: string) {
  const folder = t.testdir({ 'package.json': '{}', 'sample.mjs': `import t from 'tap'\n${body}` })
  const runner = join(root, 'node_modules/tap/dist/esm/run.mjs')
  const flags = ['--reporter=tap', '--disable-coverage', '--allow-empty-coverage']
  const { stdout, status } = spawnSync(process.execPath, [runner, 'run', ...flags, 'sample.mjs'], {
    cwd: folder,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  })
  const tally = new TapTally()
  const shown = stdout.split('\n').flatMap((line) => tally.read(line))
  return { tally, shown: [...shown, ...tally.flush()].join('\n'), exitCode: status }
}

t.test('a skip is counted, explained, and fails only a strict run', async (t) => {
  const { tally, exitCode } = tallyOf(
    t,
    `t.pass('a'); t.pass('b'); t.test('c', { skip: 'redis is away' }, async () => {})`,
  )
  t.same(tally.verdict({ exitCode, strict: false }), {
    line: '2 passed, 0 failed, 1 skipped',
    green: true,
  })
  t.equal(tally.verdict({ exitCode, strict: true }).green, false)
  t.equal(
    tally.skipLine({ strict: false, setup: false }),
    'SKIPPED: redis is away (1). To install what is missing and run them: npm test -- --setup',
  )
  t.match(
    tally.skipLine({ strict: true, setup: true }),
    /^SKIPPED, which fails a CI run: redis is away \(1\)\. The set-up did not provide these/,
  )
})

t.test('a skip with no reason is named too', async (t) => {
  const { tally } = tallyOf(t, `t.test('a', { skip: true }, async () => {}); t.todo('b')`)
  t.match(tally.skipLine({}), 'SKIPPED: no reason given (2).')
})

t.test('a failure is counted and shown', async (t) => {
  const { tally, shown, exitCode } = tallyOf(t, `t.pass('a'); t.equal(1, 2, 'sums')`)
  t.same(tally.verdict({ exitCode, strict: false }), {
    line: '1 passed, 1 failed, 0 skipped',
    green: false,
  })
  t.match(shown, 'not ok 2 - sums')
})

t.test('a run with no count is not green', async (t) => {
  for (const exitCode of [0, 1, null]) {
    t.same(new TapTally().verdict({ exitCode, strict: false }), {
      line: '0 passed, 1 failed, 0 skipped',
      green: false,
    })
  }
})
