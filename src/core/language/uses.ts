// Which names a piece of syntax reads and writes, and whether it draws.
import { isRandomFunction } from './functions/catalogue';
import { placeSetBy, type Expression, type Statement, type UserFunctions } from './syntax';

export interface Uses {
  reads: Set<string>;
  writes: Set<string>;
  /** The names among `writes` that are given a whole new value, and so may change their length. */
  replaces: Set<string>;
  /** It draws, or decides the fate of a draw, so it must run every time. */
  isPerDraw: boolean;
}

export function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'number':
    case 'string':
    case 'name':
      return [];
    case 'list':
      return expression.items;
    case 'negate':
    case 'not':
      return [expression.operand];
    case 'comparison':
      return expression.operands;
    case 'index':
      return [expression.target, ...expression.indices.filter((index) => index !== null)];
    case 'call':
      return expression.args.map((argument) => argument.value);
    default:
      return [expression.left, expression.right];
  }
}

export function partsOf(statement: Statement): (Expression | Statement)[] {
  switch (statement.kind) {
    case 'assign':
    case 'draw': {
      const right = statement.kind === 'assign' ? statement.value : statement.distribution;
      return statement.left.kind === 'name' && placeSetBy(statement) ? [right] : [statement.left, right];
    }
    case 'for':
      return [statement.over, ...statement.body];
    case 'while':
      return [statement.test, ...statement.body];
    case 'if':
      return [statement.test, ...statement.then, ...statement.otherwise];
    case 'function':
      return [];
    default:
      return [statement.value];
  }
}

const STATEMENT_KINDS = new Set(['assign', 'draw', 'target', 'condition', 'value', 'for', 'while', 'if', 'function']);
export const isStatement = (node: Expression | Statement): node is Statement => STATEMENT_KINDS.has(node.kind);

/** A node, and all that stand inside it. */
export const nodesOf = (node: Expression | Statement): (Expression | Statement)[] => [
  node,
  ...(isStatement(node) ? partsOf(node) : childrenOf(node)).flatMap(nodesOf),
];

/** Finds the uses of nodes, and remembers them. The functions must not be recursive. */
export class UseFinder {
  private readonly known = new WeakMap<Expression | Statement, Uses>();

  constructor(private readonly functions: UserFunctions) {}

  of(node: Expression | Statement): Uses {
    let uses = this.known.get(node);
    if (!uses) this.known.set(node, (uses = this.find(node)));
    return uses;
  }

  private find(node: Expression | Statement): Uses {
    const uses: Uses = { reads: new Set(), writes: new Set(), replaces: new Set(), isPerDraw: false };
    const include = (part: Expression | Statement, hidden: readonly string[] = []): void => {
      const { reads, writes, replaces, isPerDraw } = this.of(part);
      for (const name of reads) if (!hidden.includes(name)) uses.reads.add(name);
      for (const name of writes) uses.writes.add(name);
      for (const name of replaces) uses.replaces.add(name);
      uses.isPerDraw ||= isPerDraw;
    };
    const written = node.kind === 'for' ? node : isStatement(node) && placeSetBy(node);
    if (written) uses.writes.add(written.name);
    if (written && !('indices' in written)) uses.replaces.add(written.name);
    for (const part of isStatement(node) ? partsOf(node) : childrenOf(node)) include(part);
    if (node.kind === 'name') uses.reads.add(node.name);
    if (node.kind === 'draw' || node.kind === 'condition' || node.kind === 'target') uses.isPerDraw = true;
    if (node.kind === 'call') {
      const definition = this.functions.get(node.name);
      if (definition) include(definition.value, definition.parameters);
      else uses.isPerDraw ||= isRandomFunction(node.name);
    }
    return uses;
  }
}

/** The names whose earlier values may matter to a block: all that it mentions, unless it first sets them outright. */
export function namesIn(statements: Statement[], functions: UserFunctions): Set<string> {
  const finder = new UseFinder(functions);
  const [names, hidden] = [new Set<string>(), new Set<string>()];
  for (const statement of statements) {
    const { reads, writes, replaces } = finder.of(statement);
    for (const name of statement.kind === 'assign' ? reads : [...reads, ...writes])
      if (!hidden.has(name)) names.add(name);
    if (statement.kind === 'assign') for (const name of replaces) hidden.add(name);
  }
  return names;
}
