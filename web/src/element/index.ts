/** Defines `<pseudopod-demo>`. */

import { PseudopodDemo } from "./demo";

export { PseudopodDemo };

declare global {
  interface HTMLElementTagNameMap {
    "pseudopod-demo": PseudopodDemo;
  }
}

// Each snippet on a page brings its own script tag, and only the first counts.
if (!customElements.get("pseudopod-demo")) customElements.define("pseudopod-demo", PseudopodDemo);
