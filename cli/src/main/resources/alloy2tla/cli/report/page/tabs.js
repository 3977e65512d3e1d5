// The middle of the page: the views that a scene has, and the chosen one.

/** @import { Child } from '#page/dom.js' */
/** @import { Drawing } from '#page/figure.js' */
/** @import { Scene } from '#page/scene.js' */
import { chart } from '#page/chart.js';
import { byId, fill, html } from '#page/dom.js';
import { showDrawing } from '#page/figure.js';
import { hasAtoms, instance } from '#page/instance.js';
import { laneSignatures, sequence } from '#page/sequence.js';
import { revealStep } from '#page/steps.js';
import { hasSummary, summary } from '#page/summary.js';
import { table } from '#page/table.js';

/** @typedef {{ tools?: Child[], sheet?: Child[], drawing?: Drawing }} Content */
/** @typedef {{ name: string, content: () => Content | Promise<Content> }} Tab */

/** The first is the default. @param {Scene} scene @returns {Tab[]} */
function tabsOf(scene) {
  const { reading } = scene;
  const states = scene.model.chart;
  const moves = reading !== undefined && reading.story.trace.states.length > 0;
  const overview = (hasSummary(scene) || !(reading || states)) && {
    name: 'Summary',
    content: () => ({ sheet: [summary(scene)] }),
  };
  return [
    !reading && overview,
    states && { name: 'Statechart', content: () => chart(scene, states) },
    reading && (!states || hasAtoms(reading.story)) && { name: 'Instance', content: () => instance(scene, reading) },
    moves && { name: 'Table', content: () => table(scene, reading) },
    moves && laneSignatures(reading.story).length > 0 && { name: 'Sequence', content: () => sequence(scene, reading) },
    reading && overview,
  ].flatMap((tab) => tab || []);
}

/** @type {Scene | undefined} */
let latest;

/** @param {Scene} scene */
export async function showTabs(scene) {
  latest = scene;
  const tabs = tabsOf(scene);
  const chosen = tabs.find(({ name }) => name.toLowerCase() === scene.view.tab) ?? tabs[0];
  fill(
    byId('tabs'),
    tabs.map(({ name }) => {
      const tab = name.toLowerCase();
      return html(
        'button',
        {
          id: `tab-${tab}`,
          'data-key': tab,
          'aria-current': String(name === chosen?.name),
          click: () => scene.go({ tab }),
        },
        name,
      );
    }),
  );
  const { tools, sheet, drawing } = (await chosen?.content()) ?? {};
  if (scene !== latest) return;
  byId('figure-panel').hidden = !drawing;
  byId('zoom').hidden = !drawing;
  byId('sheet').hidden = !sheet;
  fill(byId('tools'), tools);
  fill(byId('sheet'), sheet);
  if (drawing) showDrawing(drawing);
  else revealStep(byId('sheet'));
}
