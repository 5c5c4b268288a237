import type { TransferProgress } from '@portcullis/import-export'

const verbs = { check: 'Checking', write: 'Writing', export: 'Exporting' }
const barWidth = 24

export const counted = (number: number) => number.toLocaleString('en')

/** On standard error: one line that is redrawn in a terminal, and a line every two seconds elsewhere. */
export class ProgressDisplay {
  rows = 0
  private shownAt = 0
  private stage?: string
  private readonly isTerminal = process.stderr.isTTY === true

  readonly show = ({ stage, rows, total }: TransferProgress): void => {
    this.rows = rows
    const now = performance.now()
    if (stage === this.stage && now - this.shownAt < (this.isTerminal ? 100 : 2000)) return
    this.stage = stage
    this.shownAt = now
    const bar = total
      ? `[${'#'.repeat(Math.floor((rows / total) * barWidth)).padEnd(barWidth)}] `
      : ''
    const line = `${verbs[stage]} ${bar}${counted(rows)}${total ? ` of ${counted(total)}` : ''} rows`
    process.stderr.write(this.isTerminal ? `\r\x1b[K${line}` : `${line}\n`)
  }

  clear(): void {
    if (this.isTerminal && this.stage) process.stderr.write('\r\x1b[K')
  }
}
