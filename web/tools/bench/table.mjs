/** Prints rows, which are objects with the same keys, as a Markdown table under a title. */
export function table(title, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const keys = Object.keys(rows[0]);
  const body = rows.map((row) => line(keys.map((key) => row[key] ?? "")));
  console.log([`\n${title}\n`, line(keys), line(keys.map(() => "---")), ...body].join("\n"));
}

export const whole = (value) => Math.round(value).toLocaleString("en");
