import { calleesOf } from '../../ir/inspect.ts';
import type { Block, Signature } from '../../ir/nodes.ts';
import type { Diagnostic } from '../../source/diagnostic.ts';
import type { SourceFile } from '../../source/source-file.ts';
import { didYouMean } from '../../source/spelling.ts';
import { fail } from '../errors.ts';
import { MAX_DEPTH } from '../limits.ts';
import type { DeclarationSyntax } from '../parse/ast.ts';
import { Context, type Overload, type Uniform } from './context.ts';
import { checkFunction } from './functions.ts';
import { Scope } from './scope.ts';
import { checkVariables } from './variables.ts';

/** A file that has been checked, from one entry point. */
export interface CheckedModule {
  readonly entry: Overload;
  /** Those that the entry point reaches, each after those it calls. Statics are initialised as the entry point opens. */
  readonly functions: ReadonlyMap<Signature, Block>;
  readonly uniforms: readonly Uniform[];
  readonly names: ReadonlySet<string>;
}

function checkDeclarations(context: Context, declarations: readonly DeclarationSyntax[]): void {
  for (const declaration of declarations) {
    if (declaration.kind === 'variables') checkVariables(context, declaration);
    else if (declaration.kind === 'function') context.attempt(() => checkFunction(context, declaration));
    else {
      const scope = context.scope.own('namespaces', declaration.name.text) ?? new Scope(context.scope);
      context.scope.set('namespaces', declaration.name.text, scope);
      context.within(scope, () => checkDeclarations(context, declaration.declarations));
    }
  }
}

function orderCalls(bodies: ReadonlyMap<Signature, Block>, entry: Signature): Map<Signature, Block> {
  const ordered = new Map<Signature, Block>();
  const heights = new Map<Signature, number>();
  const visit = (signature: Signature, callers: readonly Signature[]): number => {
    const { name, span } = signature;
    if (callers.includes(signature)) fail(`'${name}' calls itself, which no shader can`, span!);
    if (callers.length + (heights.get(signature) ?? 0) > MAX_DEPTH)
      fail(`calls are nested more than ${MAX_DEPTH} deep`, span!);
    if (!ordered.has(signature)) {
      const body = bodies.get(signature) ?? fail(`'${name}' is called but never defined`, span!);
      const callees = bodies.size > 1 || callers.length === 0 ? [...calleesOf(body)] : [];
      heights.set(signature, 1 + Math.max(0, ...callees.map((callee) => visit(callee, [...callers, signature]))));
      ordered.set(signature, body);
    }
    return heights.get(signature)!;
  };
  visit(entry, []);
  return ordered;
}

/** Type-checks a file and lowers it to the IR. There is no module when there are errors. */
export function checkModule(
  declarations: readonly DeclarationSyntax[],
  file: SourceFile,
  entryName: string,
): { module?: CheckedModule; diagnostics: Diagnostic[] } {
  const context = new Context(entryName);
  checkDeclarations(context, declarations);
  const { entry, uniforms, names, diagnostics } = context;
  let functions: Map<Signature, Block> | undefined;
  if (context.errors === 0) {
    context.attempt(() => {
      if (!entry) {
        const hint =
          didYouMean(entryName, context.scope.visibleNames('functions')) ??
          'A file without an entry point can only be included.';
        fail(`there is no function '${entryName}' to start from`, { file, start: 0, end: 0 }, { hint });
      }
      context.functions.set(entry.signature, [...context.opening, ...context.functions.get(entry.signature)!]);
      functions = orderCalls(context.functions, entry.signature);
    });
  }
  return entry && functions ? { module: { entry, functions, uniforms, names }, diagnostics } : { diagnostics };
}
