import { describe, expect, test } from "vitest";
import { nodesOf, sourceOf } from "./source.ts";

// Solid runs a component, and the callback of a <Show>, <Match>, <For> or <Index>, once. A signal or a prop that is
// read there, and not inside JSX or a further function, is never read again. `untrack` says that this is meant.
const CONTROL_FLOW = ["Show", "Match", "For", "ForKeyed", "Index"];

const isFunction = ({ type }) => /Function/.test(type) && !type.startsWith("TS");
const closest = (node, wanted) => (!node.parent || wanted(node.parent) ? node.parent : closest(node.parent, wanted));
const scopeOf = (node) => closest(node, (outer) => isFunction(outer) || outer.type.startsWith("JSX"));

const runsOnce = (scope) =>
  isFunction(scope) &&
  (/^[A-Z][a-z]/.test((scope.id ?? scope.parent.id)?.name) ||
    CONTROL_FLOW.includes(scope.parent.parent?.openingElement?.name.name));

/** `props.x`, or a call with no arguments, which is how every signal is read. Hooks and factories are not signals. */
function isRead({ type, name, parent, object, callee, arguments: given }) {
  if (name === "props") return parent.type === "VariableDeclarator";
  if (type === "MemberExpression") return object.name === "props";
  if (type !== "CallExpression" || given.length > 0) return false;
  return !/^(use|create)[A-Z]|^(trim|split|to[A-Z])/.test(callee.name ?? callee.property?.name);
}

/** The names that a declaration binds. */
const namesIn = (pattern, nodes) =>
  nodes.filter((node) => node.type === "Identifier" && node.start >= pattern.start && node.end <= pattern.end);

/** Whether a value that was read once decides what is on the screen. One that only starts a field off does not. */
function isShown(read, scope, nodes) {
  const statement = closest(read, (outer) => /Statement$|Declarator$/.test(outer.type) || outer === scope);
  if (statement === scope || /^(Return|If|Switch)/.test(statement.type)) return true;
  const isHandedOn = closest(read, (outer) => outer === statement || /^(use|create)[A-Z]/.test(outer.callee?.name));
  if (statement.type !== "VariableDeclarator" || isHandedOn !== statement) return false;
  const names = namesIn(statement.id, nodes).map(({ name }) => name);
  return namesIn(scope.body, nodes).some(
    (use) => names.includes(use.name) && use.parent.property !== use && scopeOf(use).type.startsWith("JSX"),
  );
}

const frozenReadsIn = (source) =>
  Object.entries(source).flatMap(([path, text]) => {
    const nodes = nodesOf(path, text);
    return nodes
      .filter((node) => isRead(node) && scopeOf(node) && runsOnce(scopeOf(node)) && isShown(node, scopeOf(node), nodes))
      .map(({ start, end }) => `${path}:${text.slice(0, start).split("\n").length} ${text.slice(start, end)}`);
  });

test("nothing on the page is read once and then left to go stale", () => {
  expect(frozenReadsIn(sourceOf("web"))).toEqual([]);
});

describe("the check", () => {
  const found = (code) => frozenReadsIn({ "a.tsx": code }).map((fault) => fault.replace(/^\S+ /, ""));

  test.each([
    ["<Show when={held()}>{(holder) => holder().name}</Show>", "holder()"],
    ["<Match when={a()}>{(box) => (box().open ? <A /> : <B />)}</Match>", "box()"],
    ["<For each={all()}>{(one) => { const late = one.due < now(); return <b>{late}</b>; }}</For>", "now()"],
    ["const Name = (props) => props.name.toUpperCase();", "props.name"],
    ["function Card(props) { if (!props.open) return null; return <p />; }", "props.open"],
    ["function Card(props) { const { name } = props.holder; return <p>{name}</p>; }", "props.holder"],
    ["function Card(props) { const { name } = props; return <p>{name}</p>; }", "props"],
  ])("notices %s", (code, read) => expect(found(code)).toEqual([read]));

  test.each([
    "<Show when={held()}>{(holder) => <>{holder().name}</>}</Show>",
    "function Card(props) { const name = () => props.holder.name; return <p>{name()}</p>; }",
    "function Card(props) { const name = untrack(() => props.name); return <p>{name}</p>; }",
    "function Form(props) { const { bind } = createFields({ text: props.typed }); return <Field {...bind()} />; }",
  ])("allows %s", (code) => expect(found(code)).toEqual([]));
});
