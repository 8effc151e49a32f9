import type { ApplicationInspection } from '@vernal/boot';
import { html, setChildren } from './dom.js';
import { GraphView } from './graph/graph-view.js';
import { Header } from './header.js';
import { Model } from './model.js';
import { Panel } from './panel/panel.js';
import { readAddress, type View, type ViewName } from './state.js';
import { SkippedView } from './views/skipped-view.js';
import { StartupView } from './views/startup-view.js';

const model = new Model(JSON.parse(document.getElementById('inspection')!.textContent) as ApplicationInspection);
const views: Readonly<Record<ViewName, View>> = {
  graph: new GraphView(model),
  skipped: new SkippedView(model),
  startup: new StartupView(model),
};
const header = new Header(model, render);
const panel = new Panel(model);
const main = html('main');

function render(): void {
  const state = { ...readAddress(), query: header.query };
  const view = views[state.view];
  if (main.firstChild !== view.element) setChildren(main, view.element);
  for (const part of [header, panel, view]) part.update(state);
}

document.title = `${model.inspection.name} · Vernal`;
document.body.append(header.element, main, panel.element);
addEventListener('hashchange', render);
render();
