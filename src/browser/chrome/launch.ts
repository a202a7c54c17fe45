import type { Browser } from "playwright-core";
import { InputError, messageOf } from "../../model/errors.ts";
import { chromium } from "./playwright.ts";

const FEATURES = [
  // A tab keeps its frame from page to page, so that its scripts need not be handed over each time.
  "RenderDocument:level/crashed-frame",
  // Full Chrome would tell Google of each form, and that connection would pass for the page's own.
  "AutofillServerCommunication:autofill-server-url/none",
  // These restate Playwright's features, since only the last such flag counts.
  "CDPScreenshotNewSurface",
  "SkipListAccountsWithoutGaiaCookies",
];

const DISABLED_FEATURES = [
  // Full Chrome would load its address bar's two pop-ups for each tab, which costs a second of CPU.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  // These restate Playwright's too.
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "LensOverlay",
  "MediaRouter",
  "PaintHolding",
  "SuppressFullscreenFromUnfocusedView",
  "ThirdPartyStoragePartitioning",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "TcpPortRandomizationWin",
  "OptimizationHints",
  "NetworkTimeServiceQuerying",
  "AimEnabled",
  "PreconnectToSearch",
  "msForceBrowserSignIn",
  "msEdgeUpdateLaunchServicesPreferredVersion",
];

const FLAGS = [
  // The guard is the only way out: no UDP beside the proxy, and no DNS look-up of Chrome's own.
  "--disable-quic",
  "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
  "--webrtc-ip-handling-policy=disable_non_proxied_udp",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  // One process for a page and its frames, so one session reaches them all. The same-origin
  // policy stays on, and a signed-in page gets no frame from another origin.
  "--disable-site-isolation-trials",
  // Lazy images and frames load at once. The rest restates Playwright's settings for a mouse.
  "--blink-settings=lazyLoadEnabled=false,primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4",
  `--enable-features=${FEATURES.join(",")}`,
  `--disable-features=${DISABLED_FEATURES.join(",")}`,
  // Optimised code dies with its page, and most audits end before it has paid for its making. So V8
  // is to wait about 20 times as long as usual before it optimises, which a large page still reaches.
  "--js-flags=--invocation-count-for-maglev=10000 --invocation-count-for-turbofan=60000",
  "--disable-smooth-scrolling",
  "--disable-gpu",
];

/** Chrome opens strangers' pages, so it gets no variable that could hold a token or a key. */
const HARMLESS_VARIABLE =
  /^(PATH|HOME|TMPDIR|TE?MP|TZ|LANG|LC_\w+|XDG_\w+|FONTCONFIG_\w+|LD_LIBRARY_PATH|CHROME_DEVEL_SANDBOX|SYSTEMROOT|WINDIR|USERPROFILE|(LOCAL)?APPDATA)$/i;

export async function launchChrome(executablePath: string, proxyUrl: string): Promise<Browser> {
  const variables = Object.entries(process.env).filter(([name]) => HARMLESS_VARIABLE.test(name));
  try {
    return await chromium().launch({
      executablePath,
      args: FLAGS,
      env: Object.fromEntries(variables),
      proxy: { server: proxyUrl, bypass: "<-loopback>" },
      // Chrome refuses to start its sandbox as root.
      chromiumSandbox: process.getuid?.() !== 0,
      // On a signal the scan winds down by itself, and still writes its report.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  } catch (error) {
    throw new InputError(launchFailure(executablePath, messageOf(error)), { cause: error });
  }
}

function launchFailure(executablePath: string, message: string): string {
  if (/no usable sandbox|sandboxing failed|SUID sandbox|namespace/i.test(message)) {
    return (
      `${executablePath} could not start its sandbox, which needs user namespaces. Ubuntu 23.10 ` +
      "and later deny them to a downloaded browser. Install Google Chrome, which is exempt, or run " +
      '"sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0", which lifts that limit for ' +
      "all programs until the next restart. In a container, allow user namespaces."
    );
  }
  const library = /error while loading shared libraries.*/.exec(message)?.[0];
  const cause =
    library && `${library}. Run "npx playwright-core install-deps chromium-headless-shell".`;
  return `${executablePath} did not start: ${cause ?? message.split("\n")[0]}`;
}
