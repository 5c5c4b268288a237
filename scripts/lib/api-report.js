// API Extractor leaves out `declare module` blocks, which are much of what a Fastify plugin offers.
import { join, sep } from 'node:path'
import ts from 'typescript'
import { entryPoints } from './packages.js'
import { root } from './workspace.js'

const printer = ts.createPrinter({ removeComments: true })

/** The exports of a built package, with every declaration of its own that they lead to. */
export function apiReport(published) {
  const entries = entryPoints(published)
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
  )
  const checker = program.getTypeChecker()
  // After a bare `tsc`, what the package takes from `common` has not been copied into it yet.
  const homes = [published.path, join(root, 'packages/common')].map((path) => join(path, 'dist'))
  const isOwn = ({ fileName }) => homes.some((home) => join(fileName).startsWith(home + sep))
  const reached = new Set()
  const withAny = new Set()

  function follow(symbol) {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    for (const declaration of target.declarations ?? []) {
      if (ts.isSourceFile(declaration) || !isOwn(declaration.getSourceFile())) continue
      reach(ts.findAncestor(declaration, ({ parent }) => ts.isSourceFile(parent)))
    }
  }

  function reach(statement) {
    if (reached.has(statement)) return
    reached.add(statement)
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) withAny.add(print(statement))
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
      if (symbol) follow(symbol)
      node.forEachChild(visit)
    }
    visit(statement)
  }

  const lists = entries.map(([specifier, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file))
    const symbols = checker.getExportsOfModule(module)
    symbols.forEach(follow)
    return [`// Exports of ${specifier}`, ...symbols.map(({ name }) => `//   ${name}`).sort()]
  })
  for (const file of program.getSourceFiles().filter(isOwn)) {
    file.statements.filter(ts.isModuleDeclaration).forEach(reach)
  }

  const heading =
    '// The public types. `npm run api` writes this file, and `npm run check` compares it.'
  const declarations = [...reached].map(print).sort()
  const sections = [heading, ...lists.map((lines) => lines.join('\n')), ...declarations]
  return { text: `${sections.join('\n\n')}\n`, withAny: [...withAny] }
}

/** Without what says where it lives, so that moving a declaration changes no report. */
function print(statement) {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("(\.|@portcullis\/common\/)[^"]*"\)\./g, '')
    .replaceAll('\r\n', '\n')
}
