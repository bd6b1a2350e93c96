// Backends that show which models they were given.

/** The last round that a model has variables for, or −1. */
export function lastRoundOf(model) {
  return Math.max(-1, ...model.columns.map(({ meaning }) => meaning.round ?? -1));
}

/** A backend that lists its `models`. Where `answer(model, request)` returns something, that replaces the solver's. */
export function watched(backend, answer = () => undefined) {
  const models = [];
  const open = (model) => {
    models.push(model);
    const session = backend.open(model);
    return { solve: (request) => answer(model, request) ?? session.solve(request), dispose: () => session.dispose() };
  };
  return { name: backend.name, open, models };
}
