// Usage: node scripts/imports.js [<a workspace's folder>]
// Fails on a circle of imports or an import from a higher layer, those of types included.
import { importGraph } from './lib/import-graph.js'
import { circles, layerBreaches } from './lib/import-rules.js'
import { layers } from './lib/layers.js'
import { root } from './lib/workspace.js'

const graph = importGraph(process.argv[2] ?? root)
const problems = [...circles(graph), ...layerBreaches(graph, layers)]
for (const problem of problems) console.error(problem)
process.exitCode = problems.length > 0 ? 1 : 0
