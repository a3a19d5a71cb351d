// What each package may import. Data flows one way: core, then http and model, analysis, engine, and the front ends.
const LAYERS = {
  core: [],
  http: ['core'],
  temporal: ['core'],
  model: ['core'],
  generate: ['core', 'model'],
  export: ['core', 'model', 'generate'],
  analysis: ['core', 'http', 'model', 'generate'],
  transformer: ['core', 'analysis'],
  'eslint-plugin': ['analysis'],
  unplugin: ['core', 'analysis'],
  engine: ['core', 'model', 'export', 'analysis'],
  cli: ['core', 'model', 'engine'],
};

// The parts of a package, lowest first. A part may not import one that is listed after it, for the reason given.
const ORDERS = {
  model: [
    ['lock-features.ts lock-version.ts text/ graph/', 'Spelling and graph algorithms know nothing of shapes.'],
    ['structure/', 'A type is complete without its checks.'],
    ['checks/', 'One check knows nothing of the graph that holds it.'],
    ['constraints/', 'Constraints meet types only in a shape.'],
    ['shape/', 'A shape does not depend on how it is compared or stored.'],
    ['change/', 'A change is judged and worded from its own data, without the walk that found it.'],
    ['compare/', 'Shapes are compared as graphs, never as the text of the lock.'],
    ['lock/', 'Checking a project must not load the JSON view.'],
    ['patterns/', 'A pattern is rewritten without knowing where it stands.'],
    ['about/', 'Locking a project must not load the JSON view.'],
    ['wire/'],
  ],
  export: [
    ['contract.ts output.ts', 'Names and results do not depend on a format.'],
    ['json-schema/ zod/ typescript/ catalogue/', 'A format does not know which one was asked for.'],
    ['export-entries.ts'],
  ],
  analysis: [
    [
      'host.ts nodes.ts mentions.ts comments.ts doc-comments.ts file-cache.ts imported-packages.ts',
      'These only wrap the compiler.',
    ],
    ['disk/', 'A command that only reads a lock must not load the readers.'],
    ['siblings/', 'Finding the source behind a declaration reads no schema.'],
    ['evaluate/', 'The evaluator leaves every library call symbolic.'],
    ['validators/', 'A validator is read from its syntax, and is handed its types.'],
    ['shape/', 'A schema is read without knowing what defines it.'],
    ['analysis.ts', 'It holds what all questions share, and asks none itself.'],
    ['find/', 'Definitions are found before anything judges them.'],
    [
      'connections/ literals/ readings.ts standing.ts versions.ts',
      'These give facts, which only rules put into words.',
    ],
    ['generated/', 'What validatorOf gives does not depend on where it is used.'],
    ['uses/', 'Whether a validator fits does not depend on what is returned.'],
    ['results/', 'These too give only facts.'],
    ['rules/', 'A rule sees one file of one program.'],
    ['problems.ts shared-changes.ts inline/', 'These serve hosts that bring their own program.'],
    ['project/ watch/', 'No check may read what the source says to people.'],
    ['about/'],
  ],
  engine: [
    ['wording.ts task.ts compiler.ts encoding.ts located-problem.ts', 'These know nothing of a workspace.'],
    ['workspace.ts', 'It only reads files.'],
    ['file-edit.ts named-lock.ts', 'A front end loads these without the analysis.'],
    ['projects/', 'Every operation opens projects in the same way.'],
    ['edit/ history/', 'Editing text and reading git know nothing of what an operation wants.'],
    ['check/ lock/ list/ diff/', 'The simple operations must not load the ones that edit source.'],
    ['export/ bump/ init/', 'The cache wraps node:fs, so no operation may load it.'],
    ['cache/'],
  ],
  cli: [
    ['terminal.ts version.ts', 'Every command loads these.'],
    ['report/ write/', 'Printing and writing do not depend on the command.'],
    ['cache/', 'The cache keeps the result of any run, whatever its options.'],
    ['commands/'],
  ],
};

// Besides its index, a package may be entered only where loading all of it would slow a start.
const DOORS = [
  { regex: '/analysis/src/(?!(index|host|disk/index|about/index)\\.js$)', message: 'Use the index of analysis.' },
  { regex: '/engine/src/(?!(\\w+/)?index\\.js$)', message: 'Use the index of engine, or that of an operation.' },
  {
    regex: '/model/src/(?!(index|setup-error|wire/index|about/index|patterns/portable)\\.js$)',
    message: 'Use the index of model.',
  },
  { regex: '/generate/src/(?!index\\.js$)', message: 'Use the index of generate.' },
  { regex: '/export/src/(?!index\\.js$)', message: 'Use the index of export.' },
];

const SANDBOX = {
  regex: '^(?!\\./|@temporalio/workflow$)',
  allowTypeImports: true,
  message: "This runs in Temporal's sandbox, and the cache of its bundle is keyed by this folder alone.",
};

const WRITES_NOTHING = 'The engine returns edits, which a front end applies.';
const ONLY_READS = [
  {
    regex: '^node:fs$',
    importNamePattern: '^(?!(exists|read(File|dir)|realpath|stat)Sync$|default$)',
    message: WRITES_NOTHING,
  },
  { regex: '^(node:fs/promises|write-file-atomic|proper-lockfile)$', message: WRITES_NOTHING },
];

// Every start loads the index of model. The view is loaded only to write files, and regexpp only to write JSON Schema.
const NO_VIEW = { regex: '^\\./(wire|patterns|about)/', message: 'It has an entry of its own.' };

// A format is an object, so the compiler already refuses `format === 1` and `format > 1`. These are the ways around that.
const IS_FORMAT = '/(^f|F)ormat$|_FORMAT$/';
const formatAt = (path) => `:matches([${path}.name=${IS_FORMAT}], [${path}.property.name=${IS_FORMAT}])`;
const NO_FORMAT_NUMBERS = [
  `:matches(BinaryExpression, SwitchStatement) > MemberExpression[property.name="number"]${formatAt('object')}`,
  `BinaryExpression[operator=/^[<>]=?$/]:matches(${formatAt('left')}, ${formatAt('right')})`,
  'CallExpression[callee.name="formatNumbered"] > Literal',
].map((selector) => ({ selector, message: 'Ask the format for a feature, which lock-features.ts lists.' }));

// A `default` would let a new kind of check pass without a decision.
const NO_DEFAULT_FOR_CHECKS = {
  selector:
    'SwitchStatement:matches([discriminant.object.name=/check$/i][discriminant.property.name="kind"], ' +
    '[discriminant.name="measure"], [discriminant.property.name="measure"]) > SwitchCase[test=null]',
  message: 'List every kind of check, or give it a trait in checks/traits.ts.',
};

const TESTS = ['*.test.ts'];

function bansOf(name) {
  const others = Object.keys(LAYERS).filter((other) => other !== name && !LAYERS[name].includes(other));
  const patterns = [
    { regex: `(^|/)(${others.join('|')})/src/|^mediatyped`, message: 'It goes against the layers.' },
    ...DOORS,
  ];
  if (name === 'core') patterns.push({ regex: '^[^.]', message: 'Core has no dependency and no Node API.' });
  if (name === 'http') patterns.push({ regex: '^node:', allowTypeImports: true, message: 'Use web standards.' });
  if (['model', 'generate', 'export'].includes(name)) {
    patterns.push({ regex: '^(node:|typescript$)', message: 'It needs no compiler and no file system.' });
  }
  if (name === 'engine') patterns.push(...ONLY_READS);
  if (name !== 'cli')
    patterns.push({ regex: '/engine/src/cache/', message: 'It wraps node:fs for the whole process.' });
  if (['analysis', 'engine', 'transformer', 'eslint-plugin'].includes(name)) {
    patterns.push({ regex: '^typescript$', allowTypeImports: true, message: "Use the host's compiler." });
  }
  return patterns;
}

function layer(name) {
  const isPortable = ['core', 'http', 'model', 'generate', 'export'].includes(name);
  return {
    files: [`packages/${name}/src/**/*.ts`],
    excludedFiles: [...TESTS, 'packages/http/src/adapters/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns: bansOf(name) }],
      'no-restricted-globals': isPortable ? ['error', 'process', 'Buffer', 'global', 'require', 'setImmediate'] : 'off',
    },
  };
}

function partsOf([name, order]) {
  return order.slice(0, -1).map(([parts, message], index) => {
    const later = order.slice(index + 1).flatMap(([names]) => names.replaceAll('.ts', '\\.js').split(' '));
    // In a folder, "./" is a neighbour, whatever its name.
    const patterns = [...bansOf(name), { regex: `^(\\.\\./)+(index\\.js|${later.join('|')})`, message }];
    const topPatterns = [...bansOf(name), { regex: `^\\./(index\\.js|${later.join('|')})`, message }];
    return parts.split(' ').map((part) => ({
      files: [`packages/${name}/src/${part.replace(/\/$/, '/**/*.ts')}`],
      excludedFiles: TESTS,
      rules: {
        '@typescript-eslint/no-restricted-imports': [
          'error',
          { patterns: part.endsWith('/') ? patterns : topPatterns },
        ],
      },
    }));
  });
}

module.exports = {
  root: true,
  ignorePatterns: ['dist/', 'test-fixtures/'],
  env: { es2023: true, node: true },
  parser: '@typescript-eslint/parser',
  plugins: ['@typescript-eslint'],
  extends: ['eslint:recommended', 'plugin:@typescript-eslint/strict'],
  rules: {
    eqeqeq: ['error', 'always', { null: 'ignore' }],
    '@typescript-eslint/consistent-type-imports': 'error',
  },
  overrides: [
    {
      files: ['packages/*/src/**/*.ts'],
      excludedFiles: TESTS,
      parserOptions: { project: './tsconfig.build.json', tsconfigRootDir: __dirname },
      extends: ['plugin:@typescript-eslint/recommended-type-checked'],
      rules: {
        '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
        '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
        'no-restricted-syntax': ['error', NO_DEFAULT_FOR_CHECKS, ...NO_FORMAT_NUMBERS],
      },
    },
    {
      files: ['packages/model/src/lock-version.ts'],
      rules: { 'no-restricted-syntax': 'off' },
    },
    {
      files: [...TESTS, 'test/**'],
      rules: { '@typescript-eslint/no-non-null-assertion': 'off', '@typescript-eslint/no-extraneous-class': 'off' },
    },
    ...Object.keys(LAYERS).map(layer),
    ...Object.entries(ORDERS).flatMap(partsOf).flat(),
    {
      files: ['packages/engine/src/**/*.ts'],
      excludedFiles: TESTS,
      rules: {
        'no-console': 'error',
        'no-restricted-properties': [
          'error',
          ...['stdout', 'stderr', 'exit', 'exitCode', 'chdir', 'on'].map((property) => ({
            object: 'process',
            property,
            message: 'The process belongs to the front end.',
          })),
        ],
      },
    },
    {
      files: ['packages/model/src/index.ts'],
      rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [...bansOf('model'), NO_VIEW] }] },
    },
    {
      files: ['packages/temporal/src/sandbox/*.ts'],
      rules: {
        '@typescript-eslint/no-restricted-imports': ['error', { patterns: [SANDBOX] }],
      },
    },
    {
      files: ['examples/*/src/**/*.ts'],
      parserOptions: { project: true },
      extends: ['plugin:mediatyped/strict'],
    },
    { files: ['*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  ],
};
