// Reads a typed expression as app/files/text does, but without names. Nothing is ever executed.
"use strict";

const DEGREE = scalar(Math.PI / 180, true);
const AXES = [quaternion([0, 1, 0, 0]), quaternion([0, 0, 1, 0]), quaternion([0, 0, 0, 1])];
const CONSTANTS = new Map([
  ...[..."ijkIJK"].map((name, n) => [name, AXES[n % 3]]),
  ["pi", scalar(Math.PI, true)],
  ["π", scalar(Math.PI, true)],
  ["e", scalar(Math.E)],
]);
const ANGLE_UNITS = new Map([["deg", "°"], ["degrees", "°"], ["rad", "rad"], ["radians", "rad"]]);
const FACTORS = ["(", "constant", "function", "call", "elementary"];
const DEEPEST_NESTING = 32;

const SIGNS = [
  [/[−–—‒‐‑﹣－]/gu, "-"], [/[×·⋅∗]/gu, "*"], [/[\u00a0\u2009\u202f\u2007]/gu, " "], [/[\ufeff\u200b]/gu, ""],
  [/[÷⁄]/gu, "/"], [/[º˚]/gu, "°"], [/½/gu, "(1/2)"], [/¼/gu, "(1/4)"], [/，/gu, ","], [/‖/gu, "|"],
  [/[𝐢î]/gu, "i"], [/[𝐣ĵ]/gu, "j"], [/𝐤/gu, "k"], [/[⁻⁰¹²³⁴-⁹]+/gu, lowered], [/\*\*/g, "^"],
];
const LATEX = [
  [/\^\{?\\circ\}?/g, "°"],
  [/\\(?:mathbf|mathrm|boldsymbol|hat|vec)\{([ijke])\}/g, "$1"],
  [/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, "(($1)/($2))"],
  [/\\sqrt\{([^{}]*)\}/g, "√($1)"],
  [/\^\{([^{}]*)\}/g, "^($1)"],
  [/\\cdot|\\times/g, "*"],
  [/\\pi/g, "π"],
  [/\\(?:left|right|[,;!]|(?=sin|cos|tan|exp|sqrt))|\$/g, ""],
];
const PIECE = new RegExp([
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/,
  /(?<conjugate>\^ ?(?:\*|\(\*\)))/,
  /(?<sign>[-+*/^()°√|,@])/,
  /(?<elementary>[rR](?:[oO][tT])?_?[xyzXYZ](?= ?\())/,
  /(?<word>[\p{L}_][\p{L}\p{N}_'′]{0,24})/u,
  /(?<space>\s+)/,
  /(?<stray>.)/,
].map((pattern) => pattern.source).join("|"), "uy");

const quoted = (text) => `'${text.slice(0, 20)}'`;
const rewritten = (text, rules) => rules.reduce((done, [pattern, to]) => done.replace(pattern, to), text);

/** Superscripts as powers. Each of ⁻¹, ² and ³ is one of its own, unless other digits stand with it. */
function lowered(raised) {
  if (/^(⁻¹|[²³])+$/u.test(raised)) return rewritten(raised, [[/⁻¹/g, "^(-1)"], [/²/g, "^2"], [/³/g, "^3"]]);
  return `^(${[...raised].map((sign) => "-0123456789"["⁻⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(sign)]).join("")})`;
}

function spelt(text) {
  let plain = rewritten(text, SIGNS);
  for (let depth = 0; depth < 8; depth++) plain = rewritten(plain, LATEX);
  return plain.replace(/\b(?:np|numpy|math|Math)\./g, "").replace(/#.*/, "");
}

/** Turn decimal commas into points. In a list of arguments or a vector, commas separate. */
function withDecimalPoints(text) {
  const runs = [...text.matchAll(/[\d.]+(?:,[\d.]+)*/g)].filter((run) => /^\d+,\d+$/.test(run[0]));
  const decimal = new Set(runs.map((run) => run.index + run[0].indexOf(",")));
  const opened = [{ commas: [] }];
  const brackets = new RegExp(`((?:${[...CALLS.keys()].join("|")}) ?)?\\(|[,)]`, "g");
  for (const match of (text + ")".repeat(text.split("(").length - 1)).matchAll(brackets)) {
    const inner = opened[opened.length - 1];
    if (match[0] === ",") inner.commas.push(match.index);
    else if (match[0] !== ")") opened.push({ isCall: match[1], inCall: match[1] || inner.inCall, commas: [] });
    else if (opened.length > 1) {
      const { isCall, inCall, commas } = opened.pop();
      if (isCall || (inCall && commas.length === 2) || !commas.every((place) => decimal.has(place))) {
        commas.forEach((place) => decimal.delete(place));
      }
    }
  }
  return text.replace(/,/g, (comma, place) => (decimal.has(place) ? "." : comma));
}

/** The kind and the text of the longest known word at `start`, so that ksin is k sin. */
function knownWord(text, start, stop) {
  for (let end = stop; end > start; end--) {
    const [word, after] = [text.slice(start, end), text.slice(end, end + 2)];
    if (CALLS.has(word) && /^ ?\(/.test(after)) return ["call", word];
    if (FUNCTIONS.has(word)) return ["function", word];
    if (ANGLE_UNITS.has(word)) return [ANGLE_UNITS.get(word), word];
    if (CONSTANTS.has(word) && !/^\d/.test(after)) return ["constant", word];
  }
  return null;
}

function unknown(word) {
  if (/^(nan|inf|infinity|∞)$/i.test(word)) return "the numbers must be finite, but one is NaN or infinity";
  if (CALLS.has(word) || /^r(ot)?_?[xyz]$/i.test(word)) {
    return `brackets must follow, as in ${word}(${CALLS.has(word) ? CALLS.get(word)[0] : "30°"})`;
  }
  if (word === "=") return "only a single name can stand before =, at the start of a line";
  return `${quoted(word)} is not a number, a unit i, j, k, a known function or a name given earlier`;
}

function tokensOf(source) {
  const text = withDecimalPoints(source);
  const tokens = [];
  for (let start = 0, wordStart = null; start < text.length; ) {
    PIECE.lastIndex = start;
    const match = PIECE.exec(text);
    let [kind, piece] = Object.entries(match.groups).find(([, found]) => found);
    if (kind === "word" || kind === "stray") {
      if (wordStart === null || kind === "stray") wordStart = start;
      const stop = start + piece.length;
      [kind, piece] = (kind === "word" && knownWord(text, start, stop)) || fail(unknown(text.slice(wordStart, stop)));
    } else {
      wordStart = null;
      if (kind === "conjugate") kind = "^*";
      if (kind === "sign") kind = piece === "√" ? "function" : piece;
    }
    if (kind !== "space") tokens.push({ kind, text: piece });
    start += piece.length;
  }
  return [...tokens, { kind: "end", text: "" }];
}

/** A recursive-descent parser that evaluates as it reads. */
class Evaluator {
  constructor(text) {
    Object.assign(this, { tokens: tokensOf(spelt(text)), index: 0, depth: 0, inBars: false });
  }

  get next() {
    return this.tokens[this.index];
  }

  take(...kinds) {
    return kinds.includes(this.next.kind) ? this.tokens[this.index++] : null;
  }

  close(kind) {
    if (this.take(kind)) return;
    if (this.next.kind === "end") fail("a bracket is opened and not closed");
    if (this.next.kind === ")" && kind === "end") fail("a bracket is closed that was not opened");
    fail(`${quoted(this.next.text)} stands where a sign such as + or * should`);
  }

  sum() {
    let total = this.product();
    for (let sign; (sign = this.take("+", "-")); ) {
      total = add(total, scaled(this.product(), sign.kind === "-" ? -1 : 1));
    }
    return total;
  }

  /** Writing two things side by side multiplies them, as strongly as * and /. */
  product() {
    let total = this.signed();
    for (let sign; (sign = this.take("*", "@", "/")) || this.opensFactor(this.next); ) {
      total = (sign && sign.kind === "/" ? divide : multiply)(total, this.signed());
    }
    return total;
  }

  opensFactor(token) {
    return FACTORS.includes(token.kind) || (token.kind === "|" && !this.inBars);
  }

  signed({ powers = true, stars = true } = {}) {
    if (++this.depth > DEEPEST_NESTING) fail(`the text is nested more than ${DEEPEST_NESTING} deep`);
    const sign = this.take("+", "-");
    let result = sign ? scaled(this.signed({ powers, stars }), sign.kind === "-" ? -1 : 1) : this.atom();
    while (powers && !sign) {
      if (this.take("^")) result = power(result, this.signed({ stars: false }));
      else if (stars && this.atConjugate(result) && this.take("*", "^*")) result = conjugate(result);
      else break;
    }
    if (!sign && this.take("°")) result = multiply(result, DEGREE);
    if (!sign && this.take("rad")) result = quaternion(result.parts, true);
    this.depth--;
    return result;
  }

  /** Whether the next token is a star that conjugates: nothing follows that it could multiply. */
  atConjugate(operand) {
    if (this.next.kind !== "*") return this.next.kind === "^*";
    const after = this.tokens[this.index + 1];
    return !this.opensFactor(after) && !["number", "+", "-"].includes(after.kind) && !isScalar(operand);
  }

  bracketed(closing) {
    const outside = this.inBars;
    this.inBars = closing === "|";
    const items = [this.sum()];
    while (closing === ")" && this.take(",")) items.push(this.sum());
    this.close(closing);
    this.inBars = outside;
    return items;
  }

  argumentsOf(word, signature) {
    this.take("(");
    const items = this.bracketed(")");
    if (items.length !== signature.split(",").length) {
      fail(`${word}(${signature}) cannot take ${items.length} argument${items.length === 1 ? "" : "s"}`);
    }
    return items;
  }

  /** Rx, Ry or Rz. An angle without a unit is in degrees. */
  elementary(word) {
    const first = this.index;
    const [angle] = this.argumentsOf(word, "angle");
    const inside = this.tokens.slice(first, this.index);
    const hasUnit = inside.some(({ kind, text }) => ["°", "rad"].includes(kind) || ["pi", "π"].includes(text));
    const half = plainNumber(angle.isAngle || hasUnit ? angle : multiply(angle, DEGREE), "an angle") / 2;
    return add(scalar(Math.cos(half)), scaled(AXES["xyz".indexOf(word.slice(-1).toLowerCase())], Math.sin(half)));
  }

  atom() {
    if (this.next.kind === "end") fail("the text ends where a number should follow");
    const { kind, text } = this.tokens[this.index++];
    if (kind === "number") return scalar(Number(text));
    if (kind === "constant") return CONSTANTS.get(text);
    if (kind === "|") return scalar(norm(this.bracketed("|")[0]));
    if (kind === "function") return FUNCTIONS.get(text)(this.signed({ powers: false }));
    if (kind === "call") return CALLS.get(text)[1](...this.argumentsOf(text, CALLS.get(text)[0]));
    if (kind === "elementary") return this.elementary(text);
    if (kind !== "(") fail(`${quoted(text)} stands where a number should`);
    const items = this.bracketed(")");
    if (items.length === 1) return items[0];
    if (items.length !== 3) fail("a vector has three numbers, and a quaternion is written as 1 + 2i + 3j + 4k");
    return quaternion([0, ...items.map((item) => plainNumber(item, "each part of a vector"))]);
  }
}

/** The value of an expression. A name before it, as in q = 1 + i, is passed over. */
function valueOf(text) {
  const evaluator = new Evaluator(text.replace(/^\s*[\p{L}_][\p{L}\p{N}_]*['′]*\s*:?=/u, ""));
  const value = evaluator.sum();
  evaluator.close("end");
  return value;
}

/** The value of an expression that must be real. With `degrees`, an angle such as π/6 is given in those. */
function numberOf(text, degrees = false) {
  if (text.includes("=")) fail(`${quoted(text)} has a label, where a plain number should stand`);
  const value = valueOf(text);
  if (!isScalar(value)) fail(`${quoted(text)} is a quaternion, where a plain number should stand`);
  return degrees && value.isAngle ? Number((value.parts[0] / DEGREE.parts[0]).toFixed(12)) : value.parts[0];
}
