// Judges a typed answer as app/files/questions.py does. A test holds the two against each other.
"use strict";

/** A number without trailing zeros. A tie goes to the even digit, as in Python. */
function brief(value, decimals = 3) {
  if (Math.abs(value) >= 1e7) return value.toExponential(3).replace(/\+(\d)$/, "+0$1").replace("-", "−");
  const tie = value.toFixed(decimals + 40).match(/^(.*[02468])\.?50{39}$/);
  return String(Number(tie ? tie[1] : value.toFixed(decimals))).replace("-", "−");
}

/** A quaternion without the terms that are zero, such as "−3 + i + 2.5k". */
function shortText(q) {
  const terms = q.parts.map((part, n) => {
    const [size, unit] = [brief(part), ["", "i", "j", "k"][n]];
    return size === "0" ? "" : (unit && /^−?1$/.test(size) ? size.slice(0, -1) : size) + unit;
  });
  return terms.filter(Boolean).join(" + ").replace(/\+ −/g, "− ") || "0";
}

function sentence(cause) {
  const text = cause.replace(/\s+/g, " ").replace(/^(?:[a-z]{2,}|a)(?= )/, (word) => word[0].toUpperCase() + word.slice(1));
  return /[.?]$/.test(text) ? text : `${text}.`;
}

/** The value of a typed answer: an expression, or four numbers with the real part first. */
function readAnswer(kind, text) {
  const typed = text.trim() || fail("type an answer first");
  if (kind === "number" || kind === "angle") return scalar(numberOf(typed.replace(/ c$/, ""), kind === "angle"));
  const cells = typed.replace(/^[()[\]]+|[()[\]]+$/g, "").split(",");
  return cells.length === 4 ? quaternion(cells.map((cell) => numberOf(cell))) : valueOf(text);
}

/** Whether `given` has q's real part, and a vector part that points like q's but has another length. */
function hasLongAxis(given, q, tolerance) {
  const [u, v] = [vectorPart(given), vectorPart(q)];
  if (Math.min(norm(u), norm(v)) < tolerance || Math.abs(norm(u) - norm(v)) < tolerance) return false;
  const apart = norm(add(normalize(u), scaled(normalize(v), -1)));
  return Math.abs(given.parts[0] - q.parts[0]) < tolerance && apart < 2 * tolerance;
}

function check({ kind, answer, tolerance, wrong, sentences }, given) {
  const isRotation = kind === "rotation" || kind === "super-rotation";
  const matches = (parts, sign) => parts.every((part, n) => Math.abs(given.parts[n] - sign * part) <= tolerance);
  if (matches(answer, 1)) return [true, "Right."];
  if (isRotation && matches(answer, -1)) {
    return kind === "rotation" ? [true, sentences.bothSigns] : [false, sentences.otherSign];
  }
  const mistake = wrong.find(([parts]) => matches(parts, 1) || (kind === "rotation" && matches(parts, -1)));
  if (mistake) return [false, mistake[1]];
  if (!isRotation) return [false, `Not yet: it is not ${shortText(given)}.`];
  if (hasLongAxis(given, quaternion(answer), tolerance)) return [false, sentences.longAxis];
  if (Math.abs(norm(given) - 1) > 2 * tolerance) {
    return [false, `That has the length ${brief(norm(given), 2)}, and a rotation's quaternion has length 1.`];
  }
  const degrees = angleBetween(given, quaternion(answer)) / DEGREE.parts[0];
  return [false, `Not yet: that is ${brief(degrees, 0)}° away from the right pose.`];
}

/** Whether nothing is left to do with i, j or k: no product of them, and no power, conjugate or inverse. */
function isWorkedOut(typed) {
  let text = spelt(typed).toLowerCase().replace(/sin|pi|\s/g, "");
  while (!/[ijk][^-+,()]*[ijk]|[ijk](\^|\*([-+*/)]|$))|\/[ijk]/.test(text)) {
    if (!/\([^()]*\)/.test(text)) return true;
    text = text.replace(/\([^()]*\)/, (inner) => (/[ijk]/.test(inner) ? "i" : "1"));
  }
  return false;
}

/** Whether the typed text is right, and what to say to it. */
function verdictOn(question, text) {
  try {
    const verdict = check(question, readAnswer(question.kind, text));
    const isUnfinished = verdict[0] && question.kind === "quaternion" && !isWorkedOut(text);
    return isUnfinished ? [false, question.sentences.notWorkedOut] : verdict;
  } catch (error) {
    if (error instanceof TypingError) return [false, sentence(error.message)];
    throw error;
  }
}
