export const VIEWS = ['graph', 'skipped', 'startup'] as const;
export type ViewName = (typeof VIEWS)[number];

/** What is on show. The view and the bean are in the address, so links and the back button work. */
export interface State {
  readonly view: ViewName;
  readonly bean: string | undefined;
  readonly query: string;
}

/** A part of the page that follows the state. */
export interface View {
  readonly element: Element;
  update(state: State): void;
}

export function readAddress(): Omit<State, 'query'> {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return {
    view: VIEWS.find((view) => view === parameters.get('view')) ?? 'graph',
    bean: parameters.get('bean') ?? undefined,
  };
}

export function addressOf(view: ViewName, bean: string | undefined): string {
  return `#${new URLSearchParams({ view, ...(bean !== undefined && { bean }) }).toString()}`;
}

export function selectBean(bean: string | undefined): void {
  location.hash = addressOf(readAddress().view, bean);
}
