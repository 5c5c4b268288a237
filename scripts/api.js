// Writes each built package's api-report.txt. With --check it only compares them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { apiReport } from './lib/api-report.js'
import { published } from './lib/packages.js'

const problems = []
for (const entry of published) {
  const file = join(entry.path, 'api-report.txt')
  const { text, withAny } = apiReport(entry)
  for (const declaration of withAny) {
    problems.push(`${entry.folder} has \`any\` in a public type:\n${declaration}`)
  }
  if (!process.argv.includes('--check')) writeFileSync(file, text)
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) {
    problems.push(
      `The public types of ${entry.folder} changed. Run \`npm run api\` and read the diff.`,
    )
  }
}
for (const problem of problems) console.error(problem)
process.exitCode = problems.length > 0 ? 1 : 0
