import type { FileSystem } from '../../../assets/files/file-system.ts';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { lex } from '../../../shadergen/preprocess/lexer.ts';
import { PREPROCESSOR_LIMITS } from '../../../shadergen/preprocess/limits.ts';
import type { Token } from '../../../shadergen/preprocess/token.ts';
import { type Diagnostic, diagnose } from '../../../shadergen/source/diagnostic.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { ENGINE_PREFIX } from '../options.ts';
import { CppFile } from './cpp-file.ts';

/** A string with which code asks for a uniform. */
export interface HandleName {
  readonly literal: Token;
  /** Without quotes and `$`. It may hold a `%d`. */
  readonly name: string;
  /** The string is the whole argument, not a part or a format of it. */
  readonly isWhole: boolean;
  /** The variable that takes the handle. */
  readonly variable: string;
}

const CPP_FILE = /\.(?:cpp|cc|cxx|mm|h|hpp|inl)$/i;
const HANDLE_CALLS = ['getShaderConstHandle', 'getMaterialParameterHandle', 'findShaderConstHandle'];
/** A file without any of these words has nothing to tell, and is not even split into tokens. */
const OF_INTEREST =
  /ShaderConst|ConstBuffer|StateBlock|MaterialParameter|MatInstance|SceneGraphData|GBitmap|DDSFile|doMainLoop|renderObject|transpose|add\w*Field|"\$|retorque-|findObject|\bVar\b/;

export function stringValue({ text }: Token): string {
  return text.slice(1, -1);
}

function handlesIn(file: CppFile): HandleName[] {
  return file.callsOf(...HANDLE_CALLS).flatMap((at) => {
    const [argument = []] = file.argumentsOf(at);
    const literal = argument.find(({ kind }) => kind === 'string');
    if (!literal) return [];
    const name = stringValue(literal).replace(/^\$/, '');
    return [{ literal, name, isWhole: argument.length === 1, variable: file.text(file.targetOf(at)) }];
  });
}

/** `const String ShaderGenVars::fogData("$fogData");`, and a game's own names that are kept in the same way. */
function namedStringsIn(file: CppFile): string[] {
  return file.tokens.flatMap((token, at) => {
    if (token.kind !== 'string' || !/^"\$\w+"$/.test(token.text) || !/^[(=]$/.test(file.text(at - 1))) return [];
    return file.declares(file.chainStart(at - 2), /^(?:String|char)$/) ? [stringValue(token).slice(1)] : [];
  });
}

/** A game's C++, read at token level. */
export class EngineSource {
  readonly files: readonly CppFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly handles: readonly HandleName[];
  /** The names given to `addField`. */
  readonly fields: readonly string[];
  /** It holds the engine's own code too, so a uniform that it does not feed is fed by nothing. */
  readonly isWhole: boolean;
  readonly #fed: ReadonlySet<string>;
  #quoted: ReadonlySet<string> | undefined;

  constructor(fileSystem: FileSystem | undefined) {
    const tree = fileSystem && new GameFiles(fileSystem, { zips: 'unread' });
    this.files = (tree?.allPaths() ?? []).flatMap((path) => {
      const file = CPP_FILE.test(path) ? tree!.source(path) : undefined;
      if (!file || !OF_INTEREST.test(file.text)) return [];
      return [new CppFile(new SourceFile(ENGINE_PREFIX + path, file.text, file.format))];
    });
    const { sourceTokens } = PREPROCESSOR_LIMITS;
    const cutShort = this.files.filter(({ source }) => lex(source).tokens.length > sourceTokens);
    this.diagnostics = [
      ...(tree?.diagnostics ?? []).map((one) => ({ ...one, file: ENGINE_PREFIX + one.file })),
      ...cutShort.map(({ source }) =>
        diagnose('warning', 'file-limit', `only the first ${sourceTokens} tokens were read`, source.path),
      ),
    ];
    this.handles = this.files.flatMap(handlesIn);
    this.fields = this.files.flatMap((file) =>
      file.callsOf('addField', 'addProtectedField').map((at) => file.text(at + 2).replaceAll('"', '')),
    );
    this.isWhole = this.files.some((file) =>
      file.positionsOf('ShaderGenVars').some((at) => file.declares(at, /^String$/) && file.text(at + 3) === '('),
    );
    const asked = this.handles.map(({ name, isWhole }) => (isWhole ? name : `${name.replace(/%\w$/, '')}%`));
    this.#fed = new Set([...asked, ...this.files.flatMap(namedStringsIn)].map((name) => name.toLowerCase()));
  }

  /** `name` is in lower case. A format such as `"$light%d"` feeds the name with any number. */
  feeds(name: string): boolean {
    return this.#fed.has(name) || this.#fed.has(name.replace(/\d*$/, '%'));
  }

  /** Whether a string in the code is this lower-case name. */
  quotes(name: string): boolean {
    this.#quoted ??= new Set(
      this.files.flatMap(({ tokens }) =>
        tokens.flatMap((one) => (one.kind === 'string' ? stringValue(one).toLowerCase() : [])),
      ),
    );
    return this.#quoted.has(name);
  }
}
