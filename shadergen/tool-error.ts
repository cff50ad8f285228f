/** A tool that retorque relies on could not run. That is a fault of the machine, and says nothing about the shader. */
export class ToolError extends Error {
  override readonly name = 'ToolError';

  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}
