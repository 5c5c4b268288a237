import type { Results, Throughput } from '../results.js'
import { figure, spread } from './statistics.js'

const charted = ['guarded', 'mongo-read', 'postgres-create']
const width = 760
const barsFrom = 250
const longestBar = 430
const rowHeight = 24

// A background of its own keeps it readable on a dark page.
const style = `text{font:13px system-ui,sans-serif;fill:#1f2933}.title{font-size:15px;font-weight:600}
.label{text-anchor:end}.note{fill:#52606d;font-size:12px}
.peer{fill:#b8c2cc}.ours{fill:#2f7de1}line{stroke:#1f2933}`

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

function panel({ title, contenders }: Throughput, top: number): string[] {
  const bars = contenders
    .map(({ name, label, samples }) => ({
      name,
      label,
      ...spread(samples.map(({ rate }) => rate)),
    }))
    .sort((left, right) => right.median - left.median)
  const most = Math.max(...bars.map(({ high }) => high))
  const x = (rate: number) => barsFrom + Math.round((rate / most) * longestBar)
  return [
    `<text class="title" x="16" y="${top}">${escaped(title)}</text>`,
    ...bars.flatMap(({ name, label, median, low, high }, index) => {
      const y = top + (index + 1) * rowHeight
      const kind = /^(portcullis|preset)/.test(name) ? 'ours' : 'peer'
      return [
        `<text class="label" x="${barsFrom - 8}" y="${y + 4}">${escaped(label)}</text>`,
        `<rect class="${kind}" x="${barsFrom}" y="${y - 8}" width="${x(median) - barsFrom}" height="16"/>`,
        `<line x1="${x(low)}" x2="${x(high)}" y1="${y}" y2="${y}"/>`,
        `<text x="${x(high) + 6}" y="${y + 4}">${figure(median)}</text>`,
      ]
    }),
  ]
}

/** Nothing if none of its scenarios was measured. */
export function drawChart({ scenarios }: Results): string | undefined {
  const parts: string[] = []
  let top = 28
  for (const name of charted) {
    const measured = scenarios[name]
    if (measured?.kind !== 'throughput') continue
    parts.push(...panel(measured, top))
    top += (measured.contenders.length + 1) * rowHeight + 20
  }
  if (parts.length === 0) return undefined
  const height = top + 6
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img">
<title>Requests a second, for Portcullis and its peers</title>
<style>${style}</style>
<rect width="${width}" height="${height}" rx="6" fill="#fff"/>
${parts.join('\n')}
<text class="note" x="16" y="${top - 10}">Requests a second on one core. A bar is the median round; its line runs from the slowest round to the fastest.</text>
</svg>
`
}
