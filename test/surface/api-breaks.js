// Compares two declaration files by structure. Assignability would not do: it lets an optional field vanish.
import ts from "typescript";

/** Who makes a value: the caller, the library, or either, as for a type that is exported by name. */
const OPPOSITE = { caller: "library", library: "caller", either: "either" };

/**
 * What a program written for the declarations in `before` would miss in `after`, a line each. New exports, fields of
 * results, optional inputs, kinds of input, and words in a union of words are no break.
 */
export function apiBreaks(before, after) {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: ["node"] };
  const program = ts.createProgram([before, after], options);
  const checker = program.getTypeChecker();
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
  const show = (type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias);
  const membersOf = (type) => (type.isUnion() ? type.types : [type]);
  const isForeign = ({ symbol }) => symbol?.declarations?.every((node) => isLibrary(node.getSourceFile()));
  const isLibrary = (file) => program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file);
  const hasMembers = (type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);

  function exportsOf(file) {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return new Map(symbols.map((s) => [s.name, s.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(s) : s]));
  }

  /** `open` holds the types that are being compared further up, so that a recursive type ends. */
  function compare(oldType, newType, path, maker, open = []) {
    const [old, now] = [oldType, newType].map((type) => checker.getBaseConstraintOfType(type) ?? type);
    if (old === now || open.includes(old)) return [];
    const inner = (a, b, step, by = maker) => compare(a, b, path + step, by, step ? [...open, old] : open);
    const changed = [`${path} was ${show(old)}, and is ${show(now)}`];
    if (old.isUnion() || now.isUnion()) return compareUnions(old, now, maker, inner, changed);
    if (!hasMembers(old) || !hasMembers(now)) return changed;
    if (old.isIntersection() && old.types.some(isForeign)) return old.types.flatMap((type) => inner(type, now, ""));
    if (isForeign(old) && old.target) {
      const same = (now.isIntersection() ? now.types : [now]).find(({ target }) => target === old.target);
      if (!same) return changed;
      return checker.getTypeArguments(old).flatMap((type, i) => inner(type, checker.getTypeArguments(same)[i], "[]"));
    }
    return [...compareFields(old, now, path, maker, inner), ...compareCalls(old, now, path, maker, inner)];
  }

  function compareUnions(old, now, maker, inner, changed) {
    const [olds, nows] = [membersOf(old), membersOf(now)];
    const attempts = olds.map((a) => nows.map((b) => inner(a, b, "")));
    const lost = attempts.flatMap((row) => row.reduce((best, next) => (next.length <= best.length ? next : best)));
    if (lost.length > 0) return olds.some(hasMembers) ? lost : changed;
    const isNew = (type, j) => !type.isStringLiteral() && attempts.every((row) => row[j].length > 0);
    return maker === "library" && nows.some(isNew) ? changed : [];
  }

  function compareFields(old, now, path, maker, inner) {
    const lost = old.getProperties().flatMap((field) => {
      if (field.name.startsWith("#")) return [];
      const kept = now.getProperty(field.name);
      return kept ? inner(typeOf(field), typeOf(kept), `.${field.name}`) : [`${path}.${field.name} is gone`];
    });
    // Callers get the instances of a class from the library.
    if (maker !== "caller" || now.isClass()) return lost;
    const isDemanded = ({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !old.getProperty(name);
    const demanded = now.getProperties().filter(isDemanded);
    return [...lost, ...demanded.map(({ name }) => `${path}.${name} is new and required`)];
  }

  function compareCalls(old, now, path, maker, inner) {
    const signatures = (type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];
    return signatures(old).flatMap((call, i) => {
      // Overloads that narrow a result come before the released signatures, which take every call.
      const kept = signatures(now).slice(-signatures(old).length)[i];
      if (!kept || kept.parameters.length < call.parameters.length) return [`${path} takes fewer arguments`];
      if (maker === "library" && kept.minArgumentCount > call.minArgumentCount) return [`${path} needs more arguments`];
      const given = (p, k) => inner(typeOf(p), typeOf(kept.parameters[k]), `(${p.name})`, OPPOSITE[maker]);
      return [...call.parameters.flatMap(given), ...inner(call.getReturnType(), kept.getReturnType(), "()")];
    });
  }

  const current = exportsOf(after);
  const breaks = [...exportsOf(before)].flatMap(([name, old]) => {
    const now = current.get(name);
    if (!now) return [`${name} is gone`];
    if (old.flags & ts.SymbolFlags.Value) return compare(typeOf(old), typeOf(now), name, "library");
    return compare(checker.getDeclaredTypeOfSymbol(old), checker.getDeclaredTypeOfSymbol(now), name, "either");
  });
  return [...new Set(breaks)];
}
