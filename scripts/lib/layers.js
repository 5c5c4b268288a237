/**
 * The layers of each folder, lowest first. A file may import from its own layer and those below.
 *
 * A layer is a subfolder or a file, or a list of those that stand side by side. `*.ts` is every
 * file of the folder itself that has no layer of its own. Each subfolder must have a layer.
 */
export const layers = {
  'packages/crud-resource/src': [
    'support',
    'model',
    'query',
    'store',
    'resource',
    'http',
    'plugin',
    'conformance',
    ['index.ts', 'store.ts'],
  ],
  'packages/crud-resource/src/resource': [
    'engine',
    'relations',
    ['reading', 'writing', 'search'],
    ['integrity', 'bulk'],
    '*.ts',
  ],
  'packages/import-export/src': ['support', 'values', ['reading', 'writing'], 'routes', '*.ts'],
  'packages/mongo-crud-resource/src': ['values', '*.ts', 'introspect', 'index.ts'],
  'packages/sql-crud-resource/src': [
    'options.ts',
    'connection',
    'dialects',
    'catalogue',
    'statements',
    '*.ts',
  ],
}
