import type { AccessMatrix, MatrixCell } from './matrix-types.js'

/** One unpadded line per route, so that a change to one route is one line of a diff. */
export function matrixToMarkdown({ roles, routes }: AccessMatrix): string {
  const head = ['Route', 'Policy', 'anonymous', ...roles.map(text)]
  const rows = routes.map((route) => [
    code(`${route.method} ${route.url}`),
    text(route.policy),
    outcome(route.anonymous),
    ...roles.map((role) => outcome(route.roles[role])),
  ])
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |\n`).join('')
}

function outcome(cell: MatrixCell | undefined): string {
  return String(cell?.status ?? cell?.outcome ?? '')
}

function text(value: string): string {
  return value.replace(/[\\`*_[\]<>|&]/g, '\\$&').replace(/[\r\n]+/g, ' ')
}

function code(value: string): string {
  return /[`\r\n]/.test(value) ? text(value) : `\`${value.replaceAll('|', '\\|')}\``
}
