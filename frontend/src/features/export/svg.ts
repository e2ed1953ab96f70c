/** What is on the page as an SVG file that needs no style sheet. */

const SVG = "http://www.w3.org/2000/svg";
const SCHEME = "data-mantine-color-scheme";
const MARGIN = 4;
const SERIF = 5;

const FONT = ["font-family", "font-size", "font-style", "font-weight"];
const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap"];
const STYLES = [...FONT, ...PAINT, "paint-order", "text-anchor"];
const PAGE_STATE = ["id", "role", "tabindex", "data-lit", "aria-selected", "aria-activedescendant"];
const NOT_IN_XML = /[^\P{Cc}\t\n\r]|[\ufffe\uffff]/gu;
const CLEAR = "rgba(0, 0, 0, 0)";

/** The file is for paper, whichever theme the page has. */
export function svgOf(element: Element): string {
  const page = document.documentElement;
  const scheme = page.getAttribute(SCHEME) ?? "light";
  page.setAttribute(SCHEME, "light");
  try {
    const svg = element instanceof SVGSVGElement ? copyTree(element) : traceMatrix(element);
    return new XMLSerializer().serializeToString(svg).replace(NOT_IN_XML, "\ufffd");
  } finally {
    page.setAttribute(SCHEME, scheme);
  }
}

function copyTree(drawing: SVGSVGElement): Element {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const parts = [copy, ...copy.querySelectorAll("*")];
  for (const part of parts) for (const name of PAGE_STATE) part.removeAttribute(name);
  document.body.append(copy);
  for (const part of parts) {
    const own = getComputedStyle(part);
    const inherited = part === copy ? null : getComputedStyle(part.parentNode as Element);
    for (const name of STYLES) {
      const value = own.getPropertyValue(name);
      if (value === inherited?.getPropertyValue(name)) continue;
      part.setAttribute(name, value === CLEAR ? "none" : value);
    }
  }
  copy.remove();
  for (const part of parts) {
    for (const name of part.getAttributeNames()) {
      if (/^(class$|data-|aria-)/.test(name)) part.removeAttribute(name);
    }
  }
  const [, , width = "", height = ""] = copy.getAttribute("viewBox")?.split(" ") ?? [];
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  return copy;
}

function make(parent: Element, name: string, attributes: Record<string, string | number>) {
  const made = parent.appendChild(document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes)) {
    made.setAttribute(key, typeof value === "number" ? `${Number(value.toFixed(1))}` : value);
  }
  return made;
}

/** A matrix is laid out in HTML, so its brackets and texts are drawn again where they stand. */
function traceMatrix(figure: Element): Element {
  const frame = figure.getBoundingClientRect();
  const [width, height] = [frame.width + 2 * MARGIN, frame.height + 2 * MARGIN].map(Math.ceil);
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", `${-MARGIN} ${-MARGIN} ${width} ${height}`);
  svg.setAttribute("width", `${width}`);
  svg.setAttribute("height", `${height}`);
  const boxOf = (part: Element | Range) => {
    const box = part.getBoundingClientRect();
    const [x, y] = [box.x - frame.x, box.y - frame.y].map(Math.round) as [number, number];
    return { x, y, width: Math.round(box.width), height: Math.round(box.height) };
  };

  const lines = make(svg, "g", { fill: "none", stroke: "black", "stroke-width": 0.8 });
  for (const structure of figure.querySelectorAll(".avm-structure")) {
    const { x, y, width, height } = boxOf(structure);
    const left = `M${x + SERIF} ${y}h${-SERIF}v${height}h${SERIF}`;
    make(lines, "path", { d: `${left}M${x + width - SERIF} ${y}h${SERIF}v${height}h${-SERIF}` });
  }
  for (const tag of figure.querySelectorAll(".avm-tag")) make(lines, "rect", boxOf(tag));
  for (const angle of figure.querySelectorAll(".avm-angle")) {
    const { x, y, width, height } = boxOf(angle);
    const [ends, tip] = angle.nextElementSibling ? [x + width - 1, x + 1] : [x + 1, x + width - 1];
    make(lines, "path", { d: `M${ends} ${y}L${tip} ${y + height / 2}L${ends} ${y + height}` });
  }

  const texts = document.createTreeWalker(figure, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text?.parentElement; text = texts.nextNode()) {
    const fold = text.parentElement.closest(".avm-fold");
    if (!text.textContent?.trim() || fold?.getAttribute("aria-expanded") === "true") continue;
    const range = document.createRange();
    range.selectNode(text);
    const { x, y, width, height } = boxOf(fold ?? range);
    const style = getComputedStyle(text.parentElement);
    const font = Object.fromEntries(FONT.map((name) => [name, style.getPropertyValue(name)]));
    // The reader's fonts may be wider than ours.
    const fit = fold ? null : { textLength: width, lengthAdjust: "spacingAndGlyphs" };
    const attributes = { x, y: y + 0.77 * height, fill: style.color, ...font, ...fit };
    make(svg, "text", attributes).textContent = fold ? "…" : text.textContent;
  }
  return svg;
}
