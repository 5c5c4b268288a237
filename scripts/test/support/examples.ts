import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'

/** The fenced blocks of one language in a Markdown file. */
export function blocksOf(file, language) {
  const fences = readFileSync(file, 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms)
  return [...fences].filter((fence) => fence[1] === language).map((fence) => fence[2])
}

/**
 * Writes a page's TypeScript into a folder, and returns its programs as lists of files. Blocks that
 * begin with a file name make one program, in which a later version replaces an earlier one. Each
 * other block is a program of its own.
 */
export function writeExamples(page, folder, adapt) {
  const named = new Set()
  const programs = []
  const blocks = blocksOf(page, 'ts').map((code) => ({
    code,
    name: /^\/\/ (\S+\.ts)\n/.exec(code)?.[1],
  }))
  for (const [index, { code, name }] of blocks.entries()) {
    const replaced = blocks.slice(index + 1).some((later) => later.name === name)
    const file = join(folder, name && !replaced ? name : `block-${index + 1}.ts`)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, adapt(code))
    if (name && !replaced) named.add(file)
    else programs.push([file])
  }
  if (named.size === 0) return programs
  const entry = [...named].find((file) => /(app|server)\.ts$/.test(file))
  return [[entry, ...[...named].filter((file) => file !== entry)], ...programs]
}

/** A compiler with a strict user's settings, which parses each library once for all programs. */
export function createCompiler(project) {
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ['node'],
    typeRoots: [join(project, 'node_modules/@types')],
  }
  const host = ts.createCompilerHost(options)
  const resolutions = ts.createModuleResolutionCache(project, (name) => name, options)
  const parsed = new Map()
  const parse = host.getSourceFile
  host.getModuleResolutionCache = () => resolutions
  host.getSourceFile = (name, ...rest) => {
    if (!parsed.has(name)) parsed.set(name, parse(name, ...rest))
    return parsed.get(name)
  }

  /** Replaces each file with its JavaScript, and returns the complaints. */
  return (files, { alsoCheck = (_name) => false } = {}) => {
    const program = ts.createProgram(files, options, host)
    const diagnostics = program
      .getSourceFiles()
      .filter(({ fileName }) => files.includes(fileName) || alsoCheck(fileName))
      .flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ])
    for (const file of files) {
      program.emit(program.getSourceFile(file))
      rmSync(file)
    }
    return ts.formatDiagnostics(diagnostics, host)
  }
}
