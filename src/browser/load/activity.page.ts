// The one script that runs in the page's own world, before the page does. It watches for signs
// that the page has more to show, changes no behaviour, and answers through DOM events.
import { ACTIVITY_EVENTS, INTERNALS_EVENT } from "../dom/activity-events.page.ts";
import { watchClocks } from "./page-clock.page.ts";
import { awaitsTimer, watchTimers } from "./page-timers.page.ts";
import { spy } from "./spy.page.ts";

const { apply } = Reflect;
const seen = {
  scroll: false,
  colourScheme: false,
  colourSchemeChanges: false,
  lastingSenders: false,
};

for (const topic of [
  "timers",
  "scroll",
  "colourScheme",
  "colourSchemeChanges",
  "lastingSenders",
] as const) {
  addEventListener(ACTIVITY_EVENTS[topic], (event) => {
    if (topic === "timers" ? awaitsTimer() : seen[topic]) event.preventDefault();
  });
}

watchTimers();
watchClocks();

spy(IntersectionObserver.prototype, "observe", (_, proceed) => {
  seen.scroll = true;
  return proceed();
});

spy(EventTarget.prototype, "addEventListener", (args, proceed, target) => {
  seen.scroll ||= args[0] === "scroll";
  noteMediaListener(target);
  return proceed();
});

for (const owner of [window, Document.prototype, HTMLElement.prototype]) {
  const handler = Object.getOwnPropertyDescriptor(owner, "onscroll") ?? {};
  spy(handler, "set", (_, proceed) => {
    seen.scroll = true;
    return proceed();
  });
  Object.defineProperty(owner, "onscroll", handler);
}

spy(window, "matchMedia", (args, proceed) => {
  seen.colourScheme ||= /prefers-color-scheme/.test(`${args[0]}`);
  return proceed();
});

const onChange = Object.getOwnPropertyDescriptor(MediaQueryList.prototype, "onchange") ?? {};
const listenToMedia = (_: unknown[], proceed: () => unknown, list: unknown): unknown => {
  noteMediaListener(list);
  return proceed();
};
spy(MediaQueryList.prototype, "addListener", listenToMedia);
spy(onChange, "set", listenToMedia);
Object.defineProperty(MediaQueryList.prototype, "onchange", onChange);

function noteMediaListener(target: unknown): void {
  seen.colourSchemeChanges ||=
    target instanceof MediaQueryList && target.media.includes("prefers-color-scheme");
}

// Chrome's tree gives a missing state a default, so only the element's internals show if it was set.
const { addEventListener: listen } = EventTarget.prototype;
spy(HTMLElement.prototype, "attachInternals", (_, proceed, element) => {
  const internals = proceed() as Record<string, unknown>;
  const answer = (event: CustomEvent<string>): void => {
    if (event.composedPath()[0] !== element) return;
    for (const name in internals) {
      if (name.toLowerCase() === event.detail.replace("-", "") && internals[name] !== null) {
        event.preventDefault();
      }
    }
  };
  apply(listen, element, [INTERNALS_EVENT, answer]);
  return internals;
});

function noteLastingSender(): void {
  seen.lastingSenders = true;
  try {
    // The question is put to the top frame. A frame of another origin ends the tab's reuse anyway.
    if (window !== top) top?.dispatchEvent(new Event(`${ACTIVITY_EVENTS.lastingSenders}:note`));
  } catch {}
}

addEventListener(`${ACTIVITY_EVENTS.lastingSenders}:note`, noteLastingSender);

for (const [owner, name] of [
  [window, "SharedWorker"],
  [window, "fetchLater"],
  [globalThis.ServiceWorkerContainer?.prototype, "register"],
] as const) {
  if (!owner || !(name in owner)) continue;
  const watched = new Proxy(Reflect.get(owner, name), {
    apply(target, self, args) {
      noteLastingSender();
      return apply(target, self, args);
    },
    construct(target, args, newTarget) {
      noteLastingSender();
      return Reflect.construct(target, args, newTarget);
    },
  });
  Reflect.set(owner, name, watched);
}
