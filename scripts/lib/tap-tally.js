/** Counts a run from the lines of tap's output, and keeps what a reader needs to see of it. */
export class TapTally {
  passed = 0
  failed = 0
  skipped = 0
  /** Why tests were skipped, with how many for each reason. */
  skipReasons = new Map()
  #fileLines = []

  /** Takes one line. Returns the lines to show: one for a file that passed, all for a failure. */
  read(line) {
    const skip = /^\s*ok \d+.* # SKIP\b ?(.*)$/.exec(line)
    if (skip) this.skipReasons.set(skip[1], (this.skipReasons.get(skip[1]) ?? 0) + 1)

    if (line.startsWith('# { total: ')) {
      const count = (name) => Number(new RegExp(`\\b${name}: (\\d+)`).exec(line)?.[1] ?? 0)
      this.passed = count('pass')
      this.failed = count('fail')
      this.skipped = count('skip') + count('todo')
    }

    if (line.startsWith('ok ')) {
      this.#fileLines = []
      return [line]
    }
    if (!/^\s+ok \d/.test(line)) this.#fileLines.push(line)
    return line.startsWith('not ok ') || line === '  ...' ? this.flush() : []
  }

  /** The lines held back so far. */
  flush() {
    return this.#fileLines.splice(0)
  }

  /** The line of counts, and whether the run is green. A strict run allows no skip. */
  verdict({ exitCode, strict }) {
    // tap can die before it prints a count, and a run that tested nothing proves nothing.
    const broken = exitCode !== 0 || this.passed + this.skipped === 0
    const failed = this.failed || (broken ? 1 : 0)
    return {
      line: `${this.passed} passed, ${failed} failed, ${this.skipped} skipped`,
      green: failed === 0 && !(strict && this.skipped > 0),
    }
  }

  /** What was skipped and how to get it, in one line. `setup` is whether the set-up has run. */
  skipLine({ strict, setup }) {
    const reasons = [...this.skipReasons].filter(([reason]) => reason)
    const unexplained = reasons.reduce((left, [, count]) => left - count, this.skipped)
    if (unexplained > 0) reasons.push(['no reason given', unexplained])
    const what = reasons.map(([reason, count]) => `${reason} (${count})`).join(', ')
    const remedy = setup
      ? 'The set-up did not provide these: see Services in docs/CONTRIBUTING.md'
      : 'To install what is missing and run them: npm test -- --setup'
    return `SKIPPED${strict ? ', which fails a CI run' : ''}: ${what}. ${remedy}`
  }
}
