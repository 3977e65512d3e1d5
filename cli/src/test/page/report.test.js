import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { FOLDER, MARKUP, MARKUP_MODEL, makePages, page, written } from './pages.js';
import { chromium, firefox, Reader, WINDOW } from './reader.js';

const pages = makePages();
const browser = await chromium();
const reader = await Reader.of(browser);
after(async () => {
  await browser.close();
  rmSync(FOLDER, { recursive: true });
});

describe('the failure', () => {
  it('is the step that breaks a property about a step, with the formula and its bindings', async () => {
    await reader.open(pages.all, 'check Safe');
    assert.match(await reader.step(), /^4enter.*fails here/);
    assert.match(
      await reader.text('#sentence'),
      /^The check fails on step 4, enter\[(\S+), (\S+), (\S+)\], at g in Desk\.occupant\[r\] \(hotel\.als:75\), for g = \1, r = \2, k = \3\.$/,
    );
    assert.ok(await reader.sees('#source mark', 'g in Desk.occupant[r]'));
    assert.equal((await reader.texts('.atom.blamed')).length, 3);
  });

  it('can be the step that closes the loop', async () => {
    await reader.open(pages.all, 'check Stays');
    assert.match(await reader.step(), /drop.*fails here/);
  });

  it('is a state for a property about a state', async () => {
    await reader.open(pages.all, 'check Two');
    assert.match(
      await reader.text('#sentence'),
      /fails in state 2, .* at n not in n\.link \(multi\.als:12\), for n = Node\$\d\.$/,
    );
  });

  it('is where the page opens, and its --props file can be seen at any step', async () => {
    await reader.open(pages.lamp);
    assert.match(await reader.step(), /^2light/);
    assert.ok(await reader.sees('#source mark', 'Lit'));
    await reader.press('ArrowLeft');
    assert.match(await reader.text('#source .lit'), /^trans power/);
    await reader.click('#sentence .link', 'lamp.ver:1');
    assert.ok(await reader.sees('#source mark', 'Lit'));
    assert.match(await reader.step(), /^1power/);
  });
});

describe('steps', () => {
  it('include the one that closes the loop', async () => {
    await reader.open(pages.all, 'check Home');
    await reader.click('#steps button', 'go');
    await reader.click('#next');
    assert.equal(await reader.step(), '↺retry back to 1');
    assert.deepEqual([await reader.text('#values del'), await reader.text('#values ins')], ['S→C', 'S→B']);
    assert.match(await reader.text('#source .lit'), /^pred retry/);
    await reader.click('#next');
    assert.equal(await reader.step(), '2go');
  });

  it('show the inputs of their own big step', async () => {
    await reader.open(`${pages.lamp}#0/0/1`);
    assert.match(await reader.text('#values tbody'), /read by big step 1inputs[^|]*plug/);
    assert.deepEqual(await reader.texts('#values :is(ins, del)'), ['Off', 'Ready']);
  });

  it('show a sequence as a list, and an add that is dropped', async () => {
    await reader.open(pages.all, 'for 2 seq');
    await reader.press('End');
    assert.match(await reader.text('#values .dropped'), /^Log\.entries is full: \w+ is dropped$/);
    assert.match(await reader.text('#figure .atom'), /entries: \[Stop, Start\]/);
  });
});

describe('the instance', () => {
  it('keeps each atom in its place', async () => {
    await reader.open(pages.all, 'check Exclusion');
    const places = await reader.places();
    assert.equal(places.length, 8);
    await reader.press('Home');
    for (const _ of await reader.texts('#steps .step')) {
      assert.deepEqual(await reader.places(), places);
      await reader.press('ArrowRight');
    }
  });

  it('tells a deleted atom from a kept one', async () => {
    await reader.open(pages.all, 'check Kept');
    await reader.click('#steps button', 'recv');
    assert.equal((await reader.texts('.atom.removed')).length, 1);
    assert.equal((await reader.texts('.atom.plain')).length, 1);
  });

  it('keeps subsets under projection', async () => {
    await reader.open(pages.all, 'check Exclusion');
    await reader.choose('#projection', 'C');
    assert.match(await reader.text('.atom'), /Client\$0\(Inside\)/);
    assert.match(await reader.text('.atom'), /Ticket\$\d\(ticket\)/);
    assert.doesNotMatch(await reader.text('.atom'), /Client\$1/);
  });

  it('has a `one` signature with no edges', async () => {
    await reader.open(pages.all, 'run Bare');
    assert.ok(await reader.sees('.atom', 'Root'));
  });

  it('is drawn even if it is dense', async () => {
    await reader.open(pages.all, 'run Full');
    assert.equal((await reader.texts('.edge')).length, 256);
  });
});

describe('a figure', () => {
  it('can be read, and no label covers another', async () => {
    for (const [address, command] of /** @type {const} */ ([
      [pages.all, 'check Safe'],
      [pages.all, 'check Apart'],
      [pages.lamp, 'check Dark'],
    ])) {
      await reader.open(address, command);
      assert.ok((await reader.smallestText()) >= 11, command);
      assert.deepEqual(await reader.overlaps(), []);
    }
    assert.match(await reader.text('.state'), /↻ click on press↻ hum on dim/);
  });

  it('folds the states that the trace leaves alone, and any other on a click', async () => {
    await reader.open(pages.all, 'check Apart');
    assert.ok((await reader.texts('.state')).includes('Mode5 ▸Cleared'));
    await reader.click('#fit');
    await reader.click('.fold', 'Mode13');
    assert.ok(await reader.sees('.fold', 'Mode13 ▸'));
    await reader.reload();
    assert.ok((await reader.texts('.state')).includes('Mode13 ▸Selected/Active'));
  });

  it('keeps its layout, and follows the active state', async () => {
    await reader.open(pages.all, 'check Apart');
    await reader.click('#unfold');
    const places = await reader.places();
    await reader.press('+', '+', 'Home');
    for (let step = 1; step <= 4; step++) {
      await reader.click('#steps .number', String(step));
      await reader.click('#steps .number', String(step));
      assert.ok(await reader.sees('.edge.taken text'), `step ${step}`);
      assert.deepEqual(await reader.places(), places);
    }
  });

  it('pans by dragging and zooms by the wheel', async () => {
    await reader.open(pages.lamp);
    const before = await reader.box('.state rect');
    await reader.drag('#figure', 60, 0);
    assert.equal(Math.round((await reader.box('.state rect')).x - before.x), 60);
    await reader.page.mouse.wheel({ deltaY: -300 });
    await reader.page.waitForFunction(
      (width) => (document.querySelector('.state rect')?.getBoundingClientRect().width ?? 0) > width * 1.2,
      {},
      before.width,
    );
  });
});

describe('other views', () => {
  it('have a row of variables for each step', async () => {
    await reader.open(pages.all, 'check Home');
    await reader.click('#tab-table');
    assert.deepEqual(await reader.texts('#table thead th'), ['step', 'S.at']);
    assert.deepEqual(await reader.texts('#table ins'), ['S→B', 'S→C', 'S→B']);
    await reader.click('#table button', 'retry');
    assert.match(await reader.step(), /retry/);
  });

  it('have a lane for each atom, and an arrow for each message', async () => {
    await reader.open(pages.all, 'check Agreement');
    await reader.click('#tab-sequence');
    assert.deepEqual((await reader.texts('.heads .lanes div')).sort(), ['Coordinator', 'Worker$0', 'Worker$1']);
    const vote = await reader.find('.arrow', 'inbox: Yes');
    assert.match(await vote.evaluate((arrow) => arrow.getAttribute('title') ?? ''), /^Worker\$\d to Coordinator$/);
    const [arrow, lane] = [await reader.box('.arrow', 'Yes'), await reader.box('.heads .lanes div', 'Coordinator')];
    assert.ok([arrow.x, arrow.x + arrow.width].some((end) => Math.abs(end - lane.x - lane.width / 2) < 2));
    await reader.choose('#lanes', 'W');
    assert.deepEqual(await reader.texts('.heads .lanes div'), ['Worker$0', 'Worker$1']);
  });

  it('have an arrow for a message that is an atom', async () => {
    await reader.open(pages.all, 'run Sent');
    await reader.click('#tab-sequence');
    const [, sender] = /send\[(Host\$\d)/.exec(await reader.text('#steps')) ?? [];
    const title = await (await reader.find('.arrow', 'Net: Packet$0')).evaluate((arrow) => arrow.getAttribute('title'));
    assert.equal(title, sender === 'Host$0' ? 'Host$0 to Host$1' : 'Host$1 to Host$0');
  });
});

describe('the address', () => {
  it('keeps hidden relations and the projection', async () => {
    await reader.open(pages.all, 'check Safe');
    await reader.click('input[name="Room.pool"]');
    await reader.choose('#projection', 'G');
    const figure = await reader.text('#figure');
    assert.doesNotMatch(figure, /pool|Guest\$1/);
    await reader.reload();
    assert.equal(await reader.text('#figure'), figure);
  });

  it('is followed in the same tab, and Back returns', async () => {
    await reader.open(`${pages.lamp}#0/0/0`);
    await reader.open(`${pages.lamp}#0/0/1?tab=table`);
    assert.ok(await reader.sees('#table .current', 'power'));
    await reader.click('#next');
    await reader.page.goBack();
    await reader.settled();
    assert.equal(await reader.step(), '1power');
  });

  it('may be nonsense', async () => {
    await reader.open(`${pages.lamp}#99/x/-1?tab=%&fold=q&file=constructor&at=7:toString`);
    assert.match(await reader.step(), /fails here/);
  });
});

describe('the frame', () => {
  it('keeps the focus as keys move through the steps', async () => {
    await reader.open(pages.all, 'check Home');
    await reader.click('#steps button', 'start');
    await reader.press('ArrowDown');
    assert.equal(await reader.text(':focus'), '2go');
    await reader.press('End');
    assert.match(await reader.text(':focus'), /retry/);
    await reader.press('Home');
    assert.equal(await reader.text(':focus'), '0first state');
    await reader.click('input[name="S.at"]');
    await reader.press('f');
    assert.match(await reader.step(), /fails here/);
    assert.equal((await reader.texts('input[name="S.at"]:focus')).length, 1);
  });

  it('has panels that resize', async () => {
    await reader.open(pages.lamp);
    const before = await reader.box('aside');
    await reader.drag('#right-gutter', -100, 0);
    assert.equal(Math.round((await reader.box('aside')).width - before.width), 100);
  });

  it('keeps the figure and the steps in a narrow window', async (test) => {
    test.after(() => reader.page.setViewport(WINDOW));
    await reader.page.setViewport({ width: 600, height: 768 });
    await reader.open(`${pages.lamp}#0/0/1`);
    await reader.click('#next');
    for (const part of ['#verdict', '#next', '#steps [aria-current="true"]', '.edge.taken text', '#source mark'])
      assert.ok(await reader.sees(part), part);
  });

  it('has a dark theme and a legend', async (test) => {
    const paper = () => reader.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    test.after(() => reader.page.emulateMediaFeatures([]));
    await reader.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
    await reader.open(pages.lamp);
    assert.equal(await paper(), 'rgb(21, 25, 30)');
    await reader.click('#theme');
    assert.equal(await paper(), 'rgb(255, 255, 255)');
    await reader.press('?');
    assert.ok(await reader.sees('#legend del'));
    await reader.press('Escape');
  });

  it('lists warnings, which lead to their lines', async () => {
    await reader.open(pages.all, 'check Safe');
    await reader.click('#warnings summary');
    await reader.click('#warnings li:last-child .link');
    assert.match(await reader.text('#warnings li:last-child'), /W110/);
    assert.ok(await reader.sees('#source .lit', 'check Safe'));
    await reader.click('#warnings summary');
  });

  it('shows markup as text', async () => {
    await reader.open(pages.all, 'check Still');
    assert.equal(await reader.page.title(), 'markup <b>.als: alloy2tla');
    assert.deepEqual(await reader.texts('img, b, [src]'), []);
    assert.deepEqual(await reader.texts('#source li'), MARKUP_MODEL.split('\n'));
    assert.equal(await reader.text('.atom text.added'), `text: ${MARKUP}`);
  });
});

describe('a result', () => {
  it('with a core draws nothing until asked, and then no counterexample', async () => {
    await reader.open(pages.core);
    assert.ok(await reader.sees('#findings .badge', 'needed'));
    assert.deepEqual(await reader.texts('#figure .atom, #steps li'), []);
    await reader.click('#findings .show');
    assert.match(
      await reader.text('#sentence'),
      /^This is not a counterexample\. It is what the model would allow without/,
    );
    assert.deepEqual(await reader.texts('.failed, .blamed, #source mark'), []);
  });

  it('with a stranded path says that it is no counterexample', async () => {
    await reader.open(pages.all, 'check Sound');
    await reader.click('#findings .show');
    assert.match(await reader.text('#sentence'), /^This is not a counterexample\..*cannot go on/);
    assert.deepEqual(await reader.texts('#steps .step'), ['0first state', '1snap']);
  });

  it('with --proof has its invariant', async () => {
    await reader.open(pages.proof);
    assert.ok(await reader.sees('#proof li', 'Unread'));
  });

  it('of CTL has its path', async () => {
    await reader.open(pages.lamp, 'check CanGoBack');
    await reader.click('#steps button', 'power');
    assert.equal(await reader.text('.state.active:not(.open)'), 'Ready');
  });

  it('of DynAlloy has its actions', async () => {
    await reader.open(pages.all, 'check TowerStays');
    assert.match(await reader.text('#sentence'), /^The check fails/);
    await reader.click('#steps button', 'move');
    assert.match(await reader.text('#source .lit'), /move/);
    assert.match(await reader.text('.atom text.added'), /^\([abc]\)$/);
  });

  it('is dated, and an error replaces it', async () => {
    const start = Date.now();
    await reader.open(page('proof', 2, 'check', written('broken.als', 'sig A { f: B }')));
    await reader.reload();
    assert.match(await reader.text('#summary'), /broken\.als:1:12: error/);
    assert.ok((await reader.page.$eval('time', (time) => Date.parse(time.dateTime))) >= start);
  });
});

describe('at the extremes', () => {
  it('a walk of 5,000 states lists only the steps near the current one', async () => {
    await reader.open(pages.walk);
    assert.match(await reader.step(), /^4999tick.*fails here/);
    await reader.press('2', 'Home');
    await reader.click('#steps button', 'later steps');
    assert.equal(await reader.text('#table .current ins'), 'C→100');
    assert.ok((await reader.texts('#steps li, #table tr')).length < 400);
  });

  it('a chart that is 990 deep shows its innermost state', async () => {
    await reader.open(pages.all, 'run Deep');
    assert.ok(await reader.sees('.state .title', 'S989'));
    assert.ok((await reader.smallestText()) >= 11);
  });
});

it('works in Firefox', async (test) => {
  const other = await firefox();
  test.after(() => other.close());
  const fox = await Reader.of(other);
  await fox.open(pages.lamp);
  assert.equal(await fox.text('.edge text.taken'), 'light');
  assert.deepEqual(await fox.overlaps(), []);
  await fox.press('Home', 'ArrowRight');
  assert.equal(await fox.step(), '1power');
  await fox.open(pages.all, 'check Agreement');
  assert.ok(await fox.sees('.atom', 'Coordinator'));
  await fox.click('#tab-sequence');
  assert.ok(await fox.sees('.arrow', 'Yes'));
});
