/** Text that web/tools/bundle.mjs puts inside a script. */
declare module "inline:*" {
  const text: string;
  export default text;
}

declare module "*.css";
