// PDFium is Chrome's PDF engine. This build is WebAssembly: it has no script engine, and reaches
// neither files nor the network. Its interface is C's, so results come back through its memory.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";
import type { Box } from "../../browser/dom/box.ts";
import { PageProblem } from "../../browser/load/problems.ts";
import type { Matrix } from "../layout/geometry.ts";

/** An address in PDFium's memory. Zero is none. */
export type Pointer = number;

/** Four bytes for each pixel, red first. */
export interface Pixels {
  width: number;
  height: number;
  bytes: Uint8Array;
}

const SCRATCH_BYTES = 8192;
const NEEDS_PASSWORD = 4;
const UNKNOWN_ENCRYPTION = 5;
const WHITE = 0xffffffff;
export const RENDER = { annotations: 0x01, redFirst: 0x10, sharpText: 0x1000 };

let loading: Promise<WrappedPdfiumModule> | undefined;

async function load(): Promise<WrappedPdfiumModule> {
  const wasm = createRequire(import.meta.url).resolve("@embedpdf/pdfium/pdfium.wasm");
  const api = await init({ wasmBinary: await readFile(wasm) });
  api.PDFiumExt_Init();
  return api;
}

/** One open file. It is never closed, since its process ends with it. */
export class Pdfium {
  readonly api: WrappedPdfiumModule;
  readonly document: Pointer;
  private readonly scratch: Pointer;

  static async open(bytes: Uint8Array): Promise<Pdfium> {
    loading ??= load();
    return new Pdfium(await loading, bytes);
  }

  private constructor(api: WrappedPdfiumModule, bytes: Uint8Array) {
    this.api = api;
    this.scratch = api.pdfium.wasmExports.malloc(SCRATCH_BYTES);
    const copy = api.pdfium.wasmExports.malloc(bytes.length);
    this.memory.HEAPU8.set(bytes, copy);
    this.document = api.FPDF_LoadMemDocument(copy, bytes.length, "");
    if (this.document) return;
    const isLocked = [NEEDS_PASSWORD, UNKNOWN_ENCRYPTION].includes(api.FPDF_GetLastError());
    throw new PageProblem(isLocked ? "document-locked" : "document-broken");
  }

  /** The views are replaced whenever the memory grows. */
  get memory(): { HEAPU8: Uint8Array; HEAPU32: Uint32Array; HEAPF32: Float32Array } {
    return this.api.pdfium as unknown as Pdfium["memory"];
  }

  withPage<T>(number: number, use: (page: PdfiumPage) => T): T {
    const handle = this.api.FPDF_LoadPage(this.document, number - 1);
    if (!handle) throw new PageProblem("document-broken", `page ${number} cannot be opened`);
    try {
      return use(new PdfiumPage(this, handle));
    } finally {
      this.api.FPDF_ClosePage(handle);
    }
  }

  /** Gives a call places to write four-byte numbers to, one after another, and reads them. */
  numbers(type: "HEAPF32" | "HEAPU32", count: number, call: Writer): number[] | undefined {
    const at = this.scratch;
    if (!call(at, at + 4, at + 8, at + 12)) return undefined;
    const heap = this.memory[type];
    const values: number[] = [];
    for (let index = 0; index < count; index++) values.push(heap[at / 4 + index] ?? 0);
    return values;
  }

  /** Gives a call a buffer to write a string to, and reads it. One that does not fit is empty. */
  text(
    encoding: "UTF8" | "UTF16",
    call: (at: Pointer, size: number, length: Pointer) => void,
  ): string {
    const at = this.scratch + 4;
    this.memory.HEAPU32[at / 4] = 0;
    call(at, SCRATCH_BYTES - 4, this.scratch);
    return this.api.pdfium[`${encoding}ToString`](at);
  }
}

type Writer = (first: Pointer, second: Pointer, third: Pointer, fourth: Pointer) => boolean;

export class PdfiumPage {
  readonly pdfium: Pdfium;
  readonly handle: Pointer;
  readonly area: Box;
  /** From the file's coordinates to those of the page as it is shown. */
  readonly toShown: Matrix;

  constructor(pdfium: Pdfium, handle: Pointer) {
    const { api } = pdfium;
    this.pdfium = pdfium;
    this.handle = handle;
    const [width, height] = [api.FPDF_GetPageWidthF(handle), api.FPDF_GetPageHeightF(handle)];
    this.area = { x: 0, y: 0, width, height };
    const [left = 0, top = 0, right = 0, bottom = 0] =
      pdfium.numbers("HEAPF32", 4, (at) => api.FPDF_GetPageBoundingBox(handle, at)) ?? [];
    const upright: Matrix = [1, 0, 0, -1, -left, top];
    const byQuarterTurns: Matrix[] = [
      upright,
      [0, 1, 1, 0, -bottom, -left],
      [-1, 0, 0, 1, right, -bottom],
      [0, -1, -1, 0, top, right],
    ];
    this.toShown = byQuarterTurns[api.FPDFPage_GetRotation(handle)] ?? upright;
  }

  /** Draws a part of the page on white, with `scale` pixels for each point. */
  render(part: Box, scale: number, flags: number): Pixels {
    const { api } = this.pdfium;
    const pixels = (length: number): number => Math.round(length * scale);
    const [width, height] = [Math.max(1, pixels(part.width)), Math.max(1, pixels(part.height))];
    const bitmap = api.FPDFBitmap_Create(width, height, 0);
    if (!bitmap) throw new PageProblem("document-too-complex", "a page could not be drawn");
    api.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
    const [x, y] = [-pixels(part.x), -pixels(part.y)];
    const [across, down] = [pixels(this.area.width), pixels(this.area.height)];
    api.FPDF_RenderPageBitmap(bitmap, this.handle, x, y, across, down, 0, flags | RENDER.redFirst);
    const start = api.FPDFBitmap_GetBuffer(bitmap);
    const bytes = this.pdfium.memory.HEAPU8.slice(start, start + width * height * 4);
    api.FPDFBitmap_Destroy(bitmap);
    return { width, height, bytes };
  }
}
