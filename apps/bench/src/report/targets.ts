import type { Results } from '../results.js'
import { figure, rateRatio, ratios, showRatio } from './statistics.js'

export interface Verdict {
  work: string
  target: string
  measured: string
  met: boolean
}

type Goal = [scenario: string, work: string, name: string, against: string, least: number]

const databases = [
  ['mongo', 'MongoDB'],
  ['postgres', 'PostgreSQL'],
  ['mysql', 'MySQL'],
]

const allDatabases = [...databases, ['sqlite', 'SQLite']]

/** By the ending of their scenarios' names. */
const loneWork = {
  single: 'read by id for one client',
  'single-list': 'list for one client',
  'single-create': 'create for one client',
}
const crudWork = { read: 'read by id', list: 'list', create: 'create', ...loneWork }

const goals: Goal[] = [
  ['guarded', 'Guarded route with the preset, against the usual plugins', 'preset', 'usual', 3],
  ['guarded', 'Guarded route, against the usual plugins', 'portcullis', 'usual', 3],
  ['guarded', 'Guarded route, against the tuned plugins', 'portcullis', 'tuned', 2],
  ['guarded', 'Guarded route, against bare Fastify', 'portcullis', 'bare', 0.55],
  ['cache', 'Cache hit from memory, against bare Fastify', 'portcullis', 'bare', 0.7],
  ['metrics', 'Recording metrics, against bare Fastify', 'portcullis', 'bare', 0.9],
  ['routes', '1,000 routes against 10, ten called', 'large', 'small', 0.9],
  ['routes', '1,000 routes against 10, all called', 'spread', 'small', 0.9],
  ['mongo-read', 'MongoDB read by id, against hand-written', 'portcullis', 'hand', 3],
  ['mongo-read', 'MongoDB read by id, against Feathers', 'portcullis', 'feathers', 4],
  ...['list', 'create'].flatMap((work): Goal[] => [
    [`mongo-${work}`, `MongoDB ${work}, against hand-written`, 'portcullis', 'hand', 0.9],
    [`mongo-${work}`, `MongoDB ${work}, against Feathers`, 'portcullis', 'feathers', 1],
    [
      `mongo-${work}`,
      `MongoDB ${work}, against express-restify-mongoose`,
      'portcullis',
      'restify',
      1,
    ],
  ]),
  ...databases.slice(1).flatMap(([kind, name]): Goal[] => [
    [`${kind}-read`, `${name} read by id, against hand-written`, 'portcullis', 'hand', 2.5],
    [`${kind}-list`, `${name} list, against hand-written`, 'portcullis', 'hand', 0.95],
    [`${kind}-list`, `${name} list, against Platformatic`, 'portcullis', 'platformatic', 1.7],
    [`${kind}-create`, `${name} create, against hand-written`, 'portcullis', 'hand', 2.5],
    [`${kind}-create`, `${name} create, against Platformatic`, 'portcullis', 'platformatic', 3],
  ]),
  ...allDatabases.flatMap(([kind, name]) =>
    Object.entries(loneWork).map(
      ([suffix, work]): Goal => [
        `${kind}-${suffix}`,
        `${name} ${work}, against hand-written`,
        'portcullis',
        'hand',
        0.9,
      ],
    ),
  ),
  ...allDatabases.map(
    ([kind, name]): Goal => [
      `feed-${kind}`,
      `${name} logged create, against unlogged`,
      'logged',
      'plain',
      0.5,
    ],
  ),
  [
    'postgres-include',
    'PostgreSQL nested include, against a hand-written join',
    'portcullis',
    'hand',
    0.8,
  ],
  ...allDatabases.flatMap(([kind, name]): Goal[] => [
    [`${kind}-aggregate`, `${name} aggregate, against hand-written`, 'portcullis', 'hand', 0.83],
    [`${kind}-search`, `${name} search in ten times the rows`, 'large', 'small', 0.33],
  ]),
  ...databases.map(
    ([kind, name]): Goal => [
      `${kind}-cursor`,
      `${name} last cursor page, against the first`,
      'last',
      'first',
      0.5,
    ],
  ),
]

/** A twentieth is less than the rounds of one server differ by. */
function noSlower(scenario: string, work: string, name = 'portcullis'): Goal {
  return [scenario, `${work}, against the earlier release`, name, 'earlier', 0.95]
}

const earlierGoals: Goal[] = [
  noSlower('guarded', 'Guarded route'),
  noSlower('cache', 'Cache hit from memory'),
  noSlower('metrics', 'Recording metrics'),
  noSlower('routes', '1,000 routes, all called', 'spread'),
  ...allDatabases.flatMap(([kind, name]) => [
    ...Object.entries(crudWork).map(([suffix, work]) =>
      noSlower(`${kind}-${suffix}`, `${name} ${work}`),
    ),
    noSlower(`${kind}-cursor`, `${name} last cursor page`, 'last'),
  ]),
]

function judgeRates({ scenarios }: Results): Verdict[] {
  return [...goals, ...earlierGoals].flatMap(([scenario, work, name, against, least]) => {
    const measured = scenarios[scenario]
    const ratio = measured?.kind === 'throughput' && rateRatio(measured, name, against)
    if (!ratio) return []
    return { work, target: `≥ ${least}×`, measured: showRatio(ratio), met: ratio.median >= least }
  })
}

/** Linear means that a route costs no more in the largest app than in the next, within a tenth. */
function judgeBoot({ scenarios: { boot } }: Results): Verdict[] {
  const [smaller, larger] = boot?.kind === 'boot' ? boot.sizes.slice(-2) : []
  if (!smaller || !larger) return []
  const most = (1.1 * larger.routes) / smaller.routes
  const ratio = ratios(larger.portcullisMs, smaller.portcullisMs)
  const work = `Boot time, ${figure(larger.routes)} routes against ${figure(smaller.routes)}`
  return [
    {
      work,
      target: `≤ ${figure(most, 1)}×`,
      measured: showRatio(ratio),
      met: ratio.median <= most,
    },
  ]
}

function judgeStartup({ scenarios }: Results): Verdict[] {
  return Object.values(scenarios).flatMap((measured) => {
    const [few, many] = measured.kind === 'startup' ? measured.sizes.slice(-2) : []
    if (!few || !many) return []
    const [name] = measured.title.split(':')
    const sizes = `${many.tables} tables against ${few.tables}`
    const ratio = ratios(many.ms, few.ms)
    return [
      {
        work: `${name} start-up time, ${sizes}`,
        target: '≤ 12×',
        measured: showRatio(ratio),
        met: ratio.median <= 12,
      },
      {
        work: `${name} catalogue queries, ${sizes}`,
        target: 'same',
        measured: `${many.catalogue} and ${few.catalogue}`,
        met: many.catalogue === few.catalogue,
      },
    ]
  })
}

function judgeServe({ scenarios }: Results): Verdict[] {
  return Object.values(scenarios).flatMap((measured) => {
    if (measured.kind !== 'startup' || !measured.oneResourceMs || !measured.sizes[0]) return []
    const { tables, ms } = measured.sizes[0]
    const ratio = ratios(ms, measured.oneResourceMs)
    const work = `${measured.title.split(':')[0]} start-up time, ${tables} tables against an app with one resource`
    return { work, target: '≤ 3×', measured: showRatio(ratio), met: ratio.median <= 3 }
  })
}

/** Two megabytes in a million requests is less than any leak of an object for each. */
function judgeMemory({ scenarios: { memory } }: Results): Verdict[] {
  const heaps = memory?.kind === 'memory' ? memory.points.map(({ heapMb }) => heapMb) : []
  if (heaps.length === 0) return []
  const growth = (heaps.at(-1) as number) - (heaps[0] as number)
  const work = 'Heap growth over a million requests'
  return [{ work, target: '≤ 2 MB', measured: `${figure(growth, 1)} MB`, met: growth <= 2 }]
}

function judgeStreams({ scenarios }: Results): Verdict[] {
  const measured = scenarios['feed-streams']
  if (measured?.kind !== 'streams') return []
  const { rounds, streams } = measured
  const p99 = Math.max(...rounds.map(({ p99Ms }) => p99Ms))
  const growth = (rounds.at(-1)?.heapMb ?? 0) - (rounds[0]?.heapMb ?? 0)
  const open = `${figure(streams)} streams`
  return [
    {
      work: `An event's delay at p99, ${open}`,
      target: '≤ 250 ms',
      measured: `${figure(p99)} ms`,
      met: p99 <= 250,
    },
    {
      work: `Heap growth, ${open}`,
      target: '≤ 2 MB',
      measured: `${figure(growth, 1)} MB`,
      met: growth <= 2,
    },
  ]
}

/** Linear means that a row of the larger file costs at most a quarter more. */
function judgeImports({ scenarios }: Results): Verdict[] {
  return Object.values(scenarios).flatMap((measured) => {
    const [few, many] = measured.kind === 'imports' ? measured.sizes : []
    if (!few || !many) return []
    const [name] = measured.title.split(':')
    const share = Math.min(...[few, many].map(({ seedMs, importMs }) => seedMs / importMs))
    const [growth, most] = [many.importMs / few.importMs, (1.25 * many.rows) / few.rows]
    return [
      {
        work: `${name} import rate, against seed`,
        target: '≥ 0.33×',
        measured: `${figure(share, 2)}×`,
        met: share >= 1 / 3,
      },
      {
        work: `${name} import time, ${figure(many.rows)} rows against ${figure(few.rows)}`,
        target: `≤ ${most}×`,
        measured: `${figure(growth, 2)}×`,
        met: growth <= most,
      },
    ]
  })
}

function judgeExports({ scenarios }: Results): Verdict[] {
  return Object.values(scenarios).flatMap((measured) => {
    const [few, many] = measured.kind === 'exports' ? measured.sizes : []
    if (!few || !many) return []
    const growth = many.peakMb - few.peakMb
    const work = `${measured.title.split(':')[0]} export, more memory for ten times the rows`
    return { work, target: '≤ 30 MB', measured: `${figure(growth)} MB`, met: growth <= 30 }
  })
}

export function judge(results: Results): Verdict[] {
  return [
    judgeRates,
    judgeBoot,
    judgeServe,
    judgeStartup,
    judgeMemory,
    judgeStreams,
    judgeImports,
    judgeExports,
  ].flatMap((each) => each(results))
}
