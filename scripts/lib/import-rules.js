/** Names circles until none is left out: without the last import of each, the graph has none. */
export function circles(graph) {
  const problems = []
  const finished = new Set()
  const path = []
  function visit(file) {
    if (finished.has(file)) return
    if (path.includes(file)) {
      const circle = [...path.slice(path.indexOf(file)), file]
      problems.push(`A circle of imports: ${circle.join('\n  -> ')}`)
      return
    }
    path.push(file)
    for (const imported of graph.get(file)) visit(imported)
    finished.add(path.pop())
  }
  for (const file of graph.keys()) visit(file)
  return problems
}

/** Names each import that goes up a layer, and whatever a table and its folder disagree on. */
export function layerBreaches(graph, layers) {
  return Object.entries(layers).flatMap(([folder, table]) => breachesIn(graph, folder, table))
}

function breachesIn(graph, folder, table) {
  const heights = new Map(
    table.flatMap((layer, height) => [layer].flat().map((name) => [name, height])),
  )
  const layerOf = new Map()
  for (const file of graph.keys()) {
    if (!file.startsWith(`${folder}/`)) continue
    const [name, ...deeper] = file.slice(folder.length + 1).split('/')
    const loose = deeper.length === 0 && !heights.has(name) && heights.has('*.ts')
    layerOf.set(file, loose ? '*.ts' : name)
  }

  const problems = []
  const present = new Set(layerOf.values())
  for (const name of present) {
    if (!heights.has(name)) problems.push(`${folder}/${name} has no layer in scripts/lib/layers.js`)
  }
  for (const name of heights.keys()) {
    if (!present.has(name)) problems.push(`${folder}/${name} is a layer, but has no source`)
  }
  for (const [file, own] of layerOf) {
    for (const imported of graph.get(file)) {
      const other = layerOf.get(imported)
      if (heights.get(other) > heights.get(own)) {
        problems.push(`An import goes up, from ${own} to ${other}: ${file}\n  -> ${imported}`)
      }
    }
  }
  return problems
}
