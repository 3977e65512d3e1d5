// Makes the pages that the tests open. Most models share one run, and so one page.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));
export const FOLDER = mkdtempSync(join(tmpdir(), 'alloy2tla-page-'));

export const MARKUP = '"</script><img src=x onerror=alert(1)> &amp; {{data}} $1"';
export const MARKUP_MODEL = `one sig Note { var text: one String }
// </script><script>document.title = "broken"</script> <!--
pred write { Note.text' = ${MARKUP} }
fact { Note.text = "a" and always write }
check Still { always text' = text }
`;

/** @param {number} count @param {(i: number) => string} line */
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** A model of the test data with other commands. @param {string} file @param {string} commands */
const asking = (file, commands) =>
  readFileSync(join(ROOT, 'testdata', file), 'utf8').replace(/^(check|run) .*/gm, '') + commands;

/** Only the first and the last region can move. @param {number} i */
const region = (i) => `conc Mode${i} {
  default state Cleared {} state Selected { default state Armed {} state Active {} }
  trans select { from Cleared on go ${i % 13 ? 'when some none' : ''} goto Selected }
  trans capture { from Selected/Armed on go goto Selected/Active }
  trans clear { from Selected on stop goto Cleared } }`;

const MODELS = {
  'hotel.als': asking('bench/hotel/hotel.als', 'check Safe for 5 Key, exactly 2 Room, 2 Guest, 10 steps'),
  'filesystem.als': asking('bench/static/filesystem.als', 'run Bare { no Entry } for 2'),
  'multi.als': asking('report/multi.als', 'check Two for 2'),
  'hanoi.dals': asking('dynalloy/hanoi.dals', 'check TowerStays for 2 lurs 3'),
  'markup <b>.als': MARKUP_MODEL,
  'net.als': `sig Host {} sig Packet { from, to: Host } var sig Net in Packet {}
pred send[h: Host, p: Packet] { p.from = h and p.to != h and Net' = Net + p }
fact { no Net and always some h: Host, p: Packet | send[h, p] }
run Sent { eventually some Net } for exactly 2 Host, exactly 1 Packet`,
  'dense.als': 'sig N { e: set N }\nrun Full { e = N -> N } for exactly 16 N',
  'modes.dsh': `state Modes { env event go, stop {}\n${lines(14, region)} }
check Apart { always not (Mode0/Selected/Active and Mode13/Selected/Active) }`,
  'deep.dsh': `${lines(990, (i) => `state S${i} {`)} trans t {} ${'}'.repeat(990)}\nrun Deep { eventually t }`,
};
const COPIED = [
  'report/gone.als',
  'report/ring.als',
  'report/vars.als',
  'report/commit.als',
  'report/stranded.als',
  'example/lock.als',
  'formats/log.als',
];

/** @param {string} name @param {string} text */
export function written(name, text) {
  writeFileSync(join(FOLDER, name), text);
  return join(FOLDER, name);
}

/** Runs alloy2tla, and gives the address of its page. @param {string} name @param {number} status @param {string[]} words */
export function page(name, status, ...words) {
  const file = join(FOLDER, `${name}.html`);
  const run = spawnSync(
    process.env.ALLOY2TLA ?? join(ROOT, 'alloy2tla'),
    [...words, '--timeout', '120', '--html', file],
    { cwd: ROOT, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] },
  );
  if (run.status !== status) throw new Error(`${words.join(' ')} ended with ${run.status}: ${run.error ?? run.stderr}`);
  return pathToFileURL(file).href;
}

export function makePages() {
  mkdirSync(join(FOLDER, 'models'));
  for (const [name, text] of Object.entries(MODELS)) written(join('models', name), text);
  for (const file of COPIED) cpSync(join(ROOT, 'testdata', file), join(FOLDER, 'models', file.replace(/.*\//, '')));
  const counter = `one sig C { var n: one Int }
pred tick { C.n < 4999 and C.n' = plus[C.n, 1] }
pred rest { C.n = 4999 and n' = n }
fact { C.n = 0 and always (tick or rest) }
check Low { always C.n < 4999 } for 14 Int`;
  return {
    all: page('all', 1, 'check', join(FOLDER, 'models')),
    lamp: page('lamp', 1, 'check', 'testdata/report/lamp.dsh', '--props', 'testdata/report/lamp.ver'),
    core: page('core', 0, 'check', 'testdata/tutorial/review.als', '-c', 'OnlyReadTextIsPublished', '--core'),
    proof: page('proof', 0, 'check', 'testdata/tutorial/review.als', '-c', 'OnlyReadTextIsPublished', '--proof'),
    walk: page('walk', 1, 'simulate', written('counter.als', counter), '--depth', '5100', '--walks', '1'),
  };
}
