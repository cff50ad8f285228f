/** What all writers share: the order of a module's declarations, and the names of what it declares. */
import { originOf, reachableFunctions } from '../ir/inspect.ts';
import type { Block, Expression, Signature, Variable } from '../ir/nodes.ts';
import type { StructType, Type } from '../ir/types.ts';
import type { WiredStage } from '../link/entry.ts';
import type { LinkedProgram } from '../link/program.ts';
import type { IoVariable } from '../link/wiring.ts';
import { NameSet } from './names.ts';
import { Usage } from './usage.ts';

/** Thrown by a writer whose language cannot say something. */
export class InexpressibleError extends Error {}

export const HEADER = '// Translated by retorque.';

type Declared = Variable | Signature | StructType;

export abstract class ModuleWriter {
  protected readonly sections = { structs: [] as string[], globals: [] as string[], functions: [] as string[] };
  protected readonly moduleNames: NameSet;
  /** The stage being written, and what the function being written mentions. */
  protected stage!: WiredStage;
  protected usage!: Usage;
  protected localNames!: NameSet;
  protected readonly names = new Map<Declared, string>();
  /** Whether constants are plain globals, which a local of the same name would hide. */
  protected readonly hidesUniforms: boolean = true;
  /** Declarations of earlier stages, which a later one reuses when it would write the same. */
  #reusable: { wanted: string; name: string; text: string }[] = [];
  #written: { wanted: string; name: string; text: string }[] = [];
  readonly #structNames: string[] = [];
  readonly #samplerStates = new Map<Variable, string>();

  constructor(
    protected readonly program: LinkedProgram,
    private readonly reserved: ReadonlySet<string>,
    private readonly fixedNames: readonly string[],
  ) {
    this.moduleNames = new NameSet(reserved, [...program.resourceIdentifiers(), ...fixedNames]);
  }

  protected abstract structDeclaration(type: StructType, name: string): string;
  protected abstract globalDeclaration(variable: Variable, name: string): string;
  protected abstract functionDeclaration(signature: Signature, body: Block, name: string): string;
  protected abstract entryDeclaration(body: Block): string;
  protected abstract inputText(io: IoVariable): string;

  protected uniformText(_variable: Variable, identifier: string): string {
    return identifier;
  }

  /** What this file calls the uniform that has an identifier in the reflection. */
  protected uniformName(identifier: string): string {
    return identifier;
  }

  protected claimFunctionName(wanted: string, generated: boolean): string {
    return this.moduleNames.claim(wanted, generated);
  }

  /** The name of a struct, which is declared on its first mention. */
  protected structName(type: StructType): string {
    if (!this.names.has(type)) {
      for (const member of type.members) this.#declareStructsIn(member.type);
      const claim = (): string => this.moduleNames.claim(type.name);
      this.#declare(type, claim, (name) => this.structDeclaration(type, name), this.sections.structs);
      this.#structNames.push(this.names.get(type)!);
    }
    return this.names.get(type)!;
  }

  protected variableText(variable: Variable): string {
    if (variable.space === 'input') return this.inputText(this.stage.ioVariableOf.get(variable)!);
    if (variable.space === 'uniform') return this.uniformText(variable, this.uniformName(this.#identifier(variable)));
    return this.names.get(variable)!;
  }

  #identifier(uniform: Variable): string {
    return this.program.resources.identifiers.get(originOf(uniform)) ?? uniform.name;
  }

  #declareStructsIn(type: Type): void {
    if (type.kind === 'array') this.#declareStructsIn(type.element);
    else if (type.kind === 'struct') this.structName(type);
  }

  #declare(item: Declared, claim: () => string, write: (name: string) => string, section: string[]): void {
    const same = this.#reusable.findIndex(({ wanted, name, text }) => wanted === item.name && write(name) === text);
    if (same >= 0) {
      this.names.set(item, this.#reusable.splice(same, 1)[0]!.name);
      return;
    }
    const name = claim();
    const text = write(name);
    this.names.set(item, name);
    section.push(text);
    this.#written.push({ wanted: item.name, name, text });
  }

  /** A local may hide a global, as in the source, but none that its function uses. */
  #openFunction(usage: Usage): void {
    const hidden = [...usage.globals].flatMap((item) => {
      if (!('space' in item) || item.space !== 'uniform') return this.names.get(item) ?? [];
      const identifier = this.#identifier(item);
      return item.type.kind === 'sampler'
        ? [this.uniformName(identifier), this.#uniformStateName(identifier)]
        : this.hidesUniforms
          ? this.uniformName(identifier)
          : [];
    });
    this.usage = usage;
    this.localNames = new NameSet(this.reserved, [...hidden, ...this.#structNames, ...this.fixedNames]);
    this.localNames.keepFor(usage.authorsNames);
  }

  /** Where texture and sampler state are apart, a sampler parameter becomes two. This names the second. */
  protected claimSamplerState(parameter: Variable, textureName: string): string {
    const name = this.localNames.claim(`${textureName}_sampler`, true);
    this.#samplerStates.set(parameter, name);
    return name;
  }

  /** The state that goes with a sampler, which is a parameter or a uniform. */
  protected samplerStateName(sampler: Expression, textureName: string): string {
    const ofParameter = sampler.kind === 'variable' ? this.#samplerStates.get(sampler.variable) : undefined;
    return ofParameter ?? this.#uniformStateName(textureName);
  }

  #uniformStateName(identifier: string): string {
    return this.program.resources.samplers.find((sampler) => sampler.identifier === identifier)!.stateIdentifier;
  }

  /** Writes a stage's functions, and the globals and structs that they mention, into the sections. */
  protected writeStage(stage: WiredStage): void {
    this.stage = stage;
    this.#reusable = this.#written;
    this.#written = [];
    const functions = [...reachableFunctions(stage.shader)].map(([signature, body]) => ({
      signature,
      body,
      usage: new Usage(signature, body),
    }));
    const globals = new Set(functions.flatMap(({ usage }) => [...usage.globals]));
    const isGenerated = (item: Variable | Signature): boolean =>
      'space' in item ? item.generated === true : !item.span;
    this.moduleNames.keepFor([...globals].filter((item) => !isGenerated(item)).map(({ name }) => name));
    for (const { usage } of functions) for (const type of usage.aggregates) this.#declareStructsIn(type);
    for (const item of globals) {
      if (!('space' in item) || !item.value || this.names.has(item)) continue;
      const claim = (): string => this.moduleNames.claim(item.name, isGenerated(item));
      this.#declare(item, claim, (name) => this.globalDeclaration(item, name), this.sections.globals);
    }
    for (const { signature, body, usage } of functions) {
      const write = (name: string): string => {
        this.#openFunction(usage);
        return signature === stage.shader.entry
          ? this.entryDeclaration(body)
          : this.functionDeclaration(signature, body, name);
      };
      const claim = (): string => this.claimFunctionName(signature.name, isGenerated(signature));
      if (signature === stage.shader.entry) this.sections.functions.push(write(''));
      else if (!this.names.has(signature)) this.#declare(signature, claim, write, this.sections.functions);
    }
  }
}

/** Joins a file's parts with blank lines, leaving out the empty ones. */
export function paragraphs(parts: readonly (string | false | undefined)[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
