// node formulas.mjs KATEX: each line in is [LaTeX, is it displayed?], and each line out is its HTML.
import readline from "node:readline";
import { pathToFileURL } from "node:url";

const { default: katex } = await import(pathToFileURL(process.argv[2]));
for await (const line of readline.createInterface({ input: process.stdin })) {
  const [latex, displayMode] = JSON.parse(line);
  try {
    console.log(JSON.stringify({ html: katex.renderToString(latex, { displayMode, strict: "error" }) }));
  } catch (error) {
    console.log(JSON.stringify({ error: error.message }));
  }
}
