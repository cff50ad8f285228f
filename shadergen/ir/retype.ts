/** Changes types throughout a shader. */
import { reference } from './build.ts';
import { originOf } from './inspect.ts';
import type { Block, Expression, Shader, Signature, Variable } from './nodes.ts';
import { Rewriter } from './rewrite.ts';
import { arrayType, type Type } from './types.ts';

export function memoise<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}

/** Applies `change` to a type and to every type inside it, innermost first. */
export function deepTypeMap(change: (type: Type) => Type): (type: Type) => Type {
  const map = memoise((type: Type): Type => {
    if (type.kind === 'array') return change(arrayType(map(type.element), type.length));
    if (type.kind !== 'struct') return change(type);
    const members = type.members.map((member) => ({ ...member, type: map(member.type) }));
    return change(members.every((member, i) => member.type === type.members[i]!.type) ? type : { ...type, members });
  });
  return map;
}

export interface Retyping {
  readonly type: (type: Type) => Type;
  /** In place of `type`, for variables. */
  readonly variable?: (variable: Variable) => Type;
  /** Sees each node once its operands and its type have changed. */
  readonly expression?: (expression: Expression) => Expression | undefined;
}

export function retype(shader: Shader, changes: Retyping): Shader {
  const variableOf = memoise((variable: Variable): Variable => {
    const type = changes.variable?.(variable) ?? changes.type(variable.type);
    const value = variable.value && rewriter.expression(variable.value);
    return type === variable.type && value === variable.value
      ? variable
      : { ...variable, type, value, origin: originOf(variable) };
  });
  const signatureOf = memoise(
    (signature: Signature): Signature => ({
      ...signature,
      parameters: signature.parameters.map(variableOf),
      returnType: signature.returnType && changes.type(signature.returnType),
    }),
  );
  const retyped = (node: Expression): Expression => {
    if (node.kind === 'variable')
      return variableOf(node.variable) === node.variable ? node : reference(variableOf(node.variable), node.span);
    const type = changes.type(node.type);
    if (node.kind === 'call') return { ...node, type, callee: signatureOf(node.callee) };
    return type === node.type ? node : { ...node, type };
  };
  const rewriter: Rewriter = new Rewriter({
    expression(node) {
      const changed = retyped(node);
      return changes.expression?.(changed) ?? changed;
    },
    statement(statement) {
      if (statement.kind === 'declare') return [{ ...statement, variable: variableOf(statement.variable) }];
      if (statement.kind !== 'invoke') return undefined;
      return [
        {
          ...statement,
          callee: signatureOf(statement.callee),
          result: statement.result && variableOf(statement.result),
        },
      ];
    },
  });
  const functions = new Map<Signature, Block>();
  for (const [signature, body] of shader.functions) functions.set(signatureOf(signature), rewriter.block(body));
  return { ...shader, entry: signatureOf(shader.entry), functions };
}
