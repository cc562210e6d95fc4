declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
declare function importScripts(url: string): void;

interface Window {
  frontierHost: {
    spawn(name: string): Worker;
    keepFiles(files: File[]): void;
    keptFiles(): Promise<unknown>;
    forget(): Promise<void>;
    downloadText(name: string, type: string, text: string): void;
    downloadCanvas(name: string, canvas: HTMLCanvasElement): void;
    copyText(text: string): Promise<boolean>;
    watchView(element: Element, tell: (isInView: boolean) => void): void;
    reportCrash(detail: string): void;
  };
}
