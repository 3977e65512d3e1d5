// The page. The address holds the view, each control changes it, and show() redraws every panel.

/** @import { Report } from '#page/types.js' */
/** @import { View } from '#page/view.js' */
import { showCommands } from '#page/commands.js';
import { bindControls } from '#page/controls.js';
import { byId } from '#page/dom.js';
import { showHeadline } from '#page/headline.js';
import { makePanelsResize } from '#page/panels.js';
import { entriesOf, sceneOf } from '#page/scene.js';
import { showSource } from '#page/source.js';
import { showSteps } from '#page/steps.js';
import { showTabs } from '#page/tabs.js';
import { showValues } from '#page/values.js';
import { hashOf, viewOf } from '#page/view.js';

/** @type {Report} */
const report = JSON.parse(byId('data').textContent ?? '');
const entries = entriesOf(report);
let view = viewOf(location.hash);
/** A key that is held down makes one entry in the history, when it is let go. */
let held = false;

/** @param {View} asked */
async function show(asked) {
  const scene = sceneOf(entries, asked, go);
  if (!scene) return;
  view = scene.view;
  document.body.ariaBusy = 'true';
  bindControls(scene);
  showHeadline(scene);
  showCommands(entries, scene);
  showSteps(scene);
  showValues(scene);
  showSource(scene);
  await showTabs(scene);
  if (view === scene.view) document.body.ariaBusy = 'false';
}

function record() {
  const addressed = sceneOf(entries, viewOf(location.hash), go)?.view;
  if (!held && addressed && hashOf(addressed) !== hashOf(view)) history.pushState(null, '', hashOf(view));
}

/** @param {Partial<View>} change */
function go(change) {
  show({ ...view, at: '', ...change });
  record();
}

addEventListener(
  'keydown',
  (event) => {
    held = event.repeat;
  },
  { capture: true },
);
for (const release of ['keyup', 'blur']) {
  addEventListener(release, () => {
    if (!held) return;
    held = false;
    record();
  });
}
addEventListener('popstate', () => show(viewOf(location.hash)));

const written = new Date(report.written);
byId('written').textContent =
  `Written ${written.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })}`;
byId('written').setAttribute('datetime', written.toISOString());
makePanelsResize();
show(view);
