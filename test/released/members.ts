// Writes a program, of types alone, that names each export of a release and each member that can be reached from one.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { API, ModuleKind, SymbolFlags, type Type } from 'typescript/sync';
import type { Installation } from './installation.ts';
import { entryPointsOf } from './surface.ts';

const HELPERS = `
type Keys<T> = T extends unknown ? keyof T : never;
type Member<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;
type Item<T> = T extends readonly (infer I)[] ? I : T extends ReadonlyMap<any, infer V> ? V : never;
type Value<T> = T extends Readonly<Record<string, infer V>> ? V : never;
type Result<T> = T extends (...args: any) => infer R ? Awaited<R> : never;
type Argument<T, N extends number> = T extends (...args: infer A) => any ? A[N] : never;
/** Fails unless T has each of the members K. */
type Has<T, K extends Keys<T>> = K;
/** Fails unless each member of T can still hold the plain values that M gives for it. */
type Holds<T, M extends { [K in keyof M]: Member<T, K> }> = M;
/** Fails unless T can still hold the plain values V. */
type Takes<T, V extends T> = V;
`;
const PLAIN = /^(?:string|number|boolean|true|false|null|-?\d+|"[^"]*")$/;

export function listMembers(retorque: Installation): string {
  const entries = entryPointsOf(retorque);
  const imports = entries.map((entry, i) => `import type * as entry${i} from '${entry}';`);
  const file = join(retorque.project, 'entries.ts');
  writeFileSync(file, imports.join('\n'));
  const api = new API({ cwd: retorque.project });
  const program = api.createProgram([file], { strict: true, module: ModuleKind.NodeNext });
  const { checker } = program.getProject();
  const lines: string[] = [];
  const seen = new Set<number>();
  const queue: [string, Type][] = [];

  const partsOf = (type: Type) => (type.isUnionType() ? type.getTypes() : [type]);
  const isPlain = (type: Type) => !type.isObjectType() && PLAIN.test(checker.typeToString(type));
  const plainOf = (types: readonly Type[]) =>
    [
      ...new Set(
        types
          .flatMap(partsOf)
          .filter(isPlain)
          .map((type) => checker.typeToString(type)),
      ),
    ].join(' | ');
  const isOwn = (symbol) =>
    !/^(?:#|__|prototype$)/.test(symbol.name) && symbol.declarations.every(({ path }) => !/\/lib\.[\w.]+$/.test(path));
  const declare = (text: string) => `T${lines.push(`type T${lines.length + 1} = ${text};`)}`;

  function visit(expression: string, type: Type): void {
    const parts = partsOf(type).filter(
      (part) => (part.isObjectType() || part.isIntersectionType()) && !seen.has(part.id),
    );
    const members = new Map<string, Type[]>();
    for (const part of parts) {
      seen.add(part.id);
      const [signature] = part.getCallSignatures();
      if (checker.isArrayLikeType(part)) queue.push([`Item<${expression}>`, part.getNumberIndexType()!]);
      else if (part.getSymbol()?.name === 'ReadonlyMap')
        queue.push([`Item<${expression}>`, checker.getTypeArguments(part)[1]]);
      else if (part.getStringIndexType()) queue.push([`Value<${expression}>`, part.getStringIndexType()!]);
      else if (signature) {
        queue.push([`Result<${expression}>`, checker.getAwaitedType(signature.getReturnType())]);
        for (const [i, parameter] of signature.getParameters().entries())
          queue.push([`Argument<${expression}, ${i}>`, checker.getTypeOfSymbol(parameter)]);
      } else {
        for (const member of part.getProperties().filter(isOwn))
          members.set(member.name, [...(members.get(member.name) ?? []), checker.getTypeOfSymbol(member)]);
      }
    }
    if (members.size === 0) return;
    const name = /^T\d+$/.test(expression) ? expression : declare(expression);
    declare(`Has<${name}, ${[...members.keys()].map((key) => `'${key}'`).join(' | ')}>`);
    const plain = [...members].flatMap(([key, types]) => (plainOf(types) ? `'${key}': ${plainOf(types)}` : []));
    if (plain.length > 0) declare(`Holds<${name}, { ${plain.join('; ')} }>`);
    for (const [key, types] of members) for (const member of types) queue.push([`Member<${name}, '${key}'>`, member]);
  }

  for (const [i, statement] of program.getSourceFile(file)!.statements.entries()) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(statement.moduleSpecifier))) {
      const symbol = checker.getAliasedSymbol(exported);
      const path = `entry${i}.${exported.name}`;
      if (symbol.flags & SymbolFlags.Value) queue.push([declare(`typeof ${path}`), checker.getTypeOfSymbol(symbol)]);
      if (!(symbol.flags & SymbolFlags.Type)) continue;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      queue.push([declare(path), type]);
      if (plainOf([type])) declare(`Takes<${path}, ${plainOf([type])}>`);
    }
  }
  // An array's iterator also visits what is added on the way, so each type is named by its shortest path.
  for (const [expression, type] of queue) visit(expression, type);
  api.close();
  return ['// Written by test/released/record.ts.', ...imports, HELPERS, ...lines, ''].join('\n');
}
