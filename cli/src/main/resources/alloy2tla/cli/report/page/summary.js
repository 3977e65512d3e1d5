// What a result has besides traces: an error, an invariant, findings.

/** @import { Scene } from '#page/scene.js' */
/** @import { Finding } from '#page/types.js' */
import { badge, html } from '#page/dom.js';
import { placeLink, quote } from '#page/source.js';

/** @type {Record<string, string>} */
const INVITATIONS = { needed: 'show what it rules out', stranded: 'show the path' };

/** @param {Scene} scene @param {Finding} finding */
const item = (scene, { status, subject, range, trace }) =>
  html(
    'li',
    {},
    badge(status, status),
    html('code', {}, subject),
    placeLink(scene, range),
    trace !== null &&
      html(
        'button',
        { class: 'link show', click: () => scene.go({ trace, step: null, tab: '' }) },
        INVITATIONS[status] ?? 'show the trace',
      ),
    status === 'needed' && html('pre', {}, quote(scene.model, range)),
  );

/** @param {Scene} scene */
export const hasSummary = ({ result }) => !result || result.proof.length + result.findings.length > 0;

/** @param {Scene} scene */
export function summary(scene) {
  const { result, error } = scene;
  if (!result) return html('div', { id: 'summary' }, html('pre', {}, error?.message));
  const isCore = result.findings.some(({ status }) => status === 'needed');
  return html(
    'div',
    { id: 'summary' },
    result.proof.length > 0 && [
      html('h2', {}, 'Inductive invariant'),
      html('p', {}, 'Together these formulas hold at the start, are kept by every step, and prove the check.'),
      html(
        'ul',
        { id: 'proof' },
        result.proof.map((conjunct) => html('li', {}, html('code', {}, conjunct))),
      ),
    ],
    result.findings.length > 0 && [
      html('h2', {}, isCore ? 'Core' : 'Findings'),
      isCore && html('p', {}, 'Together these constraints rule out every solution.'),
      html(
        'ul',
        { id: 'findings' },
        result.findings.map((finding) => item(scene, finding)),
      ),
    ],
    !hasSummary(scene) && html('p', { class: 'faint' }, `There is no trace to show: ${result.verdict}.`),
  );
}
