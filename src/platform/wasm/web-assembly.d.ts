// What is used of WebAssembly's API. TypeScript has it only together with all of the DOM.

declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
    static imports(module: Module): { module: string; name: string }[];
  }
  class Instance {
    constructor(module: Module, imports: object);
    readonly exports: Record<string, unknown>;
  }
  interface Memory {
    readonly buffer: ArrayBuffer;
  }
  interface Global {
    value: unknown;
  }
  interface Table {
    get(index: number): unknown;
  }
  function compile(bytes: ArrayBuffer | ArrayBufferView): Promise<Module>;
}
