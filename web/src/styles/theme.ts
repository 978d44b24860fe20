/** Light or dark: the system's choice until the visitor makes one, which all our pages then share. */

import type { Theme } from "../draw";

const KEY = "pseudopod.theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const changes = new EventTarget();

export function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === "light" || chosen === "dark") return chosen;
  return systemDark.matches ? "dark" : "light";
}

export function restoreTheme(): void {
  try {
    const saved = localStorage.getItem(KEY);
    if (saved) document.documentElement.dataset.theme = saved;
  } catch {
    // Storage is blocked: follow the system.
  }
}

export function toggleTheme(): void {
  const theme = currentTheme() === "dark" ? "light" : "dark";
  document.documentElement.dataset.theme = theme;
  changes.dispatchEvent(new Event("change"));
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // Storage is blocked: the choice lasts for this visit.
  }
}

export function onThemeChange(listener: () => void): void {
  systemDark.addEventListener("change", listener);
  changes.addEventListener("change", listener);
}
