import { SCRIPT_LIMITS } from '../limits.ts';

/** Abandons the top-level statement that is running. The message completes "this statement was abandoned: ...". */
export class LimitError extends Error {
  /** It arose in code that may never run, so the game need not be at fault. */
  isDoubtful = false;
}

const CHARACTERS_PER_STEP = 8;
const KEPT_CHARACTERS_PER_STEP = 4;

/** Bounds time, memory and stack. Work on text is paid for by its length, so steps bound memory too. */
export class Budget {
  depth = 0;
  /** Unbounded between statements, where no script is at work. */
  #remaining = Number.POSITIVE_INFINITY;
  #pool: number = SCRIPT_LIMITS.gameSteps;

  spend(steps: number): void {
    this.#remaining -= steps;
    if (this.#remaining < 0) throw new LimitError('it ran past the limit on evaluation steps');
  }

  checkLength(length: number): void {
    if (length > SCRIPT_LIMITS.stringLength) {
      throw new LimitError(`it built a string longer than the limit of ${SCRIPT_LIMITS.stringLength} characters`);
    }
  }

  spendOnText(length: number): void {
    this.checkLength(length);
    this.spend(Math.floor(length / CHARACTERS_PER_STEP));
  }

  /** For a text that a definition keeps. Each holder's copy is written out, however cheap it was to share. */
  spendOnKeptText(length: number): void {
    if (length > SCRIPT_LIMITS.fieldLength) {
      throw new LimitError(`a name or field is longer than the limit of ${SCRIPT_LIMITS.fieldLength} characters`);
    }
    this.spend(Math.floor(length / KEPT_CHARACTERS_PER_STEP));
  }

  /** The caller takes `levels` off `depth` when it is done. */
  descend(levels = 1): void {
    this.spend(1);
    this.depth += levels;
    if (this.depth > SCRIPT_LIMITS.depth) throw new LimitError('its calls nest past the limit on depth');
  }

  /** Gives `run` an allowance of its own, so that a runaway statement does not starve the one that led to it. */
  allot(characters: number, run: () => void): void {
    const { depth } = this;
    const outer = this.#remaining;
    const drawn = Math.min(SCRIPT_LIMITS.statementSteps, Math.max(this.#pool, 0));
    this.#remaining = drawn + characters * SCRIPT_LIMITS.stepsPerCharacter;
    try {
      run();
    } finally {
      this.#pool -= Math.max(drawn - this.#remaining, 0);
      this.#remaining = outer;
      this.depth = depth;
    }
  }
}
