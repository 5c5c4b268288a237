import { databaseNames } from '../data/databases.js'
import type { Results } from '../results.js'
import { table } from './tables.js'
import { judge, type Verdict } from './targets.js'

const names = Object.values(databaseNames)

/** The median alone, and in bold where it misses its target. */
function cell({ measured, met }: Verdict): string {
  const median = measured.replace(/ \(.*\)$/, '')
  return met ? median : `**${median}**`
}

/** Every target, with those that hold for each database side by side. */
export function summary(results: Results): string {
  const general: string[][] = []
  const byWork = new Map<string, string[]>()
  for (const verdict of judge(results)) {
    const { work, target } = verdict
    const column = names.findIndex((name) => work.startsWith(`${name} `))
    if (column === -1) {
      general.push([work, target, cell(verdict)])
      continue
    }
    const rest = work.replace(/^\S+ (.)/, (_, first) => first.toUpperCase())
    const row = byWork.get(rest + target) ?? [rest, target, ...names.map(() => '')]
    row[2 + column] = cell(verdict)
    byWork.set(rest + target, row)
  }
  const rows = [...byWork.values()].sort(([left = ''], [right = '']) => left.localeCompare(right))
  return [
    table(['Work', 'Target', 'Measured'], general),
    table(['Work', 'Target', ...names], rows),
  ].join('\n\n')
}
