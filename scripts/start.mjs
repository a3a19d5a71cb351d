// With a folder, checks that project. Without, shows the main job on copies of two examples.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const cli = join(root, 'dist/cli/src/bin.js');
const tspc = join(root, 'node_modules/ts-patch/bin/tspc.js');
const WEBHOOK_TYPES = '@octokit/webhooks-types';
const CHANGES_SHOWN = 2;
// A git hook that runs this sets variables that would point git at the hook's repository.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));

const [folder, ...flags] = process.argv.slice(2);
if (folder === undefined) {
  demonstrate();
} else {
  // npm runs scripts in the package's folder, and records where the user was.
  const project = resolve(process.env.INIT_CWD ?? '', folder);
  const options = { stdio: 'inherit', cwd: process.env.INIT_CWD };
  process.exitCode = spawnSync(process.execPath, [cli, 'check', '-p', project, ...flags], options).status ?? 2;
}

function demonstrate() {
  const scratch = mkdtempSync(join(tmpdir(), 'mediatyped-'));
  try {
    const relay = copyExample(scratch);
    showInlining(relay);
    showValidation(relay);
    showCompileError('A v1 output is wired to a v2 input', copyExample(scratch), {
      from: 'outputSlot(AlertV2)',
      to: 'outputSlot(AlertV1)',
      expected: /alert\.v1\+json[^]*alert\.v2\+json|alert\.v2\+json[^]*alert\.v1\+json/,
    });
    showCompileError('A name is invalid', copyExample(scratch), {
      from: `name: 'alert', version: 1`,
      to: `name: 'PlainAlert', version: 1`,
      expected: /valid-definition.*PlainAlert/,
    });
    showUpgrade(copyExample(scratch, 'webhooks-types-next'));
    showBump(copyProject(scratch, 'versioned-api', { zod: 'zod', '@types/node': '@types/node' }));
    console.log('\nTo check your own project: npm start -- <folder>');
  } catch (error) {
    console.error(`\nThe demonstration failed: ${error.message}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function copyExample(scratch, webhookTypes = WEBHOOK_TYPES) {
  return copyProject(scratch, 'webhook-relay', { [WEBHOOK_TYPES]: webhookTypes });
}

/** `packages` gives, for each name that the example imports, the package that is installed here. */
function copyProject(scratch, example, packages) {
  const project = mkdtempSync(join(scratch, `${example}-`));
  cpSync(join(root, 'examples', example), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  for (const [name, target] of [
    ['mediatyped', root],
    ...Object.entries(packages).map(([name, installed]) => [name, join(root, 'node_modules', installed)]),
  ]) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link, 'junction');
  }
  return project;
}

function run(project, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
  return { status, stdout, output: stdout + stderr };
}

function read(project, file) {
  return readFileSync(join(project, file), 'utf8');
}

function showInlining(project) {
  const { status, output } = run(project, tspc);
  if (status !== 0) throw new Error(`the example does not compile.\n${output}`);
  const definitionIn = (file) => /AlertV2 = .*/.exec(read(project, file))?.[0];
  const emitted = definitionIn('dist/alerts.js');
  if (!emitted?.includes('application/vnd.')) throw new Error(`the definition was not inlined: ${emitted}`);
  console.log(`tspc compiles examples/webhook-relay\n  source  ${definitionIn('src/alerts.ts')}\n  output  ${emitted}`);
}

/** Runs the compiled example, beside which no schema library is installed. */
function showValidation(project) {
  const label = { id: 1, node_id: 'L1', url: '', name: 'outage', color: 'ff0000', default: false, description: null };
  const script = `import { runStep } from 'mediatyped';
    import { LabelV1 } from './dist/github.js';
    import { relayLabel } from './dist/relay.js';
    const label = new Blob([process.argv[1]], { type: LabelV1 });
    console.log(await runStep(relayLabel, { label }).then(({ alert }) => alert.text(), ({ message }) => message));`;
  const relay = (data) => run(project, '--input-type=module', '--eval', script, JSON.stringify(data)).output.trim();
  const [good, bad] = [relay(label), relay({ ...label, id: 'ten' })];
  if (!good.includes('"urgent":true') || !/\bid: /.test(bad))
    throw new Error(`labels were misjudged.\n${good}\n${bad}`);
  const lines = [`valid      ${good}`, `"id":"ten" ${bad.replace(/\s+/g, ' ')}`];
  console.log(`\nvalidatorOf(LabelV1) checks a plain type, with no schema library installed\n${indent(lines)}`);
}

function showCompileError(title, project, { from, to, expected }) {
  writeFileSync(join(project, 'src/alerts.ts'), read(project, 'src/alerts.ts').replace(from, to));
  const { status, output } = run(project, tspc, '--noEmit', '--pretty', 'false');
  // The type checker and the plugin may both object. One message is enough here.
  const error = output.split(/\n(?=\S)/).find((message) => expected.test(message));
  if (status === 0 || !error) throw new Error(`not caught: ${title}.\n${output}`);
  console.log(`\n${title}: ${to}\n${indent(error.trim().split('\n').slice(0, 2))}`);
}

function showUpgrade(project) {
  const versionIn = (base) => JSON.parse(read(base, `node_modules/${WEBHOOK_TYPES}/package.json`)).version;
  const { status, stdout, output } = run(project, cli, 'check', '--format', 'json');
  if (status !== 1) throw new Error(`not caught: the upgrade.\n${output}`);
  const { problems } = JSON.parse(stdout);

  const nameOf = (mediaType) => mediaType.split('.')[3];
  const locked = Object.keys(JSON.parse(read(project, 'media-types.lock.json')).mediaTypes);
  const changed = problems.filter(({ rule }) => rule === 'require-version-bump').map(({ mediaType }) => mediaType);
  const silent = locked.filter((mediaType) => mediaType.includes('.github.') && !changed.includes(mediaType));
  if (changed.map(nameOf).join() !== 'issues,repository,step,tier' || problems.length !== changed.length) {
    throw new Error(`the upgrade was judged wrongly.\n${output}`);
  }

  console.log(`\n${WEBHOOK_TYPES} is upgraded from ${versionIn(root)} to ${versionIn(project)}: mediatyped check`);
  for (const { message } of problems) {
    const [heading, ...lines] = message.split('\n');
    const changes = lines.filter((line) => /^ {2}[+~-] /.test(line));
    console.log(
      indent([heading, ...changes.slice(0, CHANGES_SHOWN), ...(changes.length > CHANGES_SHOWN ? ['  …'] : [])]),
    );
  }
  console.log(`  Unchanged, and not reported: ${silent.map(nameOf).join(', ')}`);
}

function showBump(project) {
  // The server is no part of this, and would only take time to compile.
  for (const file of ['src/app.ts', 'src/server.ts']) rmSync(join(project, file));
  commit(project);
  const [last, added] = ['note: z.string().optional()', `station: z.string().default('unnamed')`];
  writeFileSync(join(project, 'src/readings.ts'), read(project, 'src/readings.ts').replace(last, `${last}, ${added}`));

  const succeed = (what, ...args) => {
    const { status, output } = run(project, ...args);
    if (status !== 0) throw new Error(`${what} failed.\n${output}`);
    return output.trimEnd().split('\n');
  };
  const bumped = succeed('the bump', cli, 'bump', '--all').filter((line) => !/^ {2}(?:renamed|edited) /.test(line));
  console.log(`\nexamples/versioned-api gets the field ${added}: mediatyped bump --all\n${indent(bumped)}`);

  succeed('compiling the bumped example', tspc);
  const old = JSON.stringify({ timestamp: '2026-01-01T12:00:00Z', value: 21 });
  const script = `import { readings, ReadingV1 } from './dist/readings.js';
    console.log(JSON.stringify(await readings.read(new Blob([process.argv[1]], { type: ReadingV1 }))));`;
  const [latest] = succeed('reading v1', '--input-type=module', '--eval', script, old);
  if (JSON.parse(latest).station !== 'unnamed') throw new Error(`v1 was not read as the new version: ${latest}`);
  console.log(`\nData of v1 is read as the new version\n${indent([`v1  ${old}`, `v4  ${latest}`])}`);
}

function commit(project) {
  const settings = ['user.name=mediatyped', 'user.email=demo@example.com', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', 'src'], ['commit', '--no-verify', '--message', 'Release v3']]) {
    const options = { cwd: project, env, encoding: 'utf8' };
    const { status, error, stderr } = spawnSync('git', [...settings.flatMap((one) => ['-c', one]), ...args], options);
    if (status !== 0) throw new Error(`bump takes the old schema from git, which failed: ${error?.message ?? stderr}`);
  }
}

function indent(lines) {
  return lines.map((line) => `  ${line}`).join('\n');
}
