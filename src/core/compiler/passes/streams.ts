// Vectorises across draws, whatever the control flow.
//
// A sample with fixed parameters is a stream: its next value depends on nothing else in the model. So is any pure
// function of samples that stand in the same block, such as exp(0.02 * z), for they advance in step. This pass moves
// all that into a function that fills buffers with SIMD, and leaves behind only the taking of the next value. A model
// without loops moves whole; in a loop or a branch, what stays is the part that truly depends on the pass before.
import type { Builder } from '../ir/builder';
import { blocksOf, CHUNK, mapInputs, walk, type Block, type IrFunction, type Node } from '../ir/ir';
import { newBlock } from '../ir/values';
import type { Layout } from '../layout';

interface Group {
  members: Node[];
  /** The members that the rest of the program reads. */
  exported: Set<Node>;
  /** The group advances just before the block's node at this position. */
  position: number;
  /** No later sample can join: the draw may be abandoned before that one is reached. */
  isClosed: boolean;
}

/** Rewrites the function, and gives the refill functions that it now calls. */
export function hoistStreams(main: IrFunction, builder: Builder, layout: Layout): IrFunction[] {
  const refills: IrFunction[] = [];
  const replacements = new Map<Node, Node>();

  const rewrite = (block: Block, owner?: Node): void => {
    for (const node of block.nodes) for (const inner of blocksOf(node)) rewrite(inner, node);
    const groups = findGroups(block, owner);
    const members = new Set(groups.flatMap((group) => group.members));
    const original = block.nodes;
    block.nodes = [];
    for (let position = 0; position <= original.length; position++) {
      for (const group of groups.filter((candidate) => candidate.position === position)) {
        const { refill, leaves, columns } = buildRefill(group, builder, layout);
        refills.push(refill);
        builder.within(block, () => {
          const index = builder.append({ op: 'advance', stream: { cursor: layout.cursor(), refill } }, 'i32', leaves);
          for (const [member, column] of columns) {
            const stored = builder.load(builder.int(column), index);
            replacements.set(member, member.type === 'bool' ? builder.isTrue(stored) : stored);
          }
        });
      }
      if (position < original.length && !members.has(original[position])) block.nodes.push(original[position]);
    }
  };
  rewrite(main.body);
  for (const top of main.body.nodes) walk(top, (node) => mapInputs(node, (input) => replacements.get(input) ?? input));
  return refills;
}

const isBuffered = (node: Node): boolean => node.op === 'sample' && node.fill !== undefined;

function findGroups(block: Block, owner: Node | undefined): Group[] {
  if (!block.nodes.some(isBuffered)) return [];
  const groups: Group[] = [];
  const groupOf = new Map<Node, Group>();
  const positions = new Map(block.nodes.map((node, position) => [node, position]));
  const fits = (group: Group, input: Node): boolean =>
    groupOf.get(input) === group || (input.isFixed && (positions.get(input) ?? -1) < group.position);

  const groupFor = (node: Node): Group | undefined => {
    if (isBuffered(node)) {
      const last = groups.at(-1);
      // A sampler must not run before the checks of its parameters, so it cannot join a group that advances earlier.
      if (last && !last.isClosed && (node.args.length === 0 || last.position === block.nodes.length)) return last;
      groups.push({ members: [], exported: new Set(), position: block.nodes.length, isClosed: false });
      return groups.at(-1);
    }
    if ((node.op !== 'pure' && node.op !== 'kernel') || node.type === 'i32') return undefined;
    const group = node.args.map((input) => groupOf.get(input)).find(Boolean);
    return group && node.args.every((input) => fits(group, input)) ? group : undefined;
  };
  const noteReads = (reader: Node, position: number): void =>
    walk(reader, (node) => {
      if (node.op === 'skip' && position < block.nodes.length) {
        for (const group of groups) [group.isClosed, group.position] = [true, Math.min(group.position, position)];
      }
      if (groupOf.has(node)) return;
      mapInputs(node, (input) => {
        const group = groupOf.get(input);
        group?.exported.add(input);
        if (group) group.position = Math.min(group.position, position);
        return input;
      });
    });

  block.nodes.forEach((node, position) => {
    const group = groupFor(node);
    if (!group) return noteReads(node, position);
    group.members.push(node);
    groupOf.set(node, group);
  });
  // What the block hands to its owner, or a loop's head to its body, is read at its end.
  if (owner) noteReads(owner, block.nodes.length);
  return groups;
}

interface Refill {
  refill: IrFunction;
  /** The fixed values that it takes as arguments. */
  leaves: Node[];
  columns: Map<Node, number>;
}

function buildRefill({ members, exported }: Group, builder: Builder, layout: Layout): Refill {
  const body = newBlock();
  const inputs = members.flatMap((member) => member.args);
  const leaves = [...new Set(inputs.filter((input) => input.isFixed && input.op !== 'constant'))];
  const parameters = leaves.map((leaf) => builder.variable(leaf.type, body));
  const copies = new Map(leaves.map((leaf, i) => [leaf, parameters[i]]));
  const copyOf = (node: Node): Node => copies.get(node) ?? node;
  const columns = new Map<Node, number>();
  const columnOf = (member: Node): Node => {
    if (!columns.has(member)) columns.set(member, layout.column());
    return builder.int(columns.get(member) ?? 0);
  };

  builder.within(body, () => {
    const count = builder.int(CHUNK);
    for (const member of members) {
      if (member.op !== 'sample' || !member.fill) continue;
      builder.call(member.fill, builder.int(member.generator), columnOf(member), count, ...member.args.map(copyOf));
    }
    if (members.every(isBuffered)) return;
    builder.forEach(count, (i) => {
      for (const member of members) {
        const args = member.args.map(copyOf);
        if (member.op === 'pure') copies.set(member, builder.op(member.name, ...args));
        else if (member.op === 'kernel') copies.set(member, builder.kernel(member.name, ...args));
        else copies.set(member, builder.load(columnOf(member), i));
        if (isBuffered(member) || !exported.has(member)) continue;
        const value = copyOf(member);
        builder.store(columnOf(member), i, value.type === 'bool' ? builder.op('fromBool', value) : value);
      }
    });
  });
  return {
    refill: { parameters, body },
    leaves,
    columns: new Map([...columns].filter(([node]) => exported.has(node))),
  };
}
