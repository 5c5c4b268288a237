import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix, sep } from 'node:path'
import ts from 'typescript'

const list = (folder, options) => (existsSync(folder) ? readdirSync(folder, options) : [])

/** The specifier of an import in any form: of values or types, re-exported, inline or dynamic. */
function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier
  if (ts.isImportTypeNode(node)) return node.argument.literal
  if (ts.isModuleDeclaration(node)) return node.name
  const dynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
  return dynamic ? node.arguments[0] : undefined
}

function importsOf(root, file) {
  const found = new Set()
  const visit = (node) => {
    const specifier = specifierOf(node)
    if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith('.')) {
      found.add(posix.join(posix.dirname(file), specifier.text).replace(/\.js$/, '.ts'))
    }
    node.forEachChild(visit)
  }
  visit(ts.createSourceFile(file, readFileSync(join(root, file), 'utf8'), ts.ScriptTarget.Latest))
  return [...found]
}

/** Each source file of a workspace, with the source files that it imports by a relative path. */
export function importGraph(root) {
  const files = ['packages', 'apps']
    .flatMap((group) => list(join(root, group)).map((name) => `${group}/${name}/src`))
    .flatMap((folder) =>
      list(join(root, folder), { recursive: true })
        .filter((name) => /\.tsx?$/.test(name))
        .map((name) => `${folder}/${name.replaceAll(sep, '/')}`),
    )
    .sort()
  const known = new Set(files)
  const sourceOf = (path) => [path, `${path}x`].filter((name) => known.has(name))
  return new Map(files.map((file) => [file, importsOf(root, file).flatMap(sourceOf)]))
}
