import { freezeAnimations } from "../../browser/display/rest-state.page.ts";
import { contentBox } from "../../browser/display/screenshot.page.ts";
import { type Box, intersection, type Transform, transformed } from "../../browser/dom/box.ts";
import { Clipping } from "../../browser/dom/clipping.page.ts";
import { hasTextOverContent } from "../../browser/dom/fingerprint.page.ts";
import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { elementsInPart, isInScope, scope } from "../../browser/dom/scope.page.ts";
import { rememberScrolling } from "../../browser/dom/scroll-positions.page.ts";
import { windowBox } from "../../browser/dom/visible.page.ts";
import { nextFrame } from "../../browser/load/wait-for-page.page.ts";
import type { Exemption } from "../../rules/rulings/contrast.ts";
import { Exemptions } from "./exemptions.page.ts";
import { edgesOf, findEmptyFields, surroundingsOf } from "./fields.page.ts";
import { Repainting, type TextPaint } from "./repainting.page.ts";
import { type Alignment, areaClearOfBars, scrollToBox } from "./scrolling.page.ts";
import { type Sighted, type Subject, Survey } from "./survey.page.ts";
import { styleOf, type TextStyle } from "./text-style.page.ts";
import { findTexts, linesOf } from "./texts.page.ts";

export { describeUnmeasured } from "./unmeasured.page.ts";

export type Measurable =
  | { kind: "text"; ref: Ref; style: TextStyle; isInScope: boolean; exempt?: Exemption }
  | { kind: "field"; ref: Ref };

/** With a field come its edges, and those of its wrappers. */
export type InView = Sighted & { edges?: Box[] };

let subjects: Subject[] = [];
let survey: Survey;
let repainting: Repainting | undefined;
let restoreScrolling: (() => void) | undefined;

/** Lists the text and the fields of this document. Other calls name them by their position. */
export function begin(): Measurable[] {
  const exemptions = new Exemptions();
  const part = separatePart();
  const texts = (part ? scope.part : [document.documentElement])
    .flatMap((root) => findTexts(root))
    .map((text) => ({ ...text, style: styleOf(text) }));
  const fields = findEmptyFields().filter(
    (each) => isInScope(each) && !exemptions.isInactive(each),
  );
  const exempt = texts.map((text) => exemptions.of(text));
  subjects = [
    ...texts.map((text, index): Subject => {
      const wanted = !exempt[index] && isInScope(text.element);
      return { element: text.element, kind: "text", wanted, boxes: () => linesOf(text) };
    }),
    ...fields.map((element): Subject => {
      return { element, kind: "field", wanted: true, boxes: () => [surroundingsOf(element)] };
    }),
  ];
  survey = new Survey(subjects);
  restoreScrolling ??= rememberScrolling();
  repainting = new Repainting(part);
  repainting.include(texts);
  return subjects.map(({ element, kind }, index) => {
    const [ref, text] = [lastingRefOf(element), texts[index]];
    if (kind === "field" || !text) return { kind: "field", ref };
    return { kind, ref, style: text.style, isInScope: isInScope(element), exempt: exempt[index] };
  });
}

/** The elements of what a control has opened, unless the rest of the page may show through its text. */
function separatePart(): Element[] | undefined {
  const elements = scope.part.length > 0 ? elementsInPart() : undefined;
  return elements && !hasTextOverContent(elements) ? elements : undefined;
}

export function scrollToNext(): ReturnType<Survey["scrollToNext"]> {
  return survey.scrollToNext(windowBox());
}

/** Scrolls a box of a frame into view. Says where the frame then lies, and what part of it shows. */
export function scrollToFrame(
  ref: Ref,
  box: Box,
  alignment: Alignment,
): { transform: Transform; area: Box } {
  const owner = elementOf(ref) as HTMLElement;
  const transform = (): Transform => {
    const { x, y, width } = contentBox(ref);
    return { x, y, scale: width / owner.offsetWidth || 1 };
  };
  restoreScrolling ??= rememberScrolling();
  scrollToBox(owner, () => transformed(box, transform()), alignment);
  const own = intersection(contentBox(ref), new Clipping().areaAround(owner));
  return { transform: transform(), area: intersection(own, areaClearOfBars()) };
}

export async function takeInView(area: Box | null): Promise<InView[]> {
  // The page may answer a scroll by showing or moving something.
  await nextFrame();
  freezeAnimations();
  return survey.takeInView(intersection(area ?? windowBox(), windowBox())).map((sighted) => {
    const subject = subjects[sighted.subject];
    return subject?.kind === "field" ? { ...sighted, edges: edgesOf(subject.element) } : sighted;
  });
}

export function confirmStill(): boolean[] {
  return survey.confirmStill();
}

export function paintText(paint: TextPaint): void {
  repainting?.show(paint);
}

export function revisit(subjects: number[]): void {
  survey.revisit(subjects);
}

export function unfinished(): Survey["unfinished"] {
  return survey.unfinished;
}

/** Puts the page back. */
export function end(): void {
  repainting?.end();
  restoreScrolling?.();
  repainting = undefined;
  restoreScrolling = undefined;
}
