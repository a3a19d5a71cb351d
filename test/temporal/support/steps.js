import { connect, defineStep, defineWorkflow, inputSlot, MediaTypes, outputSlot } from 'mediatyped';

export const text = (content) => new Blob([content], { type: MediaTypes.TEXT });
export const textIn = (options) => inputSlot(MediaTypes.TEXT, { reader: (text) => text, ...options });
export const textOut = (options) => outputSlot(MediaTypes.TEXT, { writer: (text) => text, ...options });

/** A step from the input `text` to the output `text`. */
export const textStep = (name, change) =>
  defineStep({
    name,
    inputs: { text: textIn() },
    outputs: { text: textOut() },
    run: async ({ text }, context) => ({ text: await change(text, context) }),
  });

/** A workflow in which each step's first output feeds the next step's first input. */
export function chainOf(...steps) {
  const first = (slots) => Object.values(slots)[0];
  const connections = steps.slice(1).map((step, index) => connect(first(steps[index].outputs), first(step.inputs)));
  return defineWorkflow({ name: 'chain', steps, connections });
}

/** A workflow of steps without slots, which are all ready at once. */
export function idleSteps(length, run = () => {}) {
  const steps = Array.from({ length }, (_, index) =>
    defineStep({ name: `step${index}`, inputs: {}, outputs: {}, run }),
  );
  return defineWorkflow({ name: 'wide', steps, connections: [] });
}

/** Two branches of unequal length, which meet in a step that takes one of them as a collection. */
export function diamondOf(visit = () => {}) {
  const marking = (name) => textStep(name, async (text) => (await visit(name), `${text} ${name}`));
  const [top, left, right, below] = ['top', 'left', 'right', 'below'].map(marking);
  const join = defineStep({
    name: 'join',
    inputs: { one: textIn(), many: textIn({ collection: true }) },
    outputs: { words: textOut({ collection: true }) },
    run: ({ one, many }) => ({ words: [one, ...many] }),
  });
  return defineWorkflow({
    name: 'diamond',
    steps: [join, below, left, right, top],
    connections: [
      connect(top.outputs.text, left.inputs.text),
      connect(top.outputs.text, right.inputs.text),
      connect(right.outputs.text, below.inputs.text),
      connect(left.outputs.text, join.inputs.one),
      connect(below.outputs.text, join.inputs.many),
    ],
  });
}

/** Outputs with each blob replaced by its type and its bytes, which `toEqual` can compare. */
export async function contentOf(value) {
  if (value instanceof Blob) return `${value.type} ${Buffer.from(await value.arrayBuffer()).toString('latin1')}`;
  if (Array.isArray(value)) return Promise.all(value.map(contentOf));
  return Object.fromEntries(
    await Promise.all(Object.entries(value).map(async ([key, each]) => [key, await contentOf(each)])),
  );
}
