// Runs the tests, and prints how much of each package's source they reached.
import { readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { published } from './lib/packages.js'
import { root } from './lib/workspace.js'

process.argv.push('--no-disable-coverage', '--allow-incomplete-coverage')
process.argv.push('--coverage-report=json-summary', '--coverage-report=html')
await import('./test.js')

const report = join(root, '.tap/report')
const files = Object.entries(
  JSON.parse(readFileSync(join(report, 'coverage-summary.json'), 'utf8')),
)

const common = { folder: 'common', path: join(root, 'packages/common') }

console.log('\n| Package | Lines | Branches |\n| --- | --- | --- |')
for (const { folder, path } of [...published, common]) {
  const own = files.filter(([file]) => file.startsWith(join(path, 'src') + sep))
  const share = (measure) => {
    const sum = (key) => own.reduce((total, [, counts]) => total + counts[measure][key], 0)
    return `${((100 * sum('covered')) / sum('total')).toFixed(1)}%`
  }
  console.log(`| \`${folder}\` | ${share('lines')} | ${share('branches')} |`)
}
console.log(`\nEach line is in ${join(report, 'index.html')}`)
