// Light or dark. The style sheets follow the system, so a choice rewrites their media queries.
import { state, update } from "./state";

const DARK = "(prefers-color-scheme: dark)";
const darkRules = [...document.styleSheets]
  .flatMap((sheet) => [...sheet.cssRules])
  .filter((rule): rule is CSSMediaRule => rule instanceof CSSMediaRule && rule.conditionText === DARK);

export function applyTheme(): void {
  const query = { dark: "all", light: "not all" }[state.theme] ?? DARK;
  for (const rule of darkRules) rule.media.mediaText = query;
  document.documentElement.style.colorScheme = query === DARK ? "" : state.theme;
}

export function switchTheme(): void {
  const isDark = state.theme ? state.theme === "dark" : matchMedia(DARK).matches;
  update({ theme: isDark ? "light" : "dark" });
  applyTheme();
}
