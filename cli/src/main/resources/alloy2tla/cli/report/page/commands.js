// The list of commands, by model.

/** @import { Entry, Scene } from '#page/scene.js' */
import { badge, byId, fill, html, reveal } from '#page/dom.js';
import { viewOf } from '#page/view.js';
import { fileName } from '#page/words.js';

/** @param {Entry[]} entries @param {Scene} scene */
export function showCommands(entries, { view, go }) {
  const list = byId('commands');
  /** @param {Entry} each @param {number} entry */
  const row = ({ result, error }, entry) =>
    html(
      'button',
      {
        class: 'row',
        'data-key': entry,
        'aria-current': String(entry === view.entry),
        click: () => go({ ...viewOf(''), entry, theme: view.theme }),
      },
      result
        ? [badge(result.outcome, result.badge), result.command]
        : [badge('error', 'error'), error?.command ?? 'no result'],
    );
  const rows = entries.map((each, entry) => ({ model: each.model, row: row(each, entry) }));
  fill(
    list,
    d3
      .groups(rows, ({ model }) => model)
      .flatMap(([{ file }, own]) => [html('h2', { title: file }, fileName(file)), ...own.map((each) => each.row)]),
  );
  reveal(list, list.querySelector('[aria-current="true"]'));
}
