// node formulas.mjs KATEX: each line in is [LaTeX, the same with symbols marked, is it displayed?],
// and each line out is its HTML. Screen readers get MathML, made from the plain form.
import readline from "node:readline";
import { pathToFileURL } from "node:url";

const { default: katex } = await import(pathToFileURL(process.argv[2]));
const strict = (code) => (code === "htmlExtension" ? "ignore" : "error");
const trust = ({ command }) => command === "\\htmlData";
for await (const line of readline.createInterface({ input: process.stdin })) {
  const [latex, marked, displayMode] = JSON.parse(line);
  try {
    const set = (source, output) => katex.renderToString(source, { displayMode, output, strict, trust });
    const [mathml] = set(latex, "mathml").match(/<math.*<\/math>/s);
    const html = set(marked, "html").replace('class="katex">', (start) => `${start}<span class="katex-mathml">${mathml}</span>`);
    console.log(JSON.stringify({ html }));
  } catch (error) {
    console.log(JSON.stringify({ error: error.message }));
  }
}
