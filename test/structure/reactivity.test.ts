import { describe, expect, test } from "vitest";
import { nodesOf, sourceOf } from "./source.ts";

// Solid runs a component, and the callback of a <Show>, <Match>, <For> or <Index>, once. A signal or a prop that is
// read there, and not inside JSX or a further function, is never read again. `untrack` says that this is meant.
const CONTROL_FLOW = ["Show", "Match", "For", "ForKeyed", "Index"];

const isFunction = ({ type }) => /Function/.test(type) && !type.startsWith("TS");
const closest = (node, wanted) => (!node.parent || wanted(node.parent) ? node.parent : closest(node.parent, wanted));
const scopeOf = (node) => closest(node, (outer) => isFunction(outer) || outer.type.startsWith("JSX"));

/** The tag of the control flow whose callback this is, as its child or as its `children` prop. */
function controlFlowOf({ parent: { parent: owner } }) {
  const tag = owner?.name?.name === "children" ? owner.parent : owner?.openingElement;
  return CONTROL_FLOW.includes(tag?.name.name) ? tag : undefined;
}

const isComponent = (node) => /^[A-Z][a-z]/.test((node.id ?? node.parent.id)?.name);
const isFactory = (node) => /^(use|create)[A-Z]/.test(node?.callee?.name ?? node?.callee?.property?.name);
const rootOf = (node) => (node.object || node.callee ? rootOf(node.object ?? node.callee) : node);
const within = (outer, nodes) => nodes.filter(({ start, end }) => start >= outer.start && end <= outer.end);
const namesIn = (pattern, nodes) =>
  within(pattern, nodes).flatMap(({ type, name }) => (type === "Identifier" ? name : []));

/** Whether a node reads something that may change. `live` are the names that hooks and factories have given. */
function isRead(node, scope, live) {
  const { type, parent } = node;
  const [first] = scope.params;
  const tag = controlFlowOf(scope);
  if (node === first) return !tag && type === "ObjectPattern";
  if (type === "MemberExpression") return ["props", "values", !tag && first?.name].includes(node.object.name ?? null);
  if (type === "CallExpression") {
    if (isFactory(node) || /^(trim|split|to[A-Z])/.test(node.callee.property?.name)) return false;
    return node.arguments.length === 0 || live.includes(rootOf(node).name);
  }
  if (type !== "Identifier" || node.name !== first?.name) return false;
  const isAccessor = tag && tag.name.name !== "For" && !tag.attributes.some(({ name }) => name?.name === "keyed");
  return tag ? isAccessor && !!parent.arguments?.includes(node) : parent.init === node;
}

/** Whether a value decides what is on the screen, through any number of variables. One that starts a field off does not. */
function isShown(value, scope, nodes) {
  const user = closest(
    value,
    (outer) => outer === scope || isFactory(outer) || /Statement$|Declarator$/.test(outer.type),
  );
  if (user === scope || /^(Return|If|Switch)/.test(user.type)) return true;
  if (user.type !== "VariableDeclarator") return false;
  const names = namesIn(user.id, nodes);
  return within({ start: user.end, end: scope.end }, nodes)
    .filter(
      (use) =>
        names.includes(use.name) &&
        use.type === "Identifier" &&
        use.parent.property !== use &&
        (use.parent.key !== use || use.parent.shorthand),
    )
    .some((use) => scopeOf(use).type.startsWith("JSX") || (scopeOf(use) === scope && isShown(use, scope, nodes)));
}

function frozenReadsIn(source) {
  return Object.entries(source).flatMap(([path, text]) => {
    const nodes = nodesOf(path, text);
    const live = nodes
      .filter(({ type, init }) => type === "VariableDeclarator" && isFactory(init))
      .flatMap(({ id }) => namesIn(id, nodes));
    const isFrozen = (node, scope = scopeOf(node)) =>
      scope &&
      isFunction(scope) &&
      (isComponent(scope) || controlFlowOf(scope)) &&
      isRead(node, scope, live) &&
      isShown(node, scope, nodes);
    return nodes
      .filter((node) => isFrozen(node))
      .map(({ start, end }) => `${path}:${text.slice(0, start).split("\n").length} ${text.slice(start, end)}`);
  });
}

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
    ["<Show when={a()}>{(box) => { const name = box().name; return name; }}</Show>", "box()"],
    ["<Show when={a()}>{(box) => nameOf(box)}</Show>", "box"],
    ["<Show when={a()} children={(box) => box().name} />", "box()"],
    ["<Show when={a()}>{() => values.train}</Show>", "values.train"],
    ["function Card(own) { const a = own.holder; const b = a.name; return <p>{b}</p>; }", "own.holder"],
    ["function Card({ name }) { return <p>{name}</p>; }", "{ name }"],
    [
      "function Card() { const desk = useWorkplace(); const { state } = desk.situation(id); return <p>{state.x}</p>; }",
      "desk.situation(id)",
    ],
  ])("notices %s", (code, read) => expect(found(code)).toEqual([read]));

  test.each([
    "<Show when={held()}>{(holder) => <>{holder().name}</>}</Show>",
    "function Card(props) { const name = () => props.holder.name; return <p>{name()}</p>; }",
    "function Card(props) { const name = untrack(() => props.name); return <p>{name}</p>; }",
    "function Form(props) { const { bind } = createFields({ text: props.typed }); return <Field {...bind()} />; }",
  ])("allows %s", (code) => expect(found(code)).toEqual([]));
});
