/** pseudopod.js: the element, and the API as the global `Pseudopod`. */

import "./index";

export * from "../api";
