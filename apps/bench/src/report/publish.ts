import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Results } from '../results.js'
import { scenarios } from '../scenarios/index.js'
import { drawChart } from './chart.js'
import { summary } from './summary.js'
import { quiet } from './tables.js'

const root = fileURLToPath(new URL('../../../..', import.meta.url))
const pagePath = 'docs/performance.md'
const chartPath = 'docs/images/performance.svg'
const resultsPath = 'apps/bench/results.json'

/** Scenarios that were not run keep their figures, and name their machine if it is another. */
function merge(fresh: Results): Results {
  if (Object.keys(fresh.scenarios).length === 0) throw new Error('There is nothing to publish')
  const file = join(root, resultsPath)
  const complete = scenarios.every(({ name }) => name in fresh.scenarios)
  if (complete || !existsSync(file)) return fresh
  const last: Results = JSON.parse(readFileSync(file, 'utf8'))
  const kept = Object.entries(last.scenarios).map(([name, measured]) => {
    const { machine = last.machine, ...figures } = measured
    return [name, machine === fresh.machine ? figures : { ...figures, machine }]
  })
  return {
    ...fresh,
    versions: { ...last.versions, ...fresh.versions },
    scenarios: { ...Object.fromEntries(kept), ...fresh.scenarios },
  }
}

function fill(page: string, block: string, content: string): string {
  const [open, close] = [`<!-- ${block} -->`, `<!-- /${block} -->`]
  const [from, to] = [page.indexOf(open), page.indexOf(close)]
  if (from === -1 || to < from) throw new Error(`${pagePath} lacks ${open} and ${close}`)
  return `${page.slice(0, from)}${open}\n\n${content}\n\n${page.slice(to)}`
}

function describeRuns({ machine, scenarios }: Results): string {
  const listed = (test: (measured: Results['scenarios'][string]) => boolean) =>
    Object.keys(scenarios)
      .flatMap((name) => (test(scenarios[name] as never) ? `\`${name}\`` : []))
      .join(', ')
  const others = new Set(Object.values(scenarios).flatMap((measured) => measured.machine ?? []))
  const busy = listed(({ busyBefore }) => busyBefore > quiet)
  return [
    `${machine}.`,
    ...[...others].map(
      (other) => `On ${other}: ${listed((measured) => measured.machine === other)}.`,
    ),
    ...(busy ? [`The machine was busy before ${busy}.`] : []),
  ].join('\n\n')
}

/** Rewrites the marked blocks of the page, its chart and its data. Returns their paths. */
export function publish(fresh: Results): string[] {
  const results = merge(fresh)
  const chart = drawChart(results)
  const picture = chart
    ? '![Requests a second, for Portcullis and its peers](images/performance.svg)\n\n'
    : ''

  let page = readFileSync(join(root, pagePath), 'utf8')
  page = fill(page, 'targets', picture + summary(results))
  page = fill(page, 'machine', describeRuns(results))

  const files = new Map([
    [pagePath, page],
    [resultsPath, `${JSON.stringify(results, null, 2)}\n`],
  ])
  if (chart) files.set(chartPath, chart)
  for (const [path, content] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
  execFileSync('node_modules/.bin/biome', ['format', '--write', resultsPath], { cwd: root })
  return [...files.keys()]
}
