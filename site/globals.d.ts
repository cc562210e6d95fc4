declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
declare function importScripts(url: string): void;

interface Window {
  frontierHost: {
    isEmbedded(): boolean;
    spawn(name: string): Worker;
    releaseState(): Promise<"current" | "outdated" | "offline">;
    showLicences(): Promise<void>;
    downloadText(name: string, type: string, text: string): void;
    downloadBytes(name: string, type: string, parts: BlobPart[]): void;
    downloadCanvas(name: string, canvas: HTMLCanvasElement): void;
    copyText(text: string): Promise<void>;
    reportCrash(detail: string): void;
    setSaved(isSaved: boolean): void;
  };
  frontierTables: {
    giveShown(button: HTMLElement): void;
    giveLater(button: HTMLElement): (json: string) => void;
    fillClipboard(clipboard: DataTransfer, json: string): void;
  };
  frontierLiveness: {
    check(): Promise<void>;
    wasInterrupted(): boolean;
    begin(): void;
    mark(): void;
    setBusy(isBusy: boolean): void;
    markCrash(): void;
  };
  frontierFiles: {
    keep(id: string, files: File[]): Promise<void>;
    recall(id: string): Promise<File[]>;
    adoptLast(id: string): void;
    forget(): Promise<void>;
  };
}
